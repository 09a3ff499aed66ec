import { UserError } from '../../base/errors';
import { readTextBlocks } from '../../host/io/inputs';
import type { BadPair } from '../bad-pair';
import { readTablePairs } from './columns';
import type { CorpusFileOptions, TextPair } from './text-pair';
import { readTmxPairs } from './tmx';

const pairsPerBatch = 1_000;

/** The pairs of a file that holds both languages: TSV, CSV, TMX, or lines of `source ||| target`. */
export async function* readCorpusFile(
  path: string,
  options: CorpusFileOptions,
): AsyncIterable<(TextPair | BadPair)[]> {
  if (/\.(xls[xmb]?|ods|numbers)$/i.test(path))
    throw new UserError(`${path} is a workbook, which is not read. Save its sheet as CSV, in UTF-8.`);
  // The whole file is held, since a quote on its last line can show how those before it are to be read.
  const blocks: Buffer[] = [];
  const { encoding, onProgress } = options;
  for await (const block of readTextBlocks(path, {
    encoding,
    onProgress,
    keepsStrayReturns: true,
    mayBeXml: true,
  }))
    blocks.push(block);
  const opening = blocks.find((block) => /\S/.test(block.toString()))?.toString();
  if (opening === undefined) throw new UserError(`${path} is empty.`);
  if (!/^\s*<(\?xml|!DOCTYPE|!--|tmx)\b/.test(opening) && !/\.tmx(\.gz)?$/i.test(path))
    return yield* readTablePairs(path, blocks, options);
  const pairs = await readTmxPairs(path, blocks, options);
  for (let at = 0; at < pairs.length; at += pairsPerBatch) yield pairs.slice(at, at + pairsPerBatch);
}
