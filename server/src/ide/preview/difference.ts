import { commonEnds } from '../../base/common-ends';
import { splitWords } from '../../base/text';

/** Consecutive words of the actual translation, and the expected words whose place they take. */
export interface Run {
  isShared: boolean;
  actual: string[];
  expected: string[];
}

/** Past this many pairs of words, everything from the first difference to the last counts as one. */
const mostCompared = 250_000;

/** Cuts two translations into runs, so that the shared runs are a longest common subsequence. */
export function runsOf(actual: readonly string[], expected: readonly string[]): Run[] {
  const runs: Run[] = [];
  const add = (isShared: boolean, actual: string[], expected: string[]) => {
    if (actual.length + expected.length === 0) return;
    if (runs.at(-1)?.isShared !== isShared) return void runs.push({ isShared, actual, expected });
    runs.at(-1)!.actual.push(...actual);
    runs.at(-1)!.expected.push(...expected);
  };
  const [head, tail] = commonEnds(actual, expected);
  const [got, wanted] = [actual, expected].map((words) => words.slice(head, words.length - tail));
  add(true, actual.slice(0, head), expected.slice(0, head));
  let [i, j] = [0, 0];
  if (got.length * wanted.length <= mostCompared) {
    const shared = sharedLengths(got, wanted);
    while (i < got.length && j < wanted.length) {
      if (got[i] === wanted[j]) add(true, [got[i++]], [wanted[j++]]);
      else if (shared[i + 1][j] >= shared[i][j + 1]) add(false, [got[i++]], []);
      else add(false, [], [wanted[j++]]);
    }
  }
  add(false, got.slice(i), wanted.slice(j));
  add(true, actual.slice(actual.length - tail), expected.slice(expected.length - tail));
  return runs;
}

/** At [i][j], the length of the longest common subsequence of `a` from i on and `b` from j on. */
function sharedLengths(a: readonly string[], b: readonly string[]): Int32Array[] {
  const lengths = Array.from({ length: a.length + 1 }, () => new Int32Array(b.length + 1));
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      lengths[i][j] =
        a[i] === b[j] ? lengths[i + 1][j + 1] + 1 : Math.max(lengths[i + 1][j], lengths[i][j + 1]);
    }
  }
  return lengths;
}

/** The words of a translation that are not the expected ones, in brackets, with a word of context on each side. */
export function showDifference(actual: string, expected: string): string {
  const runs = runsOf(splitWords(actual), splitWords(expected));
  if (actual === '' || !runs.some(({ isShared }) => isShared)) return actual || '(nothing)';
  const parts = runs.flatMap(({ isShared, actual: words, expected: wanted }, at) => {
    if (!isShared) return words.length > 0 ? `[${words.join(' ')}]` : `[missing: ${wanted.join(' ')}]`;
    const before = at > 0 ? words.slice(0, 1) : [];
    const after = at < runs.length - 1 ? words.slice(-1) : [];
    return words.length > before.length + after.length ? [...before, '…', ...after] : words;
  });
  return parts.join(' ');
}
