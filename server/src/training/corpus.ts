import { UserError } from '../base/errors';
import { splitWords } from '../base/text';
import { plural } from '../base/wording';
import { agreement, combine, type Combination } from './extract/alignment';
import type { SentencePair } from './extract/pair';
import { sentenceTooLong, type Input } from '../engine/input/input';
import type { InputKind } from '../engine/input/input-options';
import type { NumberedInput } from '../engine/input/input-splitter';
import { readInputBatches, requireOneStandardInput, type InputFileOptions } from '../host/io/inputs';
import { Alignments } from './alignments';
import { BadPair } from './bad-pair';
import { allHaveMore, ItemReader } from './parallel-files';

export interface CorpusFiles extends Pick<
  InputFileOptions,
  'input' | 'treebank' | 'encoding' | 'onProgress' | 'note'
> {
  /** How to read the target, as `input` says how to read the source. */
  targetInput?: InputKind;
  source: string;
  target: string;
  align: string;
  reverseAlign?: string;
  /** Parses of the source sentences, some of which may have failed. */
  sourceTrees?: string;
}

export function corpusPaths(files: CorpusFiles): (string | undefined)[] {
  return [files.source, files.target, files.align, files.reverseAlign, files.sourceTrees];
}

interface CorpusNeeds {
  needsTrees: readonly ('source' | 'target')[];
  combination: Combination | 'sure-and-possible';
}

export interface NumberedPair extends SentencePair {
  /** In the source file, from 0. */
  line: number;
}

/** Checks on a whole file, such as for reversed links, see this many pairs before any pair is used. */
const batchSize = 500;

/** Reads the sentences or trees of one side of the corpus. */
class SideReader extends ItemReader<NumberedInput> {
  private trees = 0;
  private sentences = 0;

  constructor(
    path: string,
    options: InputFileOptions,
    private readonly needsTrees: boolean,
  ) {
    super(path, readInputBatches(path, options));
  }

  isBlank({ text }: NumberedInput): boolean {
    return text.trim() === '';
  }

  next(): Input | BadPair {
    const { read, line } = this.take();
    const bad = (message: string, severity?: 'warning') => new BadPair(this.path, line, message, severity);
    if (read.kind === 'failed-parse') return bad('This is a failed parse.', 'warning');
    if (read.kind === 'broken') return bad(read.message);
    const { words, tree } = read.input;
    if (words.length === 0) return bad('The sentence is empty.', 'warning');
    if (tree) this.trees++;
    else this.sentences++;
    const error = this.needsTrees && !tree ? 'This is no tree.' : sentenceTooLong(words.length);
    return error ? bad(error) : read.input;
  }

  check(): void {
    if (this.needsTrees && this.trees === 0 && this.sentences > 0)
      throw new UserError(`${this.path} holds sentences, but this method needs Penn trees there.`);
  }
}

/**
 * Some aligners also split words at Unicode spaces. If a link points past the last word, split the sentence that way.
 */
function splitAsAligner(side: Input, wordsNeeded: number[]): Input {
  const needed = Math.max(...wordsNeeded);
  if (side.tree || needed <= side.words.length) return side;
  const words = splitWords(side.words.join(' '));
  return needed <= words.length ? { words } : side;
}

/** The pairs of a word-aligned corpus, in batches; in place of each bad one, the reason. */
export async function* readCorpus(
  files: CorpusFiles,
  { needsTrees, combination }: CorpusNeeds,
): AsyncIterable<(NumberedPair | BadPair)[]> {
  const { input, targetInput, treebank, encoding, onProgress, note } = files;
  requireOneStandardInput(corpusPaths(files));
  const forSource = { treebank, encoding, note, purpose: 'aligned-source' } as const;
  const forTarget = { ...forSource, input: targetInput, onProgress, purpose: 'aligned-target' } as const;
  const sources = new SideReader(files.source, { ...forSource, input }, needsTrees.includes('source'));
  const targets = new SideReader(files.target, forTarget, needsTrees.includes('target'));
  const trees =
    files.sourceTrees === undefined ? undefined : new SideReader(files.sourceTrees, forSource, true);
  const directions = [files.align, files.reverseAlign ?? []]
    .flat()
    .map((path) => new Alignments(path, encoding));
  const readers = [sources, targets, trees ?? [], directions].flat();

  function nextPair(): NumberedPair | BadPair {
    const { line } = sources.peek();
    const parsed = trees?.next();
    const [source, target] = [sources.next(), targets.next()].map((side, index) =>
      side instanceof BadPair
        ? side
        : splitAsAligner(
            side,
            directions.map((one) => one.wordsNeeded(index)),
          ),
    );
    const [forward, reverse] = directions.map((direction) => direction.next(source, target));
    if (source instanceof BadPair) return source;
    if (target instanceof BadPair) return target;
    if (forward instanceof BadPair) return forward;
    if (reverse instanceof BadPair) return reverse;
    if (parsed instanceof BadPair && parsed.severity === 'error') return parsed;
    const tree = parsed instanceof BadPair ? undefined : (parsed ?? source).tree;
    if (tree && tree.words.length !== source.words.length)
      return new BadPair(
        files.source,
        line,
        `The sentence has ${plural(source.words.length, 'word')}, but its tree has ${tree.words.length}.`,
      );
    if (forward.length === 0 && !reverse?.length)
      return new BadPair(files.align, directions[0].line, 'No word is aligned.', 'warning');
    const pair = { source: { ...source, tree }, target, line };
    if (!reverse) return { ...pair, links: forward };
    if (combination !== 'sure-and-possible')
      return { ...pair, links: combine(forward, reverse, combination) };
    const { sure, possible } = agreement(forward, reverse);
    return { ...pair, links: sure, possible };
  }

  try {
    let hasMore = true;
    while (hasMore) {
      const batch: (NumberedPair | BadPair)[] = [];
      while (batch.length < batchSize) {
        hasMore = await allHaveMore(readers);
        if (!hasMore) break;
        batch.push(nextPair());
      }
      for (const reader of readers) reader.check();
      yield batch;
    }
  } finally {
    for (const reader of readers) await reader.close();
  }
}
