import { getOrCreate } from '../../base/collections';
import { throwIfAborted } from '../../base/pause';
import type { Grammar } from '../../engine/grammar/grammar';
import type { Engine, GrammarJob } from '../../engine/jobs';
import type { GrammarDefinition, GrammarRequest } from './grammar-store';
import { NeverStarted, Thread } from './thread';

const grammarsKept = 4;
const numbers = new WeakMap<object, number>();
let nextNumber = 0;
const numberOf = (object: object) => getOrCreate(numbers, object, () => nextNumber++);

/** Runs jobs on a worker, in the order asked. A job that kills the worker fails alone. */
export class WorkerEngine implements Engine {
  private thread: Thread | undefined;
  /** The grammars that the worker has, oldest first, with the numbers of their tables and model. */
  private known = new Map<number, number[]>();
  private queue: Promise<unknown> = Promise.resolve();

  /** `sendsAhead` keeps the worker busy while the calling thread is, but a job can then no longer be dropped unsent. */
  constructor(private readonly options = { sendsAhead: false }) {}

  /** How many jobs the worker has been sent and has yet to answer. */
  get backlog(): number {
    return this.thread?.backlog ?? 0;
  }

  stop(): void {
    this.thread?.stop();
  }

  /** Starts the worker ahead of its first job. */
  start(): Thread {
    if (!this.thread?.isAlive) [this.thread, this.known] = [new Thread(), new Map()];
    return this.thread;
  }

  run<Args, Result>(
    job: GrammarJob<Args, Result>,
    grammar: Grammar,
    args: NoInfer<Args>,
    signal?: AbortSignal,
  ): Promise<Result> {
    const send = async (): Promise<Result> => {
      throwIfAborted(signal);
      const thread = this.start();
      const cancelled = new Int32Array(new SharedArrayBuffer(4));
      const cancel = () => Atomics.store(cancelled, 0, 1);
      signal?.addEventListener('abort', cancel);
      try {
        const definition = this.introduce(grammar);
        const keep = [...this.known.keys()];
        const request: GrammarRequest = { args, grammar: numberOf(grammar), definition, keep, cancelled };
        return (await thread.request({
          name: job.name,
          args: request,
        })) as Result;
      } catch (error) {
        if (error instanceof NeverStarted) return send();
        throw error;
      } finally {
        signal?.removeEventListener('abort', cancel);
      }
    };
    const result = this.options.sendsAhead ? send() : this.queue.then(send);
    this.queue = result.catch(() => {});
    return result;
  }

  /** What the worker must be sent to know this grammar, if it does not yet. */
  private introduce(grammar: Grammar): GrammarDefinition | undefined {
    const { known } = this;
    if (known.has(numberOf(grammar))) return undefined;
    const sent = new Set([...known.values()].flat());
    const { model, formTables = [], ...settings } = grammar.settings;
    const tables = grammar.tables.map(({ data }) => data);
    const parts = [...tables, ...formTables, ...(model ? [model] : [])];
    known.set(numberOf(grammar), parts.map(numberOf));
    if (known.size > grammarsKept) known.delete(known.keys().next().value!);
    const newParts = new Map(
      parts.filter((part) => !sent.has(numberOf(part))).map((part) => [numberOf(part), part]),
    );
    return {
      tables: tables.map(numberOf),
      formTables: formTables.map(numberOf),
      model: model && numberOf(model),
      settings,
      newParts,
    };
  }
}
