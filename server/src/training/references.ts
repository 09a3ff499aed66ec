import { UserError } from '../base/errors';
import { limits } from '../base/limits';
import { positionAt } from '../base/range';
import { splitWords } from '../base/text';
import { formatCount, plural } from '../base/wording';
import { charactersOf } from '../evaluate/measure';
import { isParsed, type Input } from '../input/input';
import { InputSplitter, type NumberedInput } from '../input/input-splitter';
import { readInputBatches, readLines } from '../io/inputs';
import type { DevSet } from '../tune/tuner';

export interface SentenceOptions {
  encoding?: string;
  /** Cut into characters, not words. */
  characters?: boolean;
}

/** The file that others must match line for line. */
export interface LeadingFile {
  path: string;
  count: number;
}

/** The words of a file's trees, or else of each of its lines, empty ones included. */
async function readWords(path: string, encoding?: string): Promise<{ words: string[]; line: number }[]> {
  const plain: { words: string[]; line: number }[] = [];
  const inputs: NumberedInput[] = [];
  const splitter = new InputSplitter((input) => inputs.push(input));
  for await (const lines of readLines(path, encoding)) {
    for (const text of lines) {
      plain.push({ words: splitWords(text), line: plain.length });
      splitter.push(text);
    }
  }
  splitter.flush();
  const parsed = inputs.filter(({ read }) => read.kind === 'input' && isParsed(read.input));
  if (parsed.length <= inputs.length / 2) return plain;
  return inputs.map(({ read, line }) => {
    if (read.kind === 'broken') throw new UserError(`${path}:${line + 1}: ${read.message}`);
    return { words: read.kind === 'input' ? read.input.words : [], line };
  });
}

export async function readSentences(
  path: string,
  { encoding, characters }: SentenceOptions,
  like?: LeadingFile,
): Promise<string[][]> {
  const sentences = (await readWords(path, encoding)).map(({ words, line }) => {
    const units = characters ? charactersOf(words) : words;
    if (units.length <= limits.treeWords) return units;
    const size = plural(units.length, characters ? 'character' : 'word');
    throw new UserError(
      `${path}:${line + 1}: The sentence has ${size}; the limit is ${formatCount(limits.treeWords)}.`,
    );
  });
  while (like && sentences.length > like.count && sentences.at(-1)!.length === 0) sentences.pop();
  if (like && like.count !== sentences.length) {
    throw new UserError(
      `${like.path} has ${plural(like.count, 'sentence')}, but ${path} has ${formatCount(sentences.length)}. ` +
        'They must match one for one; an empty line counts.',
    );
  }
  return sentences;
}

/** For each sentence, its references. An empty line is no reference, if another file has one for that sentence. */
export async function readReferences(
  paths: readonly string[],
  like: LeadingFile,
  options: SentenceOptions,
): Promise<string[][][]> {
  if (like.count === 0) throw new UserError(`${like.path} holds no sentence.`);
  const files: string[][][] = [];
  for (const path of paths) {
    const sentences = await readSentences(path, options, like);
    if (sentences.every((words) => words.length === 0)) throw new UserError(`${path} has only empty lines.`);
    files.push(sentences);
  }
  return files[0].map((_, at) => {
    const given = files.map((file) => file[at]).filter((words) => words.length > 0);
    return given.length > 0 ? given : [[]];
  });
}

export async function readDevSet(
  sourcePath: string,
  referencePaths: readonly string[],
  encoding?: string,
): Promise<DevSet> {
  const inputs: (Input | undefined)[] = [];
  for await (const batch of readInputBatches(sourcePath, { encoding })) {
    for (const { text, line, read } of batch) {
      if (read.kind === 'broken') {
        const position = positionAt(text, read.span.start, line);
        throw new UserError(`${sourcePath}:${position.line + 1}:${position.character + 1}: ${read.message}`);
      }
      inputs.push(read.kind === 'input' ? read.input : undefined);
    }
  }
  const like = { path: sourcePath, count: inputs.length };
  return { inputs, references: await readReferences(referencePaths, like, { encoding }) };
}
