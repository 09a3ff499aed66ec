import { cite, formatCount, plural } from '../base/wording';
import type { Decoded } from '../engine/decode/translation';
import type { Grammar } from '../engine/grammar/grammar';
import { isSourceWord } from '../engine/grammar/source-words';

const wordsShown = 5;

/** Counts the partial translations of a run, and the words that they copied. */
export class PartialTranslations {
  private translated = 0;
  private partial = 0;
  private readonly copied = new Map<string, number>();

  constructor(private readonly grammar: Grammar) {}

  add({ words, complete, translations: [best] }: Decoded): void {
    if (!best || words.length === 0) return;
    this.translated++;
    if (complete) return;
    this.partial++;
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
    if (unknown.length === 0)
      return `${count}, though the grammar has all the words. 'xrs explain' says why.`;
    const list = unknown.slice(0, wordsShown).map(([word, times]) => `${cite(word)} (${formatCount(times)})`);
    const which = unknown.length > wordsShown ? '; the commonest' : '';
    return `${count}. ${plural(unknown.length, 'unknown word')}${which}: ${list.join(', ')}.`;
  }
}
