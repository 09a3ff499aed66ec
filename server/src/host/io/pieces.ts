export type Pieces = Iterable<string | Buffer> | AsyncIterable<string | Buffer>;

const charactersPerPiece = 1 << 16;

/** Lines in pieces that are worth a write. */
export function* inPieces(lines: Iterable<string>, encoding: BufferEncoding = 'utf8'): Iterable<Buffer> {
  let text = '';
  for (const line of lines) {
    if ((text += `${line}\n`).length < charactersPerPiece) continue;
    yield Buffer.from(text, encoding);
    text = '';
  }
  if (text !== '') yield Buffer.from(text, encoding);
}
