import { FloatList, IntList } from '../../base/growable';
import { sortSequences } from '../../engine/grammar/sort-sequences';
import { shorter, type ByteString, type Occurrence, type Tally } from './tally';

const bytesPerEntry = 72;

/**
 * A hash table that adds up tallies by key. The keys lie in one buffer, so the garbage collector need not trace them.
 */
export class TallyTable {
  /** The keys, each padded with zeros to a multiple of four bytes. `ints` views the same memory. */
  private bytes = Buffer.alloc(0);
  private ints = new Int32Array(0);
  /** Open addressing with linear probing. A slot holds an entry's number plus one, or 0 if it is empty. */
  private slots = new Int32Array(1 << 10);
  private readonly starts = new IntList();
  private readonly lengths = new IntList();
  private readonly hashes = new IntList();
  private readonly seen = new FloatList();
  private readonly pairs = new IntList();
  private readonly sourcePairs = new IntList();
  /** The number of the last sentence pair that added to each entry. */
  private readonly lastPairs = new IntList();
  private pairNumber = 0;
  private readonly counts = new FloatList();
  private readonly exampleNumbers = new IntList();
  private examples: ByteString[] = [];
  private exampleBytes = 0;

  /** `encoding` is `latin1` for keys that are byte strings already. */
  constructor(private readonly encoding: 'utf8' | 'latin1') {
    this.starts.push(0);
  }

  get size(): number {
    return this.lengths.length;
  }

  get bytesHeld(): number {
    return 4 * this.starts.values[this.size] + bytesPerEntry * this.size + this.exampleBytes;
  }

  /** Adds the occurrences in one sentence pair. */
  addPair(occurrences: readonly Occurrence[]): void {
    this.pairNumber++;
    for (const occurrence of occurrences) this.add(occurrence);
  }

  private add({ key, count, example, isFirstOfSource = false }: Occurrence): void {
    const { size, examples } = this;
    if (example !== '' && example !== examples.at(-1)) {
      examples.push(example);
      this.exampleBytes += example.length;
    }
    const exampleNumber = example === '' ? -1 : examples.length - 1;
    const entry = this.find(key);
    if (entry === size) {
      this.counts.push(count);
      this.seen.push(1);
      this.pairs.push(1);
      this.sourcePairs.push(Number(isFirstOfSource));
      this.lastPairs.push(this.pairNumber);
      this.exampleNumbers.push(exampleNumber);
      return;
    }
    this.counts.values[entry] += count;
    this.seen.values[entry]++;
    if (this.lastPairs.values[entry] === this.pairNumber) return;
    this.lastPairs.values[entry] = this.pairNumber;
    this.pairs.values[entry]++;
    if (isFirstOfSource) this.sourcePairs.values[entry]++;
    if (example !== '' && shorter(this.exampleOf(entry), example) === example)
      this.exampleNumbers.values[entry] = exampleNumber;
  }

  private exampleOf(entry: number): ByteString {
    const number = this.exampleNumbers.values[entry];
    return number < 0 ? '' : this.examples[number];
  }

  /** The number of the key's entry. A new key is added, and gets the next number. */
  private find(key: string): number {
    const start = this.starts.values[this.size];
    this.reserve(start + key.length + 1);
    const { bytes, ints, slots } = this;
    const length = bytes.write(key, 4 * start, this.encoding);
    const end = start + ((length + 3) >> 2);
    for (let at = 4 * start + length; at < 4 * end; at++) bytes[at] = 0;
    let hash = length;
    for (let at = start; at < end; at++) {
      hash = Math.imul(hash ^ ints[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }

    let slot = hash & (slots.length - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const entry = slots[slot] - 1;
      if (this.hashes.values[entry] !== hash || this.lengths.values[entry] !== length) continue;
      let [at, other] = [start, this.starts.values[entry]];
      while (at < end && ints[at] === ints[other++]) at++;
      if (at === end) return entry;
    }
    this.starts.push(end);
    this.lengths.push(length);
    this.hashes.push(hash);
    slots[slot] = this.size;
    if (2 * this.size > slots.length) this.growSlots();
    return this.size - 1;
  }

  private reserve(ints: number): void {
    if (ints <= this.ints.length) return;
    const grown = new Int32Array(Math.ceil(1.5 * ints) + 1024);
    grown.set(this.ints);
    [this.ints, this.bytes] = [grown, Buffer.from(grown.buffer)];
  }

  private growSlots(): void {
    const slots = (this.slots = new Int32Array(2 * this.slots.length));
    for (let entry = 0; entry < this.size; entry++) {
      let slot = this.hashes.values[entry] & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = entry + 1;
    }
  }

  /** The tallies in the order of their keys' bytes. This empties the table. */
  *drain(): Iterable<Tally> {
    const { bytes, ints, size } = this;
    const starts = this.starts.view();
    // Read as big-endian and with the sign flipped, integers compare as their bytes do.
    const used = starts[size];
    for (let at = 0; at < used; at++) ints[at] = bytes.readInt32BE(4 * at) ^ (1 << 31);
    const order = sortSequences({ tokens: ints, starts, ends: starts.subarray(1) });
    for (let at = 0; at < used; at++) bytes.writeInt32BE(ints[at] ^ (1 << 31), 4 * at);
    for (const entry of order) {
      const start = 4 * starts[entry];
      yield {
        key: bytes.toString('latin1', start, start + this.lengths.values[entry]),
        count: this.counts.values[entry],
        seen: this.seen.values[entry],
        pairs: this.pairs.values[entry],
        sourcePairs: this.sourcePairs.values[entry],
        example: this.exampleOf(entry),
      };
    }
    const { lengths, hashes, seen, pairs, sourcePairs, lastPairs, counts, exampleNumbers } = this;
    for (const list of [lengths, hashes, seen, pairs, sourcePairs, lastPairs, counts, exampleNumbers])
      list.length = 0;
    this.starts.length = 1;
    this.slots.fill(0);
    [this.examples, this.exampleBytes] = [[], 0];
  }
}
