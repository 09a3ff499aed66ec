const shardBits = 8;
const fullest = 0.8;
const quickGrowthUpTo = 1 << 13;

/**
 * Records of a few 32-bit fields, found by a 64-bit hash, for tens of millions of keys. It grows a shard at a
 * time and in small steps, so that it never needs much more memory than its records fill.
 */
export class HashRecords {
  /** After `find`: the arrays that hold the record, as integers and as floats, and whether it was just made. */
  ints = new Int32Array(0);
  floats = new Float32Array(0);
  isNew = false;
  /** Only keeps the compiler from dropping the reads. */
  prefetched = 0;
  private readonly width: number;
  private readonly shards: {
    ints: Int32Array<ArrayBuffer>;
    floats: Float32Array<ArrayBuffer>;
    slots: number;
    used: number;
  }[];

  constructor(fields: number) {
    this.width = 2 + fields;
    this.shards = Array.from({ length: 1 << shardBits }, () => ({
      ints: this.ints,
      floats: this.floats,
      slots: 0,
      used: 0,
    }));
  }

  /** The place of the record's first field. A new record's fields are 0. */
  find(high: number, low: number): number {
    const shard = this.shards[high >>> (32 - shardBits)];
    if (shard.used >= shard.slots * fullest) this.grow(shard);
    const { ints } = shard;
    // 0 marks a free slot.
    const key = high | (1 << 31);
    const at = this.probe(ints, shard.slots, key, low);
    this.ints = ints;
    this.floats = shard.floats;
    if ((this.isNew = ints[at] === 0)) {
      ints[at] = key;
      ints[at + 1] = low;
      shard.used++;
    }
    return at + 2;
  }

  /** Reads the memory that `find` will need. In a loop of their own, many such reads are under way at once. */
  prefetch(high: number, low: number): void {
    const { ints, slots } = this.shards[high >>> (32 - shardBits)];
    if (slots > 0) this.prefetched ^= ints[this.firstPlace(slots, low)];
  }

  private firstPlace(slots: number, low: number): number {
    return (((low >>> 0) * slots * 2 ** -32) | 0) * this.width;
  }

  private probe(ints: Int32Array, slots: number, key: number, low: number): number {
    const { width } = this;
    let at = this.firstPlace(slots, low);
    while (ints[at] !== 0 && (ints[at] !== key || ints[at + 1] !== low))
      if ((at += width) === ints.length) at = 0;
    return at;
  }

  private grow(shard: HashRecords['shards'][number]): void {
    const { width } = this;
    const old = shard.ints;
    shard.slots = shard.slots < quickGrowthUpTo ? Math.max(8, shard.slots * 4) : Math.ceil(shard.slots * 1.3);
    const ints = (shard.ints = new Int32Array(shard.slots * width));
    shard.floats = new Float32Array(ints.buffer);
    for (let from = 0; from < old.length; from += width) {
      if (old[from] === 0) continue;
      const at = this.probe(ints, shard.slots, old[from], old[from + 1]);
      for (let field = 0; field < width; field++) ints[at + field] = old[from + field];
    }
  }
}
