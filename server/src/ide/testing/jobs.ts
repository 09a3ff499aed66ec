import { getOrCreate, sum } from '../../base/collections';
import { matchedRules } from '../../engine/decode/coverage';
import type { Decoder } from '../../engine/decode/decoder';
import { Generator, type SentencePair } from '../../engine/decode/generate';
import { unpackInput, type PackedInput } from '../../engine/input/input';
import { grammarJob } from '../../engine/jobs';

export interface Example extends SentencePair {
  /** The best translation of the source, if it was worked out and is another. */
  best?: string;
}

/** With more rules than this, parsing the examples would keep the user waiting. */
const mostRulesToCheck = 20_000;
const generators = new WeakMap<Decoder, Generator>();

export const matchedRulesJob = grammarJob('matchedRules', (decoder, input: PackedInput, checkCancelled) =>
  matchedRules(decoder, unpackInput(input), checkCancelled),
);

export const generateJob = grammarJob(
  'generate',
  (
    decoder,
    { label, count, seed }: { label: string; count: number; seed: number },
    checkCancelled,
  ): Example[] => {
    const { grammar } = decoder;
    const generator = getOrCreate(generators, decoder, () => new Generator(grammar, checkCancelled));
    const pairs = generator.pairs(label, count, seed, checkCancelled);
    if (sum(grammar.tables, ({ size }) => size) > mostRulesToCheck) return pairs;
    return pairs.map((pair) => {
      const [{ text }] = decoder.translate({ words: pair.source }, 1, checkCancelled).translations;
      return text === pair.target.join(' ') ? pair : { ...pair, best: text };
    });
  },
);
