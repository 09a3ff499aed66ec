import { UserError } from '../base/errors';
import { limits } from '../base/limits';
import { positionAt } from '../base/range';
import { formatCount, plural } from '../base/wording';
import { charactersOf, type References } from './evaluate/measure';
import type { TextFile } from './evaluate/tokenisation';
import type { Input } from '../engine/input/input';
import type { InputKind } from '../engine/input/input-options';
import { readInputBatches, type InputFileOptions } from '../host/io/inputs';
import type { DevSet } from './tune/tuner';

export interface SentenceOptions extends Pick<InputFileOptions, 'input' | 'treebank' | 'encoding' | 'note'> {
  /** Cut into characters, not words. */
  characters?: boolean;
}

/** How many sentences a file must have, and the file that sets that number. */
export interface ExpectedLength {
  path: string;
  count: number;
}

/** The words of each sentence or tree, empty ones included. */
async function readWords(
  path: string,
  options: SentenceOptions,
): Promise<{ words: string[]; line: number }[]> {
  const sentences = [];
  for await (const batch of readInputBatches(path, { ...options, purpose: 'scoring' })) {
    for (const { read, line } of batch) {
      if (read.kind === 'broken') throw new UserError(`${path}:${line + 1}: ${read.message}`);
      sentences.push({ words: read.kind === 'input' ? read.input.words : [], line });
    }
  }
  return sentences;
}

export async function readSentences(
  path: string,
  options: SentenceOptions,
  like?: ExpectedLength,
): Promise<string[][]> {
  const { characters } = options;
  const sentences = (await readWords(path, options)).map(({ words, line }) => {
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

export async function readReferenceFiles(
  paths: readonly string[],
  like: ExpectedLength,
  options: SentenceOptions,
): Promise<TextFile[]> {
  if (like.count === 0) throw new UserError(`${like.path} holds no sentence.`);
  const files: TextFile[] = [];
  for (const path of paths) {
    const sentences = await readSentences(path, options, like);
    if (sentences.every((words) => words.length === 0)) throw new UserError(`${path} has only empty lines.`);
    files.push({ path, sentences });
  }
  return files;
}

/** For each sentence, its references. An empty line is no reference, if another file has one for that sentence. */
export function bySentence(files: readonly TextFile[]): References {
  return files[0].sentences.map((_, at) => {
    const given = files.map(({ sentences }) => sentences[at]).filter((words) => words.length > 0);
    return given.length > 0 ? given : [[]];
  });
}

export async function readDevSet(
  sourcePath: string,
  referencePaths: readonly string[],
  options: InputFileOptions & { targetInput?: InputKind } = {},
): Promise<DevSet> {
  const inputs: (Input | undefined)[] = [];
  for await (const batch of readInputBatches(sourcePath, options)) {
    for (const { text, line, read } of batch) {
      if (read.kind === 'broken') {
        const position = positionAt(text, read.span.start, line);
        throw new UserError(`${sourcePath}:${position.line + 1}:${position.character + 1}: ${read.message}`);
      }
      inputs.push(read.kind === 'input' ? read.input : undefined);
    }
  }
  const like = { path: sourcePath, count: inputs.length };
  const { targetInput: input, treebank, encoding, note } = options;
  const files = await readReferenceFiles(referencePaths, like, { input, treebank, encoding, note });
  return { inputs, references: bySentence(files) };
}
