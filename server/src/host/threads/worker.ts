import { parentPort } from 'node:worker_threads';
import { Cancelled, messageOf, UserError } from '../../base/errors';
import { Decoder } from '../../engine/decode/decoder';
import { withDerived } from '../../engine/grammar/derived';
import { Grammar } from '../../engine/grammar/grammar';
import type { ModelData } from '../../engine/grammar/model-data';
import type { TableData } from '../../engine/grammar/table-data';
import { jobs } from '../../ide/jobs';
import type { OnProgress } from '../io/byte-source';
import { readGrammarFile } from '../io/disk';
import { readModel } from '../io/model-file';
import { BatchReader } from '../../frontend/lint/table/batch-reader';
import { reportOnFile } from './file-report';
import { guardMemory, isOutOfMemory, watchMemory } from './memory-guard';
import { outOfMemoryCode, type JobTask, type Notice, type Reply, type Task } from './messages';
import { PairCounter } from './pair-counter';

const parts = new Map<number, TableData | ModelData>();
const grammars = new Map<number, { parts: (number | undefined)[]; decoder: Decoder }>();

function runJob({ name, args, grammar, definition, keep, cancelled }: JobTask): unknown {
  if (definition) {
    const { tables, model, settings, newParts } = definition;
    for (const [number, part] of newParts) parts.set(number, part);
    const defined = new Grammar(
      tables.map((number) => parts.get(number) as TableData),
      { ...settings, model: model === undefined ? undefined : (parts.get(model) as ModelData) },
    );
    grammars.set(grammar, { parts: [...tables, model], decoder: new Decoder(defined) });
    for (const number of grammars.keys()) if (!keep.includes(number)) grammars.delete(number);
    const used = new Set([...grammars.values()].flatMap((kept) => kept.parts));
    for (const number of parts.keys()) if (!used.has(number)) parts.delete(number);
  }
  return jobs[name](grammars.get(grammar)!.decoder, args as never, () => {
    if (Atomics.load(cancelled, 0) === 1) throw new Cancelled();
    watchMemory();
  });
}

let batchReader: BatchReader | undefined;
let pairCounter: PairCounter | undefined;

const onProgress: OnProgress = (path, fraction) =>
  parentPort!.postMessage({ path, fraction } satisfies Notice);

async function resultOf(task: Task): Promise<unknown> {
  switch (task.kind) {
    case 'job':
      return runJob(task);
    case 'batch': {
      const { buffer, byteOffset, length } = task.block;
      return (batchReader ??= new BatchReader(task.setup)).read(
        Buffer.from(buffer, byteOffset, length),
        task.firstLine,
      );
    }
    case 'totals':
      return (batchReader ?? new BatchReader(task.setup)).totals();
    case 'pairs':
      return (pairCounter ??= new PairCounter(task.setup)).countPacked(task.pairs);
    case 'runs':
      return pairCounter?.finish() ?? [];
    case 'lint':
      return reportOnFile(task.path, { ...task.options, onProgress });
    case 'read': {
      const file = await readGrammarFile(task.path, { ...task.options, onProgress });
      return { ...file, table: withDerived(file.table) };
    }
    case 'model':
      return readModel(task.path, { ...task.options, onProgress });
  }
}

/** Ends this thread alone, which frees all that it holds. */
function endForLackOfMemory(): never {
  process.exit(outOfMemoryCode);
}

async function perform(task: Task): Promise<Reply> {
  try {
    return { outcome: 'done', result: await resultOf(task) };
  } catch (error) {
    if (error instanceof Cancelled) return { outcome: 'cancelled' };
    if (isOutOfMemory(error)) endForLackOfMemory();
    return {
      outcome: 'failed',
      message: error instanceof UserError ? error.message : `Internal error: ${messageOf(error)}`,
    };
  }
}

// Node stops a worker whose heap is full, but aborts the whole process if the last allocation was a large one.
guardMemory(endForLackOfMemory);
parentPort!.on('message', (task: Task) => void perform(task).then((reply) => parentPort!.postMessage(reply)));
