import { getOrCreate } from '../base/collections';
import { neverCancelled, UserError } from '../base/errors';
import type { Diagnostic } from '../base/diagnostic';
import { diagnosticJson } from '../batch/diagnostic-json';
import { PathArgument } from '../batch/path-argument';
import { translationJson, type Origins } from '../batch/translation-json';
import { Decoder } from '../engine/decode/decoder';
import { inputOptionsFor } from '../engine/decode/input-options';
import type { TestOutcome } from '../ide/testing/results';
import { failedParse, type ReadInput } from '../engine/input/input';
import { textStatement, type Languages } from '../engine/text/languages';
import { diskAccess } from '../host/io/disk';
import { readModel } from '../host/io/model-file';
import { inFileOrder, readingDiagnostics, stopsReading } from '../frontend/lint/lint';
import { loadProject } from '../frontend/project/load';
import { lintFile } from '../batch/lint-file';
import {
  checkedInputChoices,
  checkedLanguages,
  checkedReadOptions,
  checkedReverse,
  checkedSearch,
  checkedText,
  checkedWeights,
  onlyInputOf,
} from './arguments';
import type * as Public from './public';

// Unlike the command, none of this prints anything.

interface Loaded {
  argument: Origins;
  decoder: Decoder;
  /** For the `text` option of `translate`, by its languages. */
  textDecoders: Map<string, Decoder>;
}

const loaded = new WeakMap<Public.Grammar, Loaded>();

function decoderFor({ decoder, textDecoders }: Loaded, text: Languages | undefined): Decoder {
  if (!text) return decoder;
  return getOrCreate(textDecoders, textStatement(text), () => new Decoder(decoder.grammar.with({ text })));
}

function unreadable(message: string): Error {
  return Object.assign(new Error(message), { code: 'XRS_UNREADABLE' });
}

function throwAsUnreadable(error: unknown): never {
  throw error instanceof UserError ? unreadable(error.message) : error;
}

export const load: typeof Public.load = async (file, options = {}) => {
  const argument = new PathArgument(checkedText('file', file));
  const { format, encoding } = checkedReadOptions(options);
  const weights = checkedWeights(options);
  const text = checkedLanguages(options);
  const lm = options.lm === undefined ? undefined : checkedText('lm', options.lm);
  const needsOwnModel = lm === undefined;

  const access = diskAccess({ encoding }, needsOwnModel);
  const project = (await loadProject(argument.path, access, format).catch(throwAsUnreadable)).withText(text);
  const diagnostics = inFileOrder(project, readingDiagnostics(project));
  if (project.lacksRules || (needsOwnModel && project.lacksModel)) {
    const causes = diagnostics.filter(stopsReading).map((cause) => argument.describe(cause));
    throw unreadable([`${file} cannot be read in full.`, ...causes].join('\n'));
  }

  const { settings } = project.grammar;
  const model = needsOwnModel ? settings.model : await readModel(lm, { encoding }).catch(throwAsUnreadable);
  const decoder = new Decoder(
    project.grammar.with({ model, weights: new Map([...settings.weights, ...weights]) }),
  );
  const grammar = { file, findings: diagnostics.map((found) => diagnosticJson(argument, found)) };
  loaded.set(grammar, { argument: Object.assign(argument, { project }), decoder, textDecoders: new Map() });
  return grammar;
};

export const lint: typeof Public.lint = async (file, options = {}) => {
  const argument = new PathArgument(checkedText('file', file));
  const diagnostics: Public.Finding[] = [];
  const report = (batch: Diagnostic[]) => {
    for (const found of batch) diagnostics.push(diagnosticJson(argument, found));
  };
  await lintFile(argument.path, { ...checkedReadOptions(options), report }).catch(throwAsUnreadable);
  return diagnostics;
};

export const translate: typeof Public.translate = async (grammar, input, options = {}) => {
  const found = loaded.get(grammar);
  if (!found) throw new TypeError('grammar must be what load() resolved to.');
  const { argument } = found;
  const forward = decoderFor(found, checkedLanguages(options));
  const decoder = checkedReverse(options, forward.grammar) ? forward.reversed() : forward;
  const search = checkedSearch(options);
  if (decoder.grammar.settings.synthesis && search.search === 'rescore')
    throw new TypeError('Synthesis has no rescoring.');
  const reading = inputOptionsFor(decoder.grammar, checkedInputChoices(options));
  const { text, read, warnings } = onlyInputOf(input, reading);
  const { decoded = { words: [], complete: false, translations: [] }, error } = outcomeOf(
    decoder,
    read,
    search,
  );
  // Going through the command's own JSON keeps the two alike.
  const result: Public.Result = JSON.parse(translationJson(text, decoded, error, argument, decoder.grammar));
  return warnings.length > 0 ? { ...result, warnings } : result;
};

function outcomeOf(
  decoder: Decoder,
  read: ReadInput,
  { k, ...search }: Public.TranslateOptions,
): TestOutcome {
  if (read.kind === 'failed-parse') return { error: failedParse };
  if (read.kind === 'broken') return { error: read.message };
  try {
    return { decoded: decoder.translate(read.input, k, neverCancelled, search) };
  } catch (error) {
    if (error instanceof UserError) return { error: error.message };
    throw error;
  }
}
