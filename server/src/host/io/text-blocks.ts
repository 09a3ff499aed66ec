import { isAscii, isUtf8 } from 'node:buffer';
import { UserError } from '../../base/errors';
import { limits } from '../../base/limits';
import { formatCount } from '../../base/wording';
import { bytesOf, chunkBytes, peek, resume, UnreadableText, type OnProgress } from './byte-source';

// The one place where users' bytes become text.

const [lineFeed, carriageReturn] = [10, 13];

export function checkEncoding(encoding: string): string {
  try {
    return new TextDecoder(encoding.replace(/^latin-1$/i, 'latin1')).encoding;
  } catch {
    throw new UserError(`The encoding '${encoding}' is not known. Examples: gbk, euc-jp, shift_jis, latin1.`);
  }
}

/** The Unicode form that the first bytes show, by a byte-order mark or by the zero bytes of UTF-16. */
export function evidentEncoding(head: Buffer): string | undefined {
  const magic = head.toString('hex', 0, 4);
  if (magic === 'fffe0000' || magic === '0000feff')
    throw new UnreadableText('The file is UTF-32. Save it as UTF-8.');
  if (magic.startsWith('efbbbf')) return 'utf-8';
  if (magic.startsWith('fffe')) return 'utf-16le';
  if (magic.startsWith('feff')) return 'utf-16be';
  const zeros = [0, 0];
  head.subarray(0, 4096).forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) < Math.min(head.length, 4096) / 32) return undefined;
  return zeros[1] > 4 * zeros[0] ? 'utf-16le' : zeros[0] > 4 * zeros[1] ? 'utf-16be' : undefined;
}

/** A file that can be read as ASCII this far is not UTF-16, whatever it declares. */
function xmlEncoding(head: Buffer): string {
  const declared = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf-?16)([\w-]+)["']/i.exec(
    head.toString('latin1', 0, 100),
  );
  return declared ? checkEncoding(declared[1]) : 'utf-8';
}

/** Bytes that are not valid in the encoding become the byte FF, which is never valid in UTF-8. */
async function* recode(chunks: AsyncIterable<Buffer>, encoding: string): AsyncIterable<Buffer> {
  const decoder = new TextDecoder(encoding);
  const encode = (text: string) => {
    const bytes = Buffer.from(text);
    for (let at = bytes.indexOf('\ufffd'); at >= 0; at = bytes.indexOf('\ufffd', at + 1)) bytes[at] = 0xff;
    return bytes;
  };
  for await (const chunk of chunks) yield encode(decoder.decode(chunk, { stream: true }));
  yield encode(decoder.decode());
}

/** Legacy text is hardly ever valid UTF-8, but for CJK pairs that pass for two-byte characters. */
function isEvidentlyUtf8(chunk: Buffer, legacy: string): boolean {
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(chunk, { stream: true });
    return (/^(windows|iso-8859|koi8)/.test(legacy) ? /[\u0080-\uffff]/ : /[\u0800-\uffff]/).test(text);
  } catch {
    return false;
  }
}

/** One run may mix a UTF-8 grammar with legacy input, so the first bytes beyond ASCII decide. */
async function* recodeUnlessUtf8(chunks: AsyncIterable<Buffer>, legacy: string): AsyncIterable<Buffer> {
  const iterator = chunks[Symbol.asyncIterator]();
  try {
    for (let next = await iterator.next(); !next.done; next = await iterator.next()) {
      const first = next.value;
      if (isAscii(first)) {
        yield first;
        continue;
      }
      const rest = resume(first, iterator);
      return yield* isEvidentlyUtf8(first, legacy) ? rest : recode(rest, legacy);
    }
  } finally {
    await iterator.return?.();
  }
}

function withLineFeeds(block: Buffer): Buffer {
  if (!block.includes(carriageReturn)) return block;
  let length = 0;
  for (let at = 0; at < block.length; at++) {
    if (block[at] === carriageReturn && block[at + 1] === lineFeed) continue;
    block[length++] = block[at] === carriageReturn ? lineFeed : block[at];
  }
  return block.subarray(0, length);
}

/** For a file whose lines end in LF: a carriage return within a line stays, and any before its end go. */
function withoutFinalReturns(block: Buffer): Buffer {
  if (!block.includes(carriageReturn)) return block;
  let length = 0;
  for (const byte of block) {
    while (byte === lineFeed && block[length - 1] === carriageReturn) length--;
    block[length++] = byte;
  }
  return block.subarray(0, length);
}

/** More carriage returns than this before the first line feed are no accident. */
const mostStrayReturns = 8;

/** Whether the lines that start a file end in CR alone, as on the classic Mac OS. */
function endsLinesWithReturns(head: Buffer): boolean {
  const firstEnd = head.indexOf(lineFeed);
  const returns = head.toString('latin1', 0, firstEnd < 0 ? undefined : firstEnd).match(/\r[^\r]/g) ?? [];
  return returns.length > (firstEnd < 0 ? 0 : mostStrayReturns);
}

