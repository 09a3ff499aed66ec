import type { SmoothedModel } from '../../engine/lm/kneser-ney';
import { emptyNgram } from '../../engine/lm/kneser-ney-counts';

function printLog10(value: number): string {
  return String(Math.round(Math.log10(value) * 1e6) / 1e6);
}

/** N-grams stand in the order in which the text first has them. */
export function* arpaLines({ ngrams, sizes, probabilities, backoffs }: SmoothedModel): Iterable<string> {
  const { symbols } = ngrams.vocabulary;
  const [prefixes, lastWords] = [ngrams.prefixes.values, ngrams.lastWords.values];
  const lengths = ngrams.lengths.values;
  yield '\\data\\';
  yield* sizes.map((size, at) => `ngram ${at + 1}=${size}`);
  for (let length = 1; length <= ngrams.order; length++) {
    yield* ['', `\\${length}-grams:`];
    for (let node = emptyNgram + 1; node < ngrams.size; node++) {
      if (lengths[node] !== length) continue;
      let words = symbols[lastWords[node]];
      for (let rest = prefixes[node]; rest !== emptyNgram; rest = prefixes[rest])
        words = `${symbols[lastWords[rest]]} ${words}`;
      const backoff = length < ngrams.order ? `\t${printLog10(backoffs[node])}` : '';
      yield `${printLog10(probabilities[node])}\t${words}${backoff}`;
    }
  }
  yield* ['', '\\end\\'];
}
