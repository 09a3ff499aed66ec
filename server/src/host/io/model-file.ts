import { UserError } from '../../base/errors';
import { fileName } from '../../base/wording';
import { ArpaError, ArpaReader } from '../../frontend/formats/arpa';
import type { ModelData } from '../../engine/grammar/model-data';
import { bytesOf, chunkBytes, UnreadableText } from './byte-source';
import { textBlocks, type TextOptions } from './text-blocks';

async function refuseBinary(path: string): Promise<void> {
  for await (const head of bytesOf(path)) {
    const opening = head.toString('latin1', 0, 64);
    const maker = opening.startsWith('mmap lm ')
      ? 'KenLM'
      : opening.startsWith('SRILM_BINARY')
        ? 'SRILM'
        : /^Q?blmt/.test(opening)
          ? 'IRSTLM'
          : undefined;
    if (!maker) return;
    const advice =
      maker === 'KenLM'
        ? 'Name the ARPA file that build_binary made it from, or write that again with lmplz'
        : 'Write it as ARPA text';
    throw new UserError(
      `${fileName(path)} is a binary model of ${maker}, which cannot be read. ${advice}; gzip is fine.`,
    );
  }
}

export async function readModel(path: string, options: TextOptions): Promise<ModelData> {
  const reader = new ArpaReader(path);
  try {
    await refuseBinary(path);
    for await (const block of textBlocks(path, { ...options, chunkSize: chunkBytes.thrifty }))
      reader.push(block);
    return reader.finish();
  } catch (error) {
    if (!(error instanceof ArpaError || error instanceof UnreadableText)) throw error;
    throw new UserError(
      `${fileName(path)}:${(error instanceof ArpaError ? error.line : reader.line) + 1}: ${error.message}`,
    );
  }
}
