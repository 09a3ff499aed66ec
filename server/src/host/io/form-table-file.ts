import type { FormTableData } from '../../engine/grammar/morphology/form-table';
import { UnimorphReader } from '../../frontend/formats/unimorph';
import { chunkBytes, UnreadableText } from './byte-source';
import { textBlocks, type TextOptions } from './text-blocks';

/** A file that cannot be read to its end gives what came before, and a diagnostic that says why. */
export async function readFormTable(path: string, options: TextOptions): Promise<FormTableData> {
  const reader = new UnimorphReader(path);
  try {
    for await (const block of textBlocks(path, { ...options, chunkSize: chunkBytes.quick }))
      reader.push(block);
  } catch (error) {
    if (!(error instanceof UnreadableText)) throw error;
    reader.stop(error.message);
  }
  return reader.finish();
}
