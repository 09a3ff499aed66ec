import { UserError } from '../base/errors';
import { cite } from '../base/wording';
import { isParsed, type Input } from '../engine/input/input';
import { baseLanguage, languageName, unspacedScript, type Languages } from '../engine/text/languages';
import { tokenise } from '../engine/text/tokenise';
import { Truecaser } from '../engine/text/truecase';
import { isInScriptOf, languageOfText } from './corpus-file/languages';
import { pathOfSide, type SentenceFiles } from './corpus-sides';
import type { SentencePair } from './extract/pair';

export const sideNames = ['source', 'target'] as const;
export type SideName = (typeof sideNames)[number];

/** Trees and CoNLL-U keep their words. The source gets plain quotes, which match the typographic ones of any input. */
export function tokenised(input: Input, languages: Languages, side: SideName): Input {
  if (isParsed(input)) return input;
  const text = input.words.join(' ');
  const plain = side === 'source' ? text.replace(/[‘’]/g, "'").replace(/[“”„]/g, '"') : text;
  return { words: tokenise(plain, languages[side]) };
}

/** A truecaser for each side. Trees and CoNLL-U keep their case. */
export class CorpusTruecaser {
  private readonly sides: Record<SideName, Truecaser>;

  constructor({ source, target }: Languages) {
    this.sides = { source: new Truecaser(source), target: new Truecaser(target) };
  }

  learn(pair: SentencePair): void {
    for (const side of sideNames) if (!isParsed(pair[side])) this.sides[side].learn(pair[side].words);
  }

  apply(input: Input, side: SideName): Input {
    return isParsed(input) ? input : { words: this.sides[side].apply(input.words) };
  }
}

/** A word that shows these sentences not to be tokenised, if many of them have one. */
function untokenisedWord(sentences: readonly Input[]): string | undefined {
  const isRaw = (word: string) =>
    /[\p{L}\p{M}]{2}[,;!?.。、，！？।]$/u.test(word) || (word.length > 8 && unspacedScript.test(word));
  const found = sentences.flatMap((input) => (isParsed(input) ? [] : (input.words.findLast(isRaw) ?? [])));
  return found.length > 0.3 * sentences.length ? found[0] : undefined;
}

export interface TextChecks {
  align?: string;
  /** For a command that has no `--text`. */
  adviceOnRawText?: string;
}

/** Judges by its first pairs whether a corpus is what the options say. */
export function checkFirstPairs(pairs: readonly SentencePair[], files: SentenceFiles & TextChecks): void {
  const { text, align, note } = files;
  const {
    adviceOnRawText = `For ordinary text, name its languages, as in --text en:de${align === undefined ? '' : ', and leave out --align'}.`,
  } = files;
  if (text) checkDirection(pairs, text, files);
  if (text && align === undefined) return;
  for (const side of sideNames) {
    const word = untokenisedWord(pairs.map((pair) => pair[side]));
    if (word === undefined) continue;
    const [path, finding] = [
      pathOfSide(files, side),
      `The ${side} is not tokenised: it has words such as ${cite(word)}.`,
    ];
    if (text)
      throw new UserError(
        `${path}: ${finding} --text would cut it into other words than ${align} counts. Leave out --align.`,
      );
    return note?.(`${path}: warning: ${finding} ${adviceOnRawText}`);
  }
}

/** Frequent words say too little of a shorter text. */
const leastWordsToGuess = 100;

/** Stops if the scripts show the two languages to be swapped, and warns if their frequent words suggest it. */
function checkDirection(
  pairs: readonly SentencePair[],
  { source, target }: Languages,
  files: SentenceFiles,
): void {
  const words = sideNames.map((side) => pairs.flatMap((pair) => pair[side].words));
  const [first, second] = words.map((ofSide) => ofSide.join(' '));
  const [sourceName, targetName] = [source, target].map((tag) => languageName(tag) ?? tag);
  const path = pathOfSide(files, 'source');
  const swap =
    files.corpus === undefined ? 'swap --source and --target' : 'swap the columns, as in --columns 2,1';
  const advice = `Give --text ${target}:${source}, or ${swap}.`;
  if (!isInScriptOf(source, first) && isInScriptOf(target, first) && isInScriptOf(source, second))
    throw new UserError(
      `${path}: The source is in the script of ${targetName}, and the target in that of ${sourceName}. ${advice}`,
    );
  if (words[0].length < leastWordsToGuess) return;
  const guesses = [first, second].map(languageOfText);
  const fits = (...tags: string[]) => tags.some((tag, side) => baseLanguage(tag) === guesses[side]);
  if (fits(target, source) && !fits(source, target))
    files.note?.(`${path}: warning: The pairs seem to be from ${targetName} into ${sourceName}. ${advice}`);
}