/** Joining files with `cat` leaves byte-order marks at the starts of lines. */
function withoutMarks(block: Buffer): Buffer {
  if (!block.includes('\ufeff')) return block;
  return Buffer.from(block.toString('latin1').replace(/(^|\n)(\xef\xbb\xbf)+/g, '$1'), 'latin1');
}

/** Parts a chunk after its first line end, so that only that much is copied to finish a line that was begun. */
function* joined(begun: Buffer, chunk: Buffer): Iterable<Buffer> {
  const firstEnd = begun.length === 0 ? 0 : chunk.indexOf(lineFeed) + 1 || chunk.length;
  if (begun.length > 0) yield Buffer.concat([begun, chunk.subarray(0, firstEnd)]);
  if (firstEnd < chunk.length) yield chunk.subarray(firstEnd);
}

async function* wholeLines(
  text: AsyncIterable<Buffer>,
  { onOpenEnd, keepsStrayReturns }: TextOptions,
): AsyncIterable<Buffer> {
  const [head, chunks] = keepsStrayReturns ? await peek(text, chunkBytes.thrifty) : [undefined, text];
  const returnEndsLine = !head || endsLinesWithReturns(head);
  const tidy = (block: Buffer) => withoutMarks((returnEndsLine ? withLineFeeds : withoutFinalReturns)(block));
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    for (const bytes of joined(rest, chunk)) {
      // A carriage return at the very end may be half of CRLF.
      const lastReturn = returnEndsLine ? bytes.subarray(0, -1).lastIndexOf(carriageReturn) : -1;
      const end = 1 + Math.max(bytes.lastIndexOf(lineFeed), lastReturn);
      const firstEnd = bytes.indexOf(lineFeed);
      if (
        (end === 0 ? bytes.length : firstEnd) > limits.lineBytes &&
        !(returnEndsLine && bytes.subarray(0, limits.lineBytes).includes(carriageReturn))
      ) {
        throw new UnreadableText(
          `The line is longer than the limit of ${formatCount(limits.lineBytes)} bytes.`,
        );
      }
      rest = bytes.subarray(end);
      if (end > 0) yield tidy(bytes.subarray(0, end));
    }
  }
  if (rest.length > 0 && rest.at(-1) !== carriageReturn) onOpenEnd?.();
  if (rest.length > 0) yield tidy(Buffer.concat([rest, Buffer.of(lineFeed)]));
}

function firstBadLine(block: Buffer): number {
  for (let start = 0, end; ; start = end) {
    end = block.indexOf(lineFeed, start) + 1;
    if (!isUtf8(block.subarray(start, end)) || block.subarray(start, end).includes(0)) return start;
  }
}

export interface TextOptions {
  /** For a file that does not show itself to be Unicode. */
  encoding?: string;
  onProgress?: OnProgress;
  /** Called before a last line that has no line end. */
  onOpenEnd?: () => void;
  /** One of `chunkBytes`. */
  chunkSize?: number;
  /**
   * Counts lines as `wc -l` does, for files that go line for line with others. By default each CR ends a line, as in an
   * editor. It does so too in a file that has no other line ends.
   */
  keepsStrayReturns?: boolean;
  /** Honours the encoding that an XML declaration names. */
  mayBeXml?: boolean;
}

/**
 * A file as UTF-8, in blocks of whole lines that each end in \n. Where it cannot go on, it yields the lines
 * before the error and then throws `UnreadableText`.
 */
export async function* textBlocks(path: string, options: TextOptions = {}): AsyncIterable<Buffer> {
  const { encoding: stated, onProgress, chunkSize } = options;
  const [head, chunks] = await peek(bytesOf(path, onProgress, chunkSize), 64);
  const encoding = evidentEncoding(head) ?? stated ?? (options.mayBeXml ? xmlEncoding(head) : 'utf-8');
  const toUtf8 = /^(utf-16|iso-2022)/.test(encoding) ? recode : recodeUnlessUtf8;
  for await (const block of wholeLines(encoding === 'utf-8' ? chunks : toUtf8(chunks, encoding), options)) {
    if (isUtf8(block) && !block.includes(0)) {
      yield block;
      continue;
    }
    const bad = firstBadLine(block);
    if (bad > 0) yield block.subarray(0, bad);
    if (block.includes(0, bad))
      throw new UnreadableText('This line holds a zero byte: the file is not text.');
    const advice =
      'Save the file as UTF-8, or name its encoding with --encoding (gbk, euc-jp, shift_jis, latin1, ...).';
    throw new UnreadableText(`This line is not valid ${encoding.toUpperCase()}. ${advice}`);
  }
}

export function countLines(block: Buffer): number {
  let lines = 0;
  for (let at = block.indexOf(lineFeed); at >= 0; at = block.indexOf(lineFeed, at + 1)) lines++;
  return lines;
}
