import type { Words } from './ngrams';

export interface Sentence {
  /** Before any tokeniser. chrF compares this. */
  text: string;
  /** What the other measures compare. */
  words: Words;
}

/** For each sentence, its references. */
export type References = readonly (readonly Words[])[];

/** A score of a whole corpus that depends only on sums over its sentences, so that it can be resampled. */
export interface Measure {
  /** For each sentence, the numbers to be summed. */
  rows: number[][];
  scoreOf(sums: readonly number[]): number;
}

export function sumRows(rows: readonly (readonly number[])[]): number[] {
  const sums = new Array<number>(rows[0]?.length ?? 0).fill(0);
  for (const row of rows) for (let at = 0; at < sums.length; at++) sums[at] += row[at];
  return sums;
}

export function corpusScore({ rows, scoreOf }: Measure): number {
  return rows.length === 0 ? 0 : scoreOf(sumRows(rows));
}

/** Spaces are dropped, so that the score does not depend on how the text was cut into words. */
export function charactersOf(words: Words): string[] {
  return [...words.join('')];
}
