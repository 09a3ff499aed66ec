import { cite } from '../../base/wording';
import { unspacedScript } from '../../engine/text/languages';
import type { Sentence } from './measure';
import { splitAtSpaces, type Tokenisation } from './tokenisers';

// These checks notice files that were cut into words in different ways, which lowers a score for no fault of the translation.

export interface TextFile {
  path: string;
  sentences: readonly Sentence[];
}

/** A way of writing that one file may have and another lack. */
interface Convention {
  /** Matches a word that shows it. */
  word: RegExp;
  /** Says that `has` follows it and `lacks` does not. */
  describe(has: string, lacks: string, example: string): string;
  /** The least share of the sentences that must show it. */
  share: number;
  /** Whether it can change a score under these settings. By default it always can. */
  matters?(tokenisation: Tokenisation): boolean;
}

const conventions: Convention[] = [
  {
    word: /\p{L}{3}[,;!?.。、，]$/u,
    share: 0.3,
    matters: ({ tokenize }) => tokenize === 'none',
    describe: (has, lacks, example) =>
      `${lacks} looks tokenised and ${has} does not: it has words such as ${example}. Tokenise both in the same way, or give --tokenize 13a.`,
  },
  {
    word: /\p{L}{3}[,;!?.]$/u,
    share: 0.3,
    matters: ({ tokenize }) => tokenize === '13a' || tokenize === 'zh',
    describe: (has, lacks, example) =>
      `${lacks} looks tokenised and ${has} does not: it has words such as ${example}. --tokenize does not undo splits such as "ca n't", so detokenise ${lacks} first.`,
  },
  {
    word: /\p{Lu}/u,
    share: 0.5,
    matters: ({ lowercase }) => !lowercase,
    describe: (has, lacks, example) =>
      `${lacks} looks lower-cased and ${has} does not: it has words such as ${example}. Case counts, so treat both alike, or give --lowercase.`,
  },
  {
    word: /.@@$|^\u2581|^##./,
    share: 0.1,
    describe: (has, lacks, example) =>
      `${has} has pieces of words, such as ${example}, and ${lacks} has none. Join them before scoring.`,
  },
  {
    word: /&(apos|quot|amp|lt|gt|#124|#9[13]);|^@-@$|^-[LR]RB-$/,
    share: 0.02,
    describe: (has, lacks, example) =>
      `${has} has escapes, such as ${example}, and ${lacks} has none. Write both in the same way.`,
  },
  {
    word: /\p{L}[\u0300-\u036f\u3099\u309a]/u,
    share: 0.02,
    describe: (has, lacks, example) =>
      `${has} has accents as separate characters, as in ${example}, and ${lacks} does not. Save both in Unicode's NFC.`,
  },
];

/** A file's sentences that are not empty, split only at their spaces. */
interface WrittenFile {
  path: string;
  lines: string[][];
}

function asWritten({ path, sentences }: TextFile): WrittenFile {
  return {
    path,
    lines: sentences.map(({ text }) => splitAtSpaces(text)).filter((words) => words.length > 0),
  };
}

function shareWith(pattern: RegExp, { lines }: WrittenFile): number {
  return lines.filter((words) => words.some((word) => pattern.test(word))).length / lines.length;
}

function differences(one: WrittenFile, other: WrittenFile, tokenisation: Tokenisation): string[] {
  return conventions.flatMap(({ word, share, matters, describe }) => {
    if (matters?.(tokenisation) === false) return [];
    const [first, second] = [shareWith(word, one), shareWith(word, other)];
    const [higher, lower] = [Math.max(first, second), Math.min(first, second)];
    // A file without words gives NaN, for which both comparisons are false.
    const differs = higher >= share && lower < higher / 10;
    if (!differs) return [];
    const [has, lacks] = first > second ? [one, other] : [other, one];
    return describe(has.path, lacks.path, cite(has.lines.flat().find((one) => word.test(one))!));
  });
}

/** In scripts without spaces, segmented words average two to four characters. */
const minUnsegmentedLength = 5;

function isUnsegmented({ sentences }: TextFile): boolean {
  const words = sentences.flatMap((sentence) => sentence.words);
  const own = words.filter((word) => unspacedScript.test(word));
  const letters = own.join('').replace(/\p{M}/gu, '').length;
  return own.length > words.length / 2 && letters >= minUnsegmentedLength * own.length;
}

export function unsegmentedWarnings(files: readonly TextFile[]): string[] {
  const paths = new Set(files.filter(isUnsegmented).map(({ path }) => path));
  return Array.from(
    paths,
    (path) =>
      `${path} has no spaces between its words, so whole phrases count as one word. Give --tokenize zh for Chinese or --tokenize char, or segment it.`,
  );
}

/** Why the scores of these outputs may say more about their tokenisation than about their translations. */
export function tokenisationWarnings(
  outputs: readonly TextFile[],
  references: readonly TextFile[],
  tokenisation: Tokenisation,
): string[] {
  const unsegmented = unsegmentedWarnings([...outputs, ...references]);
  if (unsegmented.length > 0) return unsegmented;
  const written = references.map(asWritten);
  return outputs
    .map(asWritten)
    .flatMap((output) => written.flatMap((reference) => differences(output, reference, tokenisation)));
}
