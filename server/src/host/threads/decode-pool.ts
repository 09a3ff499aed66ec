import { UserError } from '../../base/errors';
import { Decoder } from '../../engine/decode/decoder';
import type { SearchOptions } from '../../engine/decode/search';
import type { Grammar } from '../../engine/grammar/grammar';
import type { TestOutcome } from '../../ide/testing/results';
import { packInput, type Input } from '../../engine/input/input';
import { watchMemory } from './memory-guard';
import { WorkerEngine } from './worker-engine';

/** Starting a worker and warming it up costs about a third of this. */
const workWorthThreadsMs = 1_500;
const fullBacklog = 3;

/** Decodes many inputs on several threads, the calling one among them. Workers start once they would pay. */
export class DecodePool {
  private readonly decoder: Decoder;
  private helpers: { engine: WorkerEngine; backlog: number }[] = [];
  private readonly durations: number[] = [];

  constructor(
    private readonly grammar: Grammar,
    private readonly threads: number,
    private readonly k: number,
    private readonly search: SearchOptions,
  ) {
    this.decoder = new Decoder(grammar);
  }

  /** `waiting` is how many more inputs are known to follow. */
  async decode(input: Input, waiting: number): Promise<TestOutcome> {
    const { grammar, k, search, durations } = this;
    const helper = this.helpers.find(
      ({ backlog }) => backlog < Math.min(fullBacklog, waiting / this.threads),
    );
    try {
      if (helper) {
        helper.backlog++;
        return {
          decoded: await helper.engine
            .run('translate', grammar, { input: packInput(input), k, search })
            .finally(() => helper.backlog--),
        };
      }
      const started = performance.now();
      const decoded = this.decoder.translate(input, k, watchMemory, search);
      if (this.helpers.length === 0 && this.threads > 1)
        this.considerHelpers(durations.push(performance.now() - started), waiting);
      return { decoded };
    } catch (error) {
      if (error instanceof UserError) return { error: error.message };
      throw error;
    }
  }

  /** The first inputs pay for indexing and compiling, so the quickest of the last few is the guide. */
  private considerHelpers(done: number, waiting: number): void {
    if (done < 3 || Math.min(...this.durations.splice(0, 3)) * waiting < workWorthThreadsMs) return;
    this.helpers = Array.from({ length: Math.min(this.threads - 1, waiting) }, () => ({
      engine: new WorkerEngine({ sendsAhead: true }),
      backlog: 0,
    }));
  }

  stop(): void {
    for (const { engine } of this.helpers) engine.stop();
  }
}
