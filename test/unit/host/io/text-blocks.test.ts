import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readLines } from '../../../../server/src/host/io/inputs';
import { textBlocks } from '../../../../server/src/host/io/text-blocks';
import { folderWith } from '../../../support/command';
import { runs } from '../../../support/runs';

async function linesIn(content, encoding) {
  const lines = [];
  for await (const block of readLines(join(folderWith({ file: content }), 'file'), encoding))
    lines.push(block);
  return lines.flat();
}

const text = 'NN(dog) -> 犬\n\nNN(𠮷) -> x\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

it.each([
  ['a byte-order mark', `\ufeff${text}`],
  ['a byte-order mark left by cat', text.replace('\n\n', '\n\n\ufeff')],
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['CR', text.replaceAll('\n', '\r')],
  ['no final newline', text.trimEnd()],
  ['UTF-16', utf16(`\ufeff${text}`)],
  ['UTF-16 big-endian', utf16(`\ufeff${text}`).swap16()],
  ['UTF-16 without a mark', utf16(text)],
  ['gzip', gzipSync(text)],
  ['gzip in two members', Buffer.concat([gzipSync(text.slice(0, 5)), gzipSync(text.slice(5))])],
])('reads a file with %s as the clean one', async (_, content) => {
  expect(await linesIn(content)).toEqual(['NN(dog) -> 犬', '', 'NN(𠮷) -> x']);
});

it('keeps lines whole across chunks', async () => {
  expect(await linesIn('犬犬\r\n'.repeat(100_000).slice(1))).toEqual(['犬', ...Array(99_999).fill('犬犬')]);
});

it('finds the same lines wherever the chunks end', async () => {
  const path = join(folderWith({}), 'file');
  const texts = fc.string({
    unit: fc.constantFrom('a', '犬', '\n', '\r', '\r\n'),
    maxLength: 200,
    size: 'max',
  });
  await fc.assert(
    fc.asyncProperty(texts, fc.integer({ min: 1, max: 20 }), async (text, chunkSize) => {
      writeFileSync(path, text);
      const blocks = [];
      for await (const block of textBlocks(path, { chunkSize })) blocks.push(block.toString());
      expect(blocks.filter((block) => !block.endsWith('\n'))).toEqual([]);
      expect(blocks.join('')).toBe(text.replace(/\r\n?/g, '\n').replace(/[^\n]$/, '$&\n'));
    }),
    { numRuns: runs(100) },
  );
});

it('reads a legacy encoding only when it is named', async () => {
  const eucJp = Buffer.from('610ab8a40a', 'hex');
  expect(await linesIn(eucJp, 'euc-jp')).toEqual(['a', '犬']);
  await expect(linesIn(eucJp)).rejects.toThrow(/file:2: This line is not valid UTF-8.*--encoding/);
  await expect(linesIn(Buffer.from('610ab80a', 'hex'), 'euc-jp')).rejects.toThrow(
    /file:2: This line is not valid EUC-JP/,
  );
});

it.each([
  [gzipSync(text).subarray(0, 20), /cut off/],
  [Buffer.from('fd377a585a000004', 'hex'), /xz file/],
  [`${'text '.repeat(20)}\n\0\0`, /file:2: .*not text/],
  [`a\n${'a'.repeat(2_000_000)}`, /file:2: .*limit of 1,000,000/],
])('says why it cannot go on (%#)', async (content, message) => {
  await expect(linesIn(content)).rejects.toThrow(message);
});
