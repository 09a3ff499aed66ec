const bytesWorthSharing = 1 << 18;
/** How many times its size a large array can grow where it lies. Until then that is only address space. */
const roomToGrow = 256;
const mostBytesOfRoom = 2 ** 32;

type NumberArray = Uint8Array | Int32Array | Float32Array | Float64Array;
type ArrayType<Values> = { new (buffer: ArrayBufferLike, start: number, length: number): Values } & Pick<
  NumberArray,
  'BYTES_PER_ELEMENT'
>;

/** A large array lies in shared memory, so that sending it to a worker does not copy it. */
export function sharedIfLarge<Values extends NumberArray>(Type: ArrayType<Values>, length: number): Values {
  const bytes = length * Type.BYTES_PER_ELEMENT;
  return new Type(
    bytes >= bytesWorthSharing ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes),
    0,
    length,
  );
}

/** The parts end to end, in shared memory if they are large. */
export function joined<Values extends NumberArray>(
  Type: ArrayType<Values>,
  parts: readonly NumberArray[],
): Values {
  const whole = sharedIfLarge(
    Type,
    parts.reduce((length, part) => length + part.length, 0),
  );
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function memoryThatCanGrow(bytes: number): ArrayBufferLike {
  if (bytes < bytesWorthSharing) return new ArrayBuffer(bytes);
  try {
    const maxByteLength = Math.min(roomToGrow * bytes, Math.max(mostBytesOfRoom, 4 * bytes));
    return new SharedArrayBuffer(bytes, { maxByteLength });
  } catch {
    // The address space may be limited.
    return new SharedArrayBuffer(bytes);
  }
}

/** Typed arrays that grow. `values` is replaced on growth, so do not hold it across a push. */
class Growable<Values extends NumberArray> {
  length = 0;

  constructor(public values: Values) {}

  reserve(extra: number): void {
    if (this.length + extra > this.values.length)
      this.grow(Math.max(this.length + extra, 2 * this.values.length));
  }

  /** In place if it can, since an outgrown array takes memory until it is collected. */
  private grow(capacity: number): void {
    const { values } = this;
    const { buffer } = values;
    const Type = values.constructor as unknown as ArrayType<Values>;
    const bytes = capacity * values.BYTES_PER_ELEMENT;
    const hasRoom = buffer instanceof SharedArrayBuffer && bytes <= buffer.maxByteLength;
    if (hasRoom) buffer.grow(bytes);
    this.values = new Type(hasRoom ? buffer : memoryThatCanGrow(bytes), 0, capacity);
    if (!hasRoom) this.values.set(values.subarray(0, this.length));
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

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }
}

export class FloatList extends Growable<Float64Array> {
  constructor() {
    super(new Float64Array(16));
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }
}

export class ByteList extends Growable<Uint8Array> {
  constructor() {
    super(new Uint8Array(64));
  }
}
