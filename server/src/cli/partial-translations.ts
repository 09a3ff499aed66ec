import { cite, formatCount, plural } from '../base/wording';
import type { Decoded } from '../engine/decode/translation';
import { looksLikeText } from '../engine/explain/ordinary-text';
import type { Grammar } from '../engine/grammar/grammar';
import { swapped } from '../engine/grammar/languages';
import { isSourceWord } from '../engine/grammar/side-words';
import type { Input } from '../engine/input/input';
import { guessLanguages } from '../engine/text/guess-languages';
import { textStatement, undeterminedNote } from '../engine/text/languages';

const wordsShown = 5;
/** Ordinary text shows in the first few partial translations, if at all. */
const inputsExamined = 20;

/** Counts the partial translations of a run, and the words that they copied. */
export class PartialTranslations {
  private translated = 0;
  private partial = 0;
  /** The first input that looks like ordinary text. */
  private ordinaryText: Input | undefined;
  private readonly copied = new Map<string, number>();

  constructor(private readonly grammar: Grammar) {}

  add(input: Input, { words, complete, translations: [best] }: Decoded): void {
    if (!best || words.length === 0) return;
    this.translated++;
    if (complete) return;
    this.partial++;
    if (!this.ordinaryText && this.partial <= inputsExamined && looksLikeText(this.grammar, input))
      this.ordinaryText = input;
    for (const { kind, start, end, children } of best.derivation) {
      if (kind !== 'copy' || children.length > 0) continue;
      for (const word of words.slice(start, end)) this.copied.set(word, (this.copied.get(word) ?? 0) + 1);
    }
  }

  /** One line; undefined if each translation was complete. */
  summary(): string | undefined {
    const { translated, partial } = this;
    if (partial === 0) return undefined;
    const count = `${formatCount(partial)} of ${plural(translated, 'translation')} ${partial === 1 ? 'is' : 'are'} partial`;
    // A word may also be copied because its rules do not fit where it stands.
    const unknown = [...this.copied]
      .filter(([word]) => !isSourceWord(this.grammar, word))
      .sort((a, b) => b[1] - a[1]);
    const command = this.grammar.settings.isReversed ? 'xrs explain --reverse' : 'xrs explain';
    if (unknown.length === 0) return `${count}, though the grammar has all the words. '${command}' says why.`;
    const list = unknown.slice(0, wordsShown).map(([word, times]) => `${cite(word)} (${formatCount(times)})`);
    const which = unknown.length > wordsShown ? '; the commonest' : '';
    return `${count}. ${plural(unknown.length, 'unknown word')}${which}: ${list.join(', ')}.${this.advice()}`;
  }

  private advice(): string {
    if (!this.ordinaryText) return '';
    const guessed = guessLanguages(this.grammar, this.ordinaryText.words);
    const languages = this.grammar.settings.isReversed ? swapped(guessed) : guessed;
    const flag = `--text ${languages.source}:${languages.target}`;
    return ` The input differs from the grammar's words in case, punctuation or spacing. For ordinary text, add '${textStatement(languages)}' to an .xrs grammar, or give ${flag}.${undeterminedNote(languages)}`;
  }
}
