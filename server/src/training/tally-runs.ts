import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import TinyQueue from 'tinyqueue';
import { sum } from '../base/collections';
import {
  absorb,
  parseTally,
  printTally,
  type ByteString,
  type Occurrence,
  type Tally,
} from './extract/tally';
import { TallyTable } from './extract/tally-table';
import { remove } from '../host/io/scratch';
import { writing } from '../host/io/write-failure';

// An external merge sort. A run is a scratch file of tallies in the order of their keys.

const chunkSize = 1 << 16;
const maxOpenRuns = 100;

export class RunWriter {
  readonly path: string;
  private readonly file: number;
  private pending = '';

  constructor(private readonly folder: string) {
    this.path = join(folder, randomUUID());
    this.file = writing(`to ${folder}`, () => openSync(this.path, 'w'));
  }

  write(line: ByteString): void {
    this.pending += `${line}\n`;
    if (this.pending.length > chunkSize) this.flush();
  }

  private flush(): void {
    writing(`to ${this.folder}`, () => writeFileSync(this.file, this.pending, 'latin1'));
    this.pending = '';
  }

  close(): string {
    this.flush();
    closeSync(this.file);
    return this.path;
  }
}

export function writeRun(folder: string, tallies: Iterable<Tally>): string {
  const run = new RunWriter(folder);
  for (const tally of tallies) run.write(printTally(tally));
  return run.close();
}

/** Adds up tallies in memory, and writes them out as a run whenever they fill `bytes`. */
export class TallySorter {
  private readonly held: TallyTable;
  private readonly runs: string[] = [];

  constructor(
    private readonly folder: string,
    private readonly bytes: number,
    keyEncoding: 'utf8' | 'latin1',
  ) {
    this.held = new TallyTable(keyEncoding);
  }

  /** Adds the occurrences in one sentence pair. They go into the same run, so that the pair is counted once. */
  addPair(occurrences: readonly Occurrence[]): void {
    this.held.addPair(occurrences);
    if (this.held.bytesHeld > this.bytes) this.spill();
  }

  private spill(): void {
    this.runs.push(writeRun(this.folder, this.held.drain()));
  }

  finish(): string[] {
    if (this.held.size > 0) this.spill();
    return this.runs.splice(0);
  }
}

class RunReader {
  head!: Tally;
  private readonly file: number;
  private readonly chunk = Buffer.allocUnsafe(chunkSize);
  private lines = [''];
  private next = 0;

  constructor(
    private readonly path: string,
    private readonly onRead: (bytes: number) => void,
  ) {
    this.file = openSync(path, 'r');
  }

  /** Reads the next tally into `head`. At the end it deletes the run's file and returns false. */
  advance(): boolean {
    // The last of `lines` is not whole yet.
    while (this.next === this.lines.length - 1) {
      const bytes = readSync(this.file, this.chunk);
      if (bytes === 0) {
        closeSync(this.file);
        remove(this.path);
        return false;
      }
      this.onRead(bytes);
      this.lines = (this.lines[this.next] + this.chunk.toString('latin1', 0, bytes)).split('\n');
      this.next = 0;
    }
    this.head = parseTally(this.lines[this.next++]);
    return true;
  }
}

/** Merges runs in key order, adding up the tallies that share a key. It deletes the runs as it goes. */
export function* mergeRuns(
  folder: string,
  allRuns: readonly string[],
  onProgress?: (fraction: number) => void,
): Iterable<Tally> {
  const runs = [...allRuns];
  while (runs.length > maxOpenRuns)
    runs.push(writeRun(folder, mergeRuns(folder, runs.splice(0, maxOpenRuns))));
  const size = sum(runs, (run) => statSync(run).size);
  let read = 0;
  const readers = runs.map((run) => new RunReader(run, (bytes) => onProgress?.((read += bytes) / size)));
  const queue = new TinyQueue(
    readers.filter((reader) => reader.advance()),
    (a, b) => (a.head.key < b.head.key ? -1 : 1),
  );
  let current: Tally | undefined;
  for (let reader = queue.pop(); reader; reader = queue.pop()) {
    // Rules that begin alike often come from one sentence, so read on in one run while its key is the lowest.
    for (let isFirst = true; isFirst;) {
      if (current?.key === reader.head.key) absorb(current, reader.head);
      else {
        if (current) yield current;
        current = reader.head;
      }
      if (!reader.advance()) break;
      isFirst = queue.length === 0 || reader.head.key <= queue.peek()!.head.key;
      if (!isFirst) queue.push(reader);
    }
  }
  if (current) yield current;
}
