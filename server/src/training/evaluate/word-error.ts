import { distance } from 'fastest-levenshtein';
import type { Measure, References } from './measure';
import type { Words } from './ngrams';

/** Edit distance in words. The library compares characters, so each output word (at most 65,535) is mapped to one. */
export function editDistance(output: Words, reference: Words): number {
  const codes = new Map(output.map((word, at) => [word, String.fromCharCode(at + 1)]));
  const spell = (words: Words) => words.map((word) => codes.get(word) ?? '\0').join('');
  return distance(spell(output), spell(reference));
}

/**
 * Multi-reference word error rate, in percent: the edits to each sentence's nearest reference, divided by the words
 * of those references. Of two equally near references, the longer counts.
 */
export function wordErrorMeasure(outputs: readonly Words[], references: References): Measure {
  const rows = outputs.map(
    (output, at) =>
      references[at]
        .map((words) => [editDistance(output, words), words.length])
        .sort((a, b) => a[0] - b[0] || b[1] - a[1])[0],
  );
  return { rows, scoreOf: ([edits, words]) => (100 * edits) / Math.max(1, words) };
}
