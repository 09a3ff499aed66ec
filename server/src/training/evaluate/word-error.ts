import { distance } from 'fastest-levenshtein';
import type { Measure, References } from './measure';
import type { Words } from './ngrams';

/** The library compares strings, so each word of the output, of which there must be under 65,536, becomes a character. */
export function editDistance(output: Words, reference: Words): number {
  const codes = new Map(output.map((word, at) => [word, String.fromCharCode(at + 1)]));
  const spell = (words: Words) => words.map((word) => codes.get(word) ?? '\0').join('');
  return distance(spell(output), spell(reference));
}

/** mWER, in percent: the edits to each sentence's nearest reference, over those references' words. Of two, the longer. */
export function wordErrorMeasure(outputs: readonly Words[], references: References): Measure {
  const rows = outputs.map(
    (output, at) =>
      references[at]
        .map((words) => [editDistance(output, words), words.length])
        .sort((a, b) => a[0] - b[0] || b[1] - a[1])[0],
  );
  return { rows, scoreOf: ([edits, words]) => (100 * edits) / Math.max(1, words) };
}
