import { UserError } from '../base/errors';
import { listOf, plural } from '../base/wording';

/** A file that is read one item at a time: a line, a tree or a sentence. */
export abstract class ItemReader<Item> {
  /** How many items it has given. */
  count = 0;
  private readonly batches: AsyncIterator<Item[]>;
  private batch: Item[] = [];
  private at = 0;

  constructor(
    readonly path: string,
    batches: AsyncIterable<Item[]>,
    public unit = 'sentence',
  ) {
    this.batches = batches[Symbol.asyncIterator]();
  }

  abstract isBlank(item: Item): boolean;

  async hasMore(): Promise<boolean> {
    while (this.at === this.batch.length) {
      const next = await this.batches.next();
      if (next.done) return false;
      [this.batch, this.at] = [next.value, 0];
    }
    return true;
  }

  /** This and `take` only after `hasMore`. */
  peek(): Item {
    return this.batch[this.at];
  }

  take(): Item {
    this.count++;
    return this.batch[this.at++];
  }

  async close(): Promise<void> {
    await this.batches.return?.();
  }
}

/** Whether all files go on. If only some do, and with more than blank lines, they are not parallel, and the run stops. */
export async function allHaveMore(readers: readonly ItemReader<unknown>[]): Promise<boolean> {
  let goingOn = 0;
  for (const reader of readers) if (await reader.hasMore()) goingOn++;
  if (goingOn === 0 || goingOn === readers.length) return goingOn > 0;
  let surplus = 0;
  for (const reader of readers) while (await reader.hasMore()) if (!reader.isBlank(reader.take())) surplus++;
  if (surplus === 0) return false;
  const lengths = readers.map(({ path, count, unit }) => `${path} has ${plural(count, unit)}`);
  throw new UserError(`The files differ in length: ${listOf(lengths)}.`);
}
