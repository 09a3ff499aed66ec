const bytesWorthSharing = 1 << 20;
const bytesWorthLeaps = 1 << 24;

/** A large array lies in shared memory, so that sending it to a worker does not copy it. */
export function sharedIfLarge<Type extends typeof Int32Array | typeof Float32Array | typeof Float64Array>(
  Type: Type,
  length: number,
): Type['prototype'] {
  const bytes = length * Type.BYTES_PER_ELEMENT;
  return Reflect.construct(Type, [
    bytes >= bytesWorthSharing ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes),
  ]);
}

/** Typed arrays that grow. `values` is replaced on growth, so do not hold it across a push. */
abstract class Growable<Values extends Int32Array | Float64Array> {
  length = 0;

  constructor(public values: Values) {}

  protected abstract allocate(capacity: number): Values;

  reserve(extra: number): void {
    if (this.length + extra <= this.values.length) return;
    // Pages that are never written take no memory, whereas an outgrown array does until it is collected.
    const { byteLength, length } = this.values;
    const factor = byteLength >= bytesWorthSharing / 2 && byteLength <= bytesWorthLeaps ? 8 : 2;
    const grown = this.allocate(Math.max(this.length + extra, length * factor));
    grown.set(this.view());
    this.values = grown;
  }

  view(): Values {
    return this.values.subarray(0, this.length) as Values;
  }
}

// Each class has its own `push`, so that the engine sees one array type per call site.
export class IntList extends Growable<Int32Array> {
  constructor() {
    super(new Int32Array(16));
  }

  protected allocate(capacity: number): Int32Array {
    return sharedIfLarge(Int32Array, capacity);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }
}

export class FloatList extends Growable<Float64Array> {
  constructor() {
    super(new Float64Array(16));
  }

  protected allocate(capacity: number): Float64Array {
    return sharedIfLarge(Float64Array, capacity);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }
}
