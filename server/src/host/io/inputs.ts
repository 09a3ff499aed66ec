import { UserError } from '../../base/errors';
import { linesOf } from '../../frontend/formats/grammar-file';
import { parseWeights } from '../../frontend/formats/weights';
import type { Features } from '../../engine/grammar/rule';
import type { InputOptions } from '../../engine/input/input-options';
import { InputSplitter, type NumberedInput } from '../../engine/input/input-splitter';
import { describeWarning } from '../../engine/input/input-warnings';
import { standardInput, UnreadableText, type OnProgress } from './byte-source';
import { countLines, textBlocks, type TextOptions } from './text-blocks';

export function requireOneStandardInput(paths: (string | undefined)[]): void {
  if (paths.filter((path) => path === standardInput).length > 1)
    throw new UserError('Only one file can come from standard input.');
}

/** As `textBlocks`, but unreadable text becomes a `UserError` that names its line. */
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

/** The lines of a file that goes line for line with others. */
export async function* readParallelLines(
  path: string,
  { encoding, onProgress }: TextOptions,
): AsyncIterable<string[]> {
  for await (const block of readTextBlocks(path, { encoding, onProgress, keepsStrayReturns: true }))
    yield linesOf(block);
}

export interface InputFileOptions extends InputOptions, Pick<TextOptions, 'encoding' | 'onProgress'> {
  /** Takes whole warnings, each of which starts with the file's path. */
  note?: (message: string) => void;
}

/** The inputs that are complete after each block of lines: many from a file, and one at a time from a person. */
export async function* readInputBatches(
  path: string,
  options: InputFileOptions,
): AsyncIterable<NumberedInput[]> {
  const ready: NumberedInput[] = [];
  const splitter = new InputSplitter((input) => ready.push(input), options);
  const isTyped = path === standardInput && process.stdin.isTTY;
  let [isFirstBlock, noted] = [true, 0];
  const noteWarnings = () => {
    const { all } = splitter.warnings;
    for (; noted < all.length; noted++) options.note?.(describeWarning(path, all[noted]));
  };
  try {
    for await (const lines of readParallelLines(path, options)) {
      splitter.pushAll(lines);
      const { refusal } = splitter;
      // One message for the file serves better than the same error for each line.
      if (refusal && isFirstBlock && ready.length > 1)
        throw new UserError(`${path}:${refusal.line + 1}: ${refusal.message}`);
      isFirstBlock = false;
      if (isTyped) noteWarnings();
      yield ready.splice(0);
    }
    splitter.flush();
    yield ready;
  } finally {
    if (!(isFirstBlock && splitter.refusal)) noteWarnings();
  }
}

export async function readWeights(path: string, encoding?: string): Promise<Features> {
  let all: string[] = [];
  for await (const lines of readLines(path, encoding)) all = all.concat(lines);
  const weights = parseWeights(all, path);
  if (weights.length === 0) throw new UserError(`${path} holds no weights.`);
  return weights;
}
