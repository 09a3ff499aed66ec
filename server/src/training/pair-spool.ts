import { appendFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { deserialize, serialize } from 'node:v8';
import { unpackInput } from '../engine/input/input';
import { writing } from '../host/io/write-failure';
import { BadPair } from './bad-pair';
import type { NumberedPair } from './corpus';
import { packPair, type PackedPair } from './pair-counter';

type Stored = (PackedPair & { line: number }) | BadPair;

/** Keeps a corpus in a scratch file, to be read several times. Each pair keeps its line in the user's own file. */
export class PairSpool {
  /** Of each batch, in bytes. */
  private readonly sizes: number[] = [];

  constructor(private readonly path: string) {
    writing(path, () => appendFileSync(path, ''));
  }

  add(batch: readonly (NumberedPair | BadPair)[]): void {
    const bytes = serialize(batch.map((pair) => (pair instanceof BadPair ? pair : packPair(pair))));
    writing(this.path, () => appendFileSync(this.path, bytes));
    this.sizes.push(bytes.length);
  }

  async *read(onProgress?: (fraction: number) => void): AsyncIterable<(NumberedPair | BadPair)[]> {
    const file = await open(this.path);
    try {
      for (const [at, size] of this.sizes.entries()) {
        const { buffer } = await file.read(Buffer.alloc(size), 0, size);
        onProgress?.(at / this.sizes.length);
        yield (deserialize(buffer) as Stored[]).map((pair) =>
          'message' in pair
            ? new BadPair(pair.path, pair.line, pair.message, pair.severity)
            : { ...pair, source: unpackInput(pair.source), target: unpackInput(pair.target) },
        );
      }
    } finally {
      await file.close();
    }
  }
}
