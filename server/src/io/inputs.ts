import { UserError } from '../base/errors';
import { linesOf } from '../formats/grammar-file';
import { parseWeights } from '../formats/weights';
import type { Features } from '../grammar/rule';
import { InputSplitter, type NumberedInput } from '../input/input-splitter';
import { standardInput, UnreadableText, type OnProgress } from './byte-source';
import { countLines, textBlocks, type TextOptions } from './text-blocks';

export function requireOneStandardInput(paths: (string | undefined)[]): void {
  if (paths.filter((path) => path === standardInput).length > 1)
    throw new UserError('Only one file can come from standard input.');
}

/** As `textBlocks`, but a fault becomes a message with its line. */
export async function* readTextBlocks(path: string, options: TextOptions): AsyncIterable<Buffer> {
  let count = 0;
  try {
    for await (const block of textBlocks(path, options)) {
      count += countLines(block);
      yield block;
    }
  } catch (error) {
    throw error instanceof UnreadableText ? new UserError(`${path}:${count + 1}: ${error.message}`) : error;
  }
}

export async function* readLines(
  path: string,
  encoding?: string,
  onProgress?: OnProgress,
): AsyncIterable<string[]> {
  for await (const block of readTextBlocks(path, { encoding, onProgress })) yield linesOf(block);
}

/** The inputs that are complete after each block of lines: many from a file, and one at a time from a person. */
export async function* readInputBatches(
  path: string,
  { encoding, onProgress }: TextOptions,
): AsyncIterable<NumberedInput[]> {
  const ready: NumberedInput[] = [];
  const splitter = new InputSplitter((input) => ready.push(input));
  for await (const lines of readLines(path, encoding, onProgress)) {
    for (const line of lines) splitter.push(line);
    yield ready.splice(0);
  }
  splitter.flush();
  yield ready;
}

export async function readWeights(path: string, encoding?: string): Promise<Features> {
  let all: string[] = [];
  for await (const lines of readLines(path, encoding)) all = all.concat(lines);
  const weights = parseWeights(all, path);
  if (weights.length === 0) throw new UserError(`${path} holds no weights.`);
  return weights;
}
