import { UserError } from '../base/errors';
import { FileSurvey } from '../engine/input/file-survey';
import { sentenceTooLong, type Input, type ReadInput } from '../engine/input/input';
import type { InputKind, InputOptions } from '../engine/input/input-options';
import { InputReader } from '../engine/input/input-reader';
import type { NumberedInput } from '../engine/input/input-splitter';
import { describeWarning, InputWarnings } from '../engine/input/input-warnings';
import { readInputBatches, type InputFileOptions } from '../host/io/inputs';
import { BadPair } from './bad-pair';
import { readCorpusFile } from './corpus-file/read';
import type { CorpusFileOptions } from './corpus-file/text-pair';
import { ItemReader } from './parallel-files';

/** The sentences of a corpus: in the files `source` and `target`, or together in `corpus`. */
export interface SentenceFiles extends CorpusFileOptions, Pick<InputFileOptions, 'input' | 'treebank'> {
  /** How to read the target, as `input` says how to read the source. */
  targetInput?: InputKind;
  source?: string;
  target?: string;
  corpus?: string;
}

/** The file that a message about that side names. */
export const pathOfSide = (files: SentenceFiles, side: 'source' | 'target') => (files.corpus ?? files[side])!;

/** Checks the sentences or trees of one side of the corpus. */
export class Side {
  private trees = 0;
  private sentences = 0;

  /** `prepare` may cut a sentence into other words. */
  constructor(
    readonly path: string,
    private readonly needsTrees: boolean,
    private readonly prepare = (input: Input) => input,
  ) {}

  accept({ read, line }: { read: ReadInput; line: number }): Input | BadPair {
    const bad = (message: string, severity?: 'warning') => new BadPair(this.path, line, message, severity);
    if (read.kind === 'failed-parse') return bad('This is a failed parse.', 'warning');
    if (read.kind === 'broken') return bad(read.message);
    const input = this.prepare(read.input);
    const { words, tree } = input;
    if (words.length === 0) return bad('The sentence is empty.', 'warning');
    if (tree) this.trees++;
    else this.sentences++;
    const error = this.needsTrees && !tree ? 'This is no tree.' : sentenceTooLong(words.length);
    return error ? bad(error) : input;
  }

  check(): void {
    if (this.needsTrees && this.trees === 0 && this.sentences > 0)
      throw new UserError(
        `${this.path} holds sentences, but this method needs Penn trees there. The method hiero needs none.`,
      );
  }
}

export class SideReader extends ItemReader<NumberedInput> {
  constructor(path: string, options: InputFileOptions) {
    super(path, readInputBatches(path, options));
  }

  isBlank({ text }: NumberedInput): boolean {
    return text.trim() === '';
  }
}

type Row = NumberedInput[] | BadPair;

/** Reads each cell of a corpus file as a line of a file of its own would be read. */
async function* readCells(path: string, files: SentenceFiles, sides: InputOptions[]): AsyncIterable<Row[]> {
  const warnings = new InputWarnings();
  const surveys = sides.map(() => new FileSurvey());
  const readers = sides.map((options, side) => new InputReader(options, surveys[side], warnings));
  for await (const pairs of readCorpusFile(path, files)) {
    for (const pair of pairs)
      if (!(pair instanceof BadPair))
        [pair.source, pair.target].forEach((text, side) => surveys[side].add(text));
    yield pairs.map((pair) => {
      if (pair instanceof BadPair) return pair;
      const { source, target, line } = pair;
      return [source, target].map((text, side) => ({ text, line, read: readers[side].read(text, line) }));
    });
  }
  for (const warning of warnings.all) files.note?.(describeWarning(path, warning));
}

class RowReader extends ItemReader<Row> {
  isBlank(row: Row): boolean {
    return !(row instanceof BadPair) && row.every(({ text }) => text === '');
  }
}

export interface PairReader {
  files: ItemReader<unknown>[];
  /** The next source and target, or why a row has none. Each of `files` must have more. */
  take(): Row;
}

/** With `retokenises`, the words that are read here do not count, so nothing warns of how they were split. */
export function openPairs(files: SentenceFiles, retokenises: boolean): PairReader {
  const { input, targetInput, treebank, encoding, onProgress, note } = files;
  const common = { treebank, encoding, note, retokenises };
  const forSource = { ...common, input, purpose: 'aligned-source' } as const;
  const forTarget = { ...common, input: targetInput, onProgress, purpose: 'aligned-target' } as const;
  if (files.corpus !== undefined) {
    const rows = new RowReader(files.corpus, readCells(files.corpus, files, [forSource, forTarget]), 'pair');
    return { files: [rows], take: () => rows.take() };
  }
  const sides = [new SideReader(files.source!, forSource), new SideReader(files.target!, forTarget)];
  return { files: sides, take: () => sides.map((side) => side.take()) };
}
