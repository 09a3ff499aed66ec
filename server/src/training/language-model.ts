import { UserError } from '../base/errors';
import { cite, formatCount, listOf, plural } from '../base/wording';
import { arpaLines } from '../frontend/formats/arpa-writer';
import type { InputChoices } from '../engine/input/input-options';
import type { NumberedInput } from '../engine/input/input-splitter';
import type { OnProgress } from '../host/io/byte-source';
import { readInputBatches } from '../host/io/inputs';
import { saveLines } from '../host/io/replace-file';
import { fixedDiscounts, smooth, type SmoothedModel } from '../engine/lm/kneser-ney';
import { NgramCounts } from '../engine/lm/kneser-ney-counts';
import { sentenceEnd, sentenceStart } from '../engine/lm/markers';

export const defaultOrder = 3;
const mostErrorsShown = 20;

export interface LanguageModelOptions extends InputChoices {
  order?: number;
  encoding?: string;
  /** The text, if it has been read already. Its path then serves only in messages. */
  inputs?: AsyncIterable<Pick<NumberedInput, 'line' | 'read'>[]>;
  onProgress?: OnProgress;
  /** Takes whole messages, each of which starts with the text's path. */
  note?: (message: string) => void;
}

export interface LanguageModelSummary {
  sentences: number;
  words: number;
  /** How many inputs were left out for an error. */
  leftOut: number;
  /** How many 1-grams there are, how many 2-grams and so on. */
  ngrams: number[];
}

/** Some tools want the text with its sentence markers written out. */
function withoutMarkers(words: string[]): string[] {
  return words.slice(words[0] === sentenceStart ? 1 : 0, words.at(-1) === sentenceEnd ? -1 : undefined);
}

export function whyUnscorable(words: readonly string[]): string | undefined {
  for (const word of words) {
    if (word === sentenceStart || word === sentenceEnd)
      return `${word} stands inside the sentence. Put each sentence on a line of its own.`;
    // Readers of ARPA would take it for the end of the word.
    if (/[^!-\uffff]/.test(word)) return `The word ${cite(word)} holds a control character.`;
  }
  return undefined;
}

async function countText(path: string, ngrams: NgramCounts, options: LanguageModelOptions) {
  const { note } = options;
  const counted = { sentences: 0, words: 0, leftOut: 0 };
  let empty = 0;
  const inputs = options.inputs ?? readInputBatches(path, { ...options, purpose: 'language-model' });
  for await (const batch of inputs) {
    for (const { read, line } of batch) {
      const words = read.kind === 'input' ? withoutMarkers(read.input.words) : [];
      const error = read.kind === 'broken' ? read.message : whyUnscorable(words);
      if (error !== undefined) {
        if (++counted.leftOut <= mostErrorsShown) note?.(`${path}:${line + 1}: error: ${error}`);
      } else if (words.length === 0) {
        empty++;
      } else {
        ngrams.addSentence(words);
        counted.sentences++;
        counted.words += words.length;
      }
    }
  }
  if (counted.sentences === 0)
    throw new UserError(`${path} holds no sentence to make a language model from.`);
  if (counted.leftOut > 0) note?.(`${path}: left out ${plural(counted.leftOut, 'sentence')} with an error.`);
  if (empty > 0)
    note?.(
      `${path}: left out ${plural(empty, 'empty line or failed parse', 'empty lines or failed parses')}.`,
    );
  return counted;
}

/** Reads sentences, trees or CoNLL-U, and makes their Kneser-Ney model. */
export async function estimateLanguageModel(
  textPath: string,
  options: LanguageModelOptions,
): Promise<{ model: SmoothedModel; summary: LanguageModelSummary }> {
  const ngrams = new NgramCounts(options.order ?? defaultOrder);
  const counted = await countText(textPath, ngrams, options);
  const model = smooth(ngrams);
  const fixed = model.discounts.flatMap(({ isEstimated }, at) =>
    isEstimated || model.sizes[at] === 0 ? [] : [`${at + 1}-grams`],
  );
  if (fixed.length > 0) {
    options.note?.(
      `${textPath}: the text is too small or too repetitive to estimate discounts for ${listOf(fixed)}; ` +
        `using ${listOf(fixedDiscounts.map(formatCount))}.`,
    );
  }
  return { model, summary: { ...counted, ngrams: model.sizes } };
}

/** Writes the model of a text as an ARPA file. */
export async function trainLanguageModel(
  textPath: string,
  outputPath: string,
  options: LanguageModelOptions,
): Promise<LanguageModelSummary> {
  const { model, summary } = await estimateLanguageModel(textPath, options);
  await saveLines(outputPath, arpaLines(model));
  return summary;
}
