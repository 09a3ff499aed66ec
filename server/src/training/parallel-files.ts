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

  /** Call `peek` and `take` only after `hasMore` has returned true. */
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

/** Whether every file has another item. Throws if the files differ in length, other than by blank lines at the end. */
export async function allHaveMore(readers: readonly ItemReader<unknown>[]): Promise<boolean> {
  let unfinished = 0;
  for (const reader of readers) if (await reader.hasMore()) unfinished++;
  if (unfinished === 0 || unfinished === readers.length) return unfinished > 0;
  let surplus = 0;
  for (const reader of readers) while (await reader.hasMore()) if (!reader.isBlank(reader.take())) surplus++;
  if (surplus === 0) return false;
  const lengths = readers.map(({ path, count, unit }) => `${path} has ${plural(count, unit)}`);
  throw new UserError(`The files differ in length: ${listOf(lengths)}.`);
}
