import { getOrCreate, sum } from '../../base/collections';
import { splitWords } from '../../base/text';
import { matchedRules } from '../../engine/decode/coverage';
import type { Decoder } from '../../engine/decode/decoder';
import { Generator } from '../../engine/decode/generate/generator';
import type { SentencePair } from '../../engine/decode/generate/productions';
import type { TextTranslator } from '../../engine/decode/text-translator';
import { unpackInput, type PackedInput } from '../../engine/input/input';
import { grammarJob } from '../../engine/jobs';
import { endsInStop, finishedText, typographyOf } from '../../engine/text/finish';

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

/** The pair as ordinary text, cut at its spaces. A source that ends in a stop is a sentence, and gets a capital. */
function asText({ source, target }: SentencePair, text: TextTranslator): SentencePair {
  const typography = { ...typographyOf(source), startsWithCapital: endsInStop(source) };
  const words = splitWords(finishedText([{ words: source, typography }], text.languages.source));
  return {
    source: words,
    target: splitWords(text.textOf(text.sentencesOf({ words }).slice(0, 1), [target])),
  };
}

export const generateJob = grammarJob(
  'generate',
  (
    decoder,
    { label, count, seed }: { label: string; count: number; seed: number },
    checkCancelled,
  ): Example[] => {
    const { grammar } = decoder;
    const generator = getOrCreate(generators, decoder, () => new Generator(grammar, checkCancelled));
    const pairs = generator
      .pairs(label, count, seed, checkCancelled)
      .map((pair) => (decoder.text ? asText(pair, decoder.text) : pair));
    if (sum(grammar.tables, ({ size }) => size) > mostRulesToCheck) return pairs;
    return pairs.map((pair) => {
      const [{ text }] = decoder.translate({ words: pair.source }, 1, checkCancelled).translations;
      return text === pair.target.join(' ') ? pair : { ...pair, best: text };
    });
  },
);
