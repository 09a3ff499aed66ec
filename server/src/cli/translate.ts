import { availableParallelism } from 'node:os';
import { UserError } from '../base/errors';
import { positionAt } from '../base/range';
import { Decoder } from '../engine/decode/decoder';
import { sizeOf } from '../engine/decode/forest-size';
import { inputOptionsFor } from '../engine/decode/input-options';
import { methodOf, type SearchOptions } from '../engine/decode/search';
import type { Decoded } from '../engine/decode/translation';
import { reversedGrammar } from '../engine/grammar/reversed';
import { withoutSourceTree } from '../ide/preview/synthesis';
import type { TestOutcome } from '../ide/testing/results';
import { failedParse } from '../engine/input/input';
import type { InputChoices } from '../engine/input/input-options';
import type { NumberedInput } from '../engine/input/input-splitter';
import { asOneInput } from '../engine/text/text-input';
import { readInputBatches, requireOneStandardInput } from '../host/io/inputs';
import { InOrder } from '../host/threads/in-order';
import { DecodePool } from '../batch/decode-pool';
import { watchMemory } from '../host/threads/memory-guard';
import { keepCompilerSmall, keepHeapSmall } from './engine-flags';
import { GrammarArgument, type ModelOptions } from './grammar-argument';
import { PartialTranslations } from './partial-translations';
import { withProgress } from './progress';
import { ExitStatus, note, writeLines } from './terminal';
import { translationJson, withMember } from '../batch/translation-json';

interface Options extends ModelOptions, SearchOptions, InputChoices {
  k?: number;
  jobs?: number;
  reverse?: boolean;
  forest?: boolean;
  json?: boolean;
}

const nothing: Decoded = { words: [], complete: false, translations: [] };
const mostInFlight = 256;

function searchOptionsOf({
  search,
  beam,
  tableLimit,
  tableThreshold,
  stackLimit,
  stackThreshold,
}: SearchOptions): SearchOptions {
  return { search, beam, tableLimit, tableThreshold, stackLimit, stackThreshold };
}

function noteIgnoredFlags({ search, beam, ...options }: SearchOptions, hasModel: boolean): void {
  const method = methodOf({ search }, hasModel);
  const limits = [options.tableLimit, options.tableThreshold, options.stackLimit, options.stackThreshold];
  if (search === 'beam' && !hasModel) note('xrs: there is no language model, so the search is exact.');
  if (method === 'exact' && beam !== undefined) note('xrs: --beam has no effect on an exact search.');
  if (method !== 'beam' && limits.some((limit) => limit !== undefined))
    note('xrs: table and stack limits have no effect outside a beam search with a language model.');
}

function refuseForSynthesis({ search, forest, ...options }: Options): void {
  const limits = options.tableLimit ?? options.tableThreshold ?? options.stackLimit ?? options.stackThreshold;
  if (search === 'rescore' || forest || limits !== undefined)
    throw new UserError(
      'Synthesis has no forest, no rescoring, and no table or stack limits. --beam sets its chart.',
    );
}

export async function translate(grammarPath: string, inputPath: string, options: Options): Promise<number> {
  requireOneStandardInput([grammarPath, inputPath, options.weights, options.lm]);
  const { k = 1, jobs = availableParallelism() } = options;
  // K-best lists live on the heap, so they need its usual size.
  if (k === 1 && options.search !== 'rescore') keepHeapSmall();
  // The language model is of the other language, so in reverse it is not even read.
  const reading: Options = options.reverse ? { ...options, search: 'exact' } : options;
  const argument = await GrammarArgument.openToDecode(grammarPath, reading);
  const written = await argument.grammarToDecode(reading);
  const grammar = options.reverse ? reversedGrammar(written) : written;
  if (grammar.settings.synthesis) refuseForSynthesis(options);
  else noteIgnoredFlags(options, grammar.settings.model !== undefined);
  keepCompilerSmall();
  const pool = new DecodePool(grammar, jobs, k, searchOptionsOf(options));
  const forestBuilder = options.forest ? new Decoder(grammar) : undefined;
  const partial = new PartialTranslations(grammar);
  let status: number = ExitStatus.fine;
  let printed = 0;
  let hasNotedSyntax = false;

  function print({ text, line, read }: NumberedInput, outcome: TestOutcome | undefined): Promise<void> {
    const { decoded = nothing } = outcome ?? {};
    const isFailedParse = read.kind === 'failed-parse';
    const error = isFailedParse ? failedParse : read.kind === 'broken' ? read.message : outcome?.error;
    const position = positionAt(text, read.kind === 'broken' ? read.span.start : 0, line);
    const place = `${inputPath}:${position.line + 1}:${position.character + 1}`;
    if (error !== undefined) note(`${place}: ${isFailedParse ? 'warning' : 'error'}: ${error}`);
    if (error !== undefined && !isFailedParse) status = ExitStatus.foundErrors;
    if (!hasNotedSyntax && decoded.translations[0]?.synthesis?.lacksSourceTree) {
      hasNotedSyntax = true;
      note(`${place}: note: ${withoutSourceTree}`);
    }
    const forest =
      forestBuilder &&
      read.kind === 'input' &&
      !error &&
      sizeOf(
        forestBuilder.forestOf(asOneInput(forestBuilder.sentencesOf(read.input)), watchMemory).root,
        watchMemory,
      );
    const index = printed++;
    if (read.kind === 'input') partial.add(read.input, decoded);
    if (options.json) {
      const json = translationJson(text, decoded, error, argument, grammar);
      return writeLines([forest ? withMember(json, 'forest', JSON.stringify(forest)) : json]);
    }
    if (forest)
      note(
        `${place}: forest: ${forest.nodes} nodes, ${forest.edges} edges, ${Number(forest.paths.toPrecision(6))} paths`,
      );
    const { translations } = decoded;
    return writeLines(
      k === 1
        ? [translations[0]?.text ?? '']
        : translations.map(({ text, score }) => `${index} ||| ${text} ||| ${Number(score.toFixed(6))}`),
    );
  }

  try {
    await withProgress(async (onProgress) => {
      const outcomes = new InOrder<Parameters<typeof print>>((result) => print(...result));
      let [read, fractionRead] = [0, 1];
      for await (const batch of readInputBatches(inputPath, {
        ...inputOptionsFor(grammar, options),
        encoding: options.encoding,
        note,
        onProgress: (_, fraction) => (fractionRead = fraction),
      })) {
        read += batch.length;
        for (const [at, input] of batch.entries()) {
          const outcome =
            input.read.kind === 'input' ? pool.decode(input.read.input, batch.length - at - 1) : undefined;
          outcomes.add(Promise.all([input, outcome]));
          await outcomes.settle(mostInFlight);
          if (read > 1) onProgress?.('translating', (fractionRead * printed) / read);
        }
        await outcomes.settle();
      }
    });
  } finally {
    pool.stop();
  }
  const summary = partial.summary();
  if (summary !== undefined) note(`xrs: ${summary}`);
  return status;
}
