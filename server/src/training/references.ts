import { UserError } from '../base/errors';
import { limits } from '../base/limits';
import { positionAt } from '../base/range';
import { formatCount, plural } from '../base/wording';
import { charactersOf, type Sentence } from './evaluate/measure';
import { scoredWords, type Tokenisation } from './evaluate/tokenisers';
import { FileSurvey } from '../engine/input/file-survey';
import type { TextFile } from './evaluate/tokenisation';
import type { Input } from '../engine/input/input';
import type { InputKind } from '../engine/input/input-options';
import { readInputBatches, readParallelLines, type InputFileOptions } from '../host/io/inputs';
import type { DevSet } from './tune/tuner';

export interface SentenceOptions extends Pick<InputFileOptions, 'input' | 'treebank' | 'encoding' | 'note'> {
  /** Cut into characters, not words. */
  characters?: boolean;
  /** The file is raw text, unless `input` says otherwise, and is cut in this way. */
  tokenisation?: Tokenisation;
}

/** How many sentences a file must have, and the file that sets that number. */
export interface ExpectedLength {
  path: string;
  count: number;
}

type NumberedSentence = Sentence & { line: number };

/** Each sentence or tree, empty ones included. */
async function readSentencesOrTrees(path: string, options: SentenceOptions): Promise<NumberedSentence[]> {
  const { characters, tokenisation } = options;
  const sentences = [];
  for await (const batch of readInputBatches(path, { ...options, purpose: 'scoring' })) {
    for (const { read, line } of batch) {
      if (read.kind === 'broken') throw new UserError(`${path}:${line + 1}: ${read.message}`);
      const written = read.kind === 'input' ? read.input.words : [];
      const text = written.join(' ');
      const words = tokenisation
        ? scoredWords(text, tokenisation)
        : characters
          ? charactersOf(written)
          : written;
      sentences.push({ text, words, line });
    }
  }
  return sentences;
}

/** Each line as it stands, whatever it looks like. */
async function readRawText(
  path: string,
  tokenisation: Tokenisation,
  { encoding, input, note }: SentenceOptions,
): Promise<NumberedSentence[]> {
  const sentences: NumberedSentence[] = [];
  const survey = new FileSurvey();
  for await (const lines of readParallelLines(path, { encoding })) {
    for (const text of lines) {
      survey.add(text);
      sentences.push({ text, words: scoredWords(text, tokenisation), line: sentences.length });
    }
  }
  const coloured = sentences.find(({ text }) => text.includes('\x1b['));
  if (coloured)
    note?.(
      `${path}:${coloured.line + 1}: warning: This line holds a terminal's colour codes, which are read as text.`,
    );
  const warn = (message: string) => input === undefined && note?.(`${path}: warning: ${message}`);
  if (survey.conlluRows > survey.sentences)
    warn('This looks like CoNLL-U, but is read as text. To take its words, give --input conllu.');
  else if (survey.certainTrees > survey.sentences)
    warn('This looks like trees, but is read as text. To take their words, give --input trees.');
  else if (2 * sentences.filter(({ text }) => text.trim().includes('\t')).length > sentences.length)
    warn('Its lines hold tabs, which are read as spaces. Give each reference a file of its own.');
  return sentences;
}

export async function readSentences(
  path: string,
  options: SentenceOptions,
  like?: ExpectedLength,
): Promise<Sentence[]> {
  const { characters, tokenisation, input = 'sentences' } = options;
  const sentences = await (tokenisation && input === 'sentences'
    ? readRawText(path, tokenisation, options)
    : readSentencesOrTrees(path, options));
  for (const { words, line } of sentences) {
    if (words.length <= limits.treeWords) continue;
    const size = plural(words.length, characters || tokenisation?.tokenize === 'char' ? 'character' : 'word');
    throw new UserError(
      `${path}:${line + 1}: The sentence has ${size}; the limit is ${formatCount(limits.treeWords)}.`,
    );
  }
  while (like && sentences.length > like.count && sentences.at(-1)!.words.length === 0) sentences.pop();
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
    if (sentences.every(({ words }) => words.length === 0))
      throw new UserError(`${path} has only empty lines.`);
    files.push({ path, sentences });
  }
  return files;
}

/**
 * For each sentence, its references. An empty line is no reference if another file has one for that sentence, unless
 * `keepsEmpty`, which is sacreBLEU's way.
 */
export function bySentence(files: readonly TextFile[], keepsEmpty = false): Sentence[][] {
  return files[0].sentences.map((first, at) => {
    const given = files
      .map(({ sentences }) => sentences[at])
      .filter(({ words }) => keepsEmpty || words.length > 0);
    return given.length > 0 ? given : [first];
  });
}

export async function readDevSet(
  sourcePath: string,
  referencePaths: readonly string[],
  options: InputFileOptions & { targetInput?: InputKind; tokenisation?: Tokenisation } = {},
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
  const { targetInput: input, treebank, encoding, note, tokenisation } = options;
  const files = await readReferenceFiles(referencePaths, like, {
    input,
    treebank,
    encoding,
    note,
    tokenisation,
  });
  const references = bySentence(files, tokenisation !== undefined).map((own) =>
    own.map(({ words }) => words),
  );
  return { inputs, references, tokenisation };
}
