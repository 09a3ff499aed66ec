import { cite } from '../../base/wording';
import type { Words } from './ngrams';

// Scores compare words as they stand. These checks notice files that were cut into words in different ways.

export interface TextFile {
  path: string;
  sentences: Words[];
}

/** A way of writing that one file may have and another lack. */
interface Convention {
  /** Matches a word that shows it. */
  word: RegExp;
  /** Says that `has` follows it and `lacks` does not. */
  describe(has: string, lacks: string, example: string): string;
  /** The least share of the sentences that must show it. */
  share: number;
}

const conventions: Convention[] = [
  {
    word: /\p{L}{3}[,;!?.。、，]$/u,
    share: 0.3,
    describe: (has, lacks, example) =>
      `${lacks} looks tokenised and ${has} does not: it has words such as ${example}. Tokenise both in the same way.`,
  },
  {
    word: /\p{Lu}/u,
    share: 0.5,
    describe: (has, lacks, example) =>
      `${lacks} looks lower-cased and ${has} does not: it has words such as ${example}. Case counts, so treat both alike.`,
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
];

function shareWith(pattern: RegExp, { sentences }: TextFile): number {
  const filled = sentences.filter((words) => words.length > 0);
  return filled.filter((words) => words.some((word) => pattern.test(word))).length / filled.length;
}

function differences(one: TextFile, other: TextFile): string[] {
  return conventions.flatMap(({ word, share, describe }) => {
    const [first, second] = [shareWith(word, one), shareWith(word, other)];
    const [higher, lower] = [Math.max(first, second), Math.min(first, second)];
    // A file without words gives NaN, for which both comparisons are false.
    const differs = higher >= share && lower < higher / 10;
    if (!differs) return [];
    const [has, lacks] = first > second ? [one, other] : [other, one];
    return describe(has.path, lacks.path, cite(has.sentences.flat().find((one) => word.test(one))!));
  });
}

const scriptsWithoutSpaces =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
/** Segmented words of these scripts average two to four characters. */
const minUnsegmentedLength = 5;

function isUnsegmented({ sentences }: TextFile): boolean {
  const words = sentences.flat();
  const own = words.filter((word) => scriptsWithoutSpaces.test(word));
  const letters = own.join('').replace(/\p{M}/gu, '').length;
  return own.length > words.length / 2 && letters >= minUnsegmentedLength * own.length;
}

export function unsegmentedWarnings(files: readonly TextFile[]): string[] {
  const paths = new Set(files.filter(isUnsegmented).map(({ path }) => path));
  return Array.from(
    paths,
    (path) =>
      `${path} has no spaces between its words, so whole phrases count as one word. Give --characters, or segment it.`,
  );
}

/** Why the scores of these outputs may say more about their tokenisation than about their translations. */
export function tokenisationWarnings(
  outputs: readonly TextFile[],
  references: readonly TextFile[],
): string[] {
  const unsegmented = unsegmentedWarnings([...outputs, ...references]);
  if (unsegmented.length > 0) return unsegmented;
  return outputs.flatMap((output) => references.flatMap((reference) => differences(output, reference)));
}
