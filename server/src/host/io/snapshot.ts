import { open } from 'node:fs/promises';
import { DefaultDeserializer, DefaultSerializer } from 'node:v8';
import { crc32 } from 'node:zlib';

// Plain data as a file whose typed arrays are read straight into shared memory:
//
//   magic, the length of the description, a checksum of that length and all that follows
//   the description: the data without its arrays' contents
//   the arrays, each starting at a multiple of 8

const magic = Buffer.from('xrs-snapshot-1\n\n');
const headerBytes = magic.length + 8;
const arrayTypes = [Int32Array, Float32Array, Float64Array, Uint8Array];
const bytesPerRead = 1 << 24;

const padded = (bytes: number) => Math.ceil(bytes / 8) * 8;

class Describer extends DefaultSerializer {
  readonly contents: Buffer[] = [];
  private offset = 0;

  _writeHostObject(array: Int32Array): void {
    this.writeUint32(arrayTypes.findIndex((Type) => array instanceof Type));
    this.writeDouble(this.offset);
    this.writeDouble(array.length);
    const { buffer, byteOffset, byteLength } = array;
    this.contents.push(
      Buffer.from(buffer, byteOffset, byteLength),
      Buffer.alloc(padded(byteLength) - byteLength),
    );
    this.offset += padded(byteLength);
  }
}

class Rebuilder extends DefaultDeserializer {
  constructor(
    description: Buffer,
    private readonly memory: SharedArrayBuffer,
  ) {
    super(description);
  }

  _readHostObject(): unknown {
    return Reflect.construct(arrayTypes[this.readUint32()], [
      this.memory,
      this.readDouble(),
      this.readDouble(),
    ]);
  }
}

export function snapshotOf(data: unknown): Buffer[] {
  const describer = new Describer();
  describer.writeHeader();
  describer.writeValue(data);
  const parts = [describer.releaseBuffer(), ...describer.contents].filter(({ length }) => length > 0);
  const header = Buffer.concat([magic], headerBytes);
  header.writeUInt32LE(parts[0].length, magic.length);
  header.writeUInt32LE(
    parts.reduce((sum, part) => crc32(part, sum), parts[0].length),
    magic.length + 4,
  );
  return [header, ...parts];
}

/** Undefined if the file is no whole snapshot. */
export async function readSnapshot(path: string): Promise<unknown> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const { buffer: header } = await file.read(Buffer.alloc(headerBytes));
    const described = header.readUInt32LE(magic.length);
    if (!header.subarray(0, magic.length).equals(magic) || headerBytes + described > size) return undefined;
    const { buffer: description } = await file.read(Buffer.alloc(described));
    const memory = new SharedArrayBuffer(size - headerBytes - described);
    // All pieces are asked for at once, so that one is being read while the last is checked.
    const pieces = Array.from({ length: Math.ceil(memory.byteLength / bytesPerRead) }, (_, at) => {
      const start = at * bytesPerRead;
      const piece = Buffer.from(memory, start, Math.min(bytesPerRead, memory.byteLength - start));
      const reading = file.read(piece, 0, piece.length, headerBytes + described + start);
      reading.catch(() => {});
      return reading;
    });
    let sum = crc32(description, described);
    for (const piece of pieces) sum = crc32((await piece).buffer, sum);
    if (sum !== header.readUInt32LE(magic.length + 4)) return undefined;
    const rebuilder = new Rebuilder(description, memory);
    rebuilder.readHeader();
    return rebuilder.readValue();
  } finally {
    await file.close();
  }
}
