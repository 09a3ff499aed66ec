import { Cancelled } from '../../base/errors';
import { Decoder } from '../../engine/decode/decoder';
import { Grammar, type GrammarSettings } from '../../engine/grammar/grammar';
import type { ModelData } from '../../engine/grammar/model-data';
import type { FormTableData } from '../../engine/grammar/morphology/form-table';
import type { TableData } from '../../engine/grammar/table-data';
import type { GrammarJob } from '../../engine/jobs';
import { job, type Job } from './job';
import { watchMemory } from './memory-guard';

// The worker's side of a `WorkerEngine`. It keeps grammars, tables and models by number, so each is sent only once.

type Part = TableData | FormTableData | ModelData;

export interface GrammarDefinition {
  tables: number[];
  formTables: number[];
  model?: number;
  settings: GrammarSettings;
  /** The tables and the model that the worker does not have yet. */
  newParts: Map<number, Part>;
}

export interface GrammarRequest {
  args: unknown;
  grammar: number;
  /** Given the first time that the grammar is used. */
  definition?: GrammarDefinition;
  /** The grammars that the worker is to keep. */
  keep: number[];
  /** Becomes 1 when the job is no longer wanted. */
  cancelled: Int32Array;
}

const parts = new Map<number, Part>();
const grammars = new Map<number, { parts: (number | undefined)[]; decoder: Decoder }>();

function decoderFor({ grammar, definition, keep }: GrammarRequest): Decoder {
  if (definition) {
    const { tables, formTables, model, settings, newParts } = definition;
    for (const [number, part] of newParts) parts.set(number, part);
    const defined = new Grammar(
      tables.map((number) => parts.get(number) as TableData),
      {
        ...settings,
        formTables: formTables.map((number) => parts.get(number) as FormTableData),
        model: model === undefined ? undefined : (parts.get(model) as ModelData),
      },
    );
    grammars.set(grammar, { parts: [...tables, ...formTables, model], decoder: new Decoder(defined) });
    for (const number of grammars.keys()) if (!keep.includes(number)) grammars.delete(number);
    const used = new Set([...grammars.values()].flatMap((kept) => kept.parts));
    for (const number of parts.keys()) if (!used.has(number)) parts.delete(number);
  }
  return grammars.get(grammar)!.decoder;
}

/** Makes a grammar job into a plain one, which looks its grammar up in this thread's store. */
export function withStoredGrammar({ name, run }: GrammarJob<never, unknown>): Job<GrammarRequest, unknown> {
  return job(name, (request: GrammarRequest) => {
    const checkCancelled = () => {
      if (Atomics.load(request.cancelled, 0) === 1) throw new Cancelled();
      watchMemory();
    };
    // Even a cancelled job stores its grammar, since later jobs count on it.
    const decoder = decoderFor(request);
    checkCancelled();
    return run(decoder, request.args as never, checkCancelled);
  });
}
