import { UserError } from '../base/errors';
import { formatCount, plural } from '../base/wording';
import { agreement, combine, parseLinks, type Combination } from '../extract/alignment';
import type { SentencePair } from '../extract/pair';
import type { Link } from '../grammar/rule';
import { sentenceTooLong, type Input } from '../input/input';
import type { NumberedInput } from '../input/input-splitter';
import { readInputBatches, readLines, requireOneStandardInput } from '../io/inputs';
import type { TextOptions } from '../io/text-blocks';
import { allHaveMore, ItemReader } from './parallel-files';

export interface CorpusFiles extends Pick<TextOptions, 'encoding' | 'onProgress'> {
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

/** Why a pair is skipped. A warning is for what parsers and aligners do in the normal course of things. */
export class BadPair {
  constructor(
    readonly path: string,
    /** From 0. */
    readonly line: number,
    readonly message: string,
    readonly severity: 'error' | 'warning' = 'error',
  ) {}
}

export interface NumberedPair extends SentencePair {
  /** In the source file, from 0. */
  line: number;
}

/** Faults of a whole file are judged on this many pairs, before any of them is handed on. */
const batchSize = 500;

class Side extends ItemReader<NumberedInput> {
  private trees = 0;
  private sentences = 0;

  constructor(
    path: string,
    options: TextOptions,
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
    const fault = this.needsTrees && !tree ? 'This is no tree.' : sentenceTooLong(words.length);
    return fault ? bad(fault) : read.input;
  }

  check(): void {
    if (this.needsTrees && this.trees === 0 && this.sentences > 0)
      throw new UserError(`${this.path} holds sentences, but this method needs Penn trees there.`);
  }
}

class Alignments extends ItemReader<string> {
  private fitOnlyAsGiven = 0;
  private fitOnlyReversed = 0;
  private withoutZero = 0;
  private withZero = 0;

  constructor(path: string, encoding: string | undefined) {
    super(path, readLines(path, encoding), 'line');
  }

  isBlank(line: string): boolean {
    return line.trim() === '';
  }

  next(source: Input | BadPair, target: Input | BadPair): Link[] | BadPair {
    const links = parseLinks(this.take());
    const bad = (message: string) => new BadPair(this.path, this.count - 1, message);
    if (typeof links === 'string') return bad(links);
    if (source instanceof BadPair || target instanceof BadPair) return links;
    const [sourceWords, targetWords] = [source.words.length, target.words.length];
    const outside = links.find(([from, to]) => from >= sourceWords || to >= targetWords);
    const fitsReversed = links.every(([from, to]) => to < sourceWords && from < targetWords);
    if (outside && fitsReversed) this.fitOnlyReversed++;
    if (!outside && !fitsReversed) this.fitOnlyAsGiven++;
    if (links.some((link) => link.includes(0))) this.withZero++;
    else if (outside) this.withoutZero++;
    if (!outside) return links;
    return bad(
      `The link ${outside.join('-')} points outside a pair of ${sourceWords} and ${plural(targetWords, 'word')}.`,
    );
  }

  check(): void {
    const { path, count, fitOnlyReversed, withoutZero } = this;
    const many = count / 10;
    if (fitOnlyReversed > Math.max(this.fitOnlyAsGiven, many))
      throw new UserError(
        `The alignments in ${path} look reversed: ${formatCount(fitOnlyReversed)} of the first ${plural(count, 'line')} fit only with the target first. Write the source index first, or swap --source and --target.`,
      );
    if (this.withZero === 0 && withoutZero > many)
      throw new UserError(`The alignments in ${path} seem to count words from 1. Count them from 0.`);
  }
}

/** The pairs of a word-aligned corpus, in batches; in place of each bad one, the reason. */
export async function* readCorpus(
  files: CorpusFiles,
  { needsTrees, combination }: CorpusNeeds,
): AsyncIterable<(NumberedPair | BadPair)[]> {
  const { encoding, onProgress } = files;
  requireOneStandardInput(corpusPaths(files));
  const sources = new Side(files.source, { encoding }, needsTrees.includes('source'));
  const targets = new Side(files.target, { encoding, onProgress }, needsTrees.includes('target'));
  const trees = files.sourceTrees === undefined ? undefined : new Side(files.sourceTrees, { encoding }, true);
  const directions = [files.align, files.reverseAlign ?? []]
    .flat()
    .map((path) => new Alignments(path, encoding));
  const readers = [sources, targets, trees ?? [], directions].flat();

  function nextPair(): NumberedPair | BadPair {
    const { line } = sources.peek();
    const [source, target, parsed] = [sources.next(), targets.next(), trees?.next()];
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
      return new BadPair(files.align, directions[0].count - 1, 'No word is aligned.', 'warning');
    const pair = { source: { ...source, tree }, target, line };
    if (!reverse) return { ...pair, links: forward };
    if (combination !== 'sure-and-possible')
      return { ...pair, links: combine(forward, reverse, combination) };
    const { sure, possible } = agreement(forward, reverse);
    return { ...pair, links: sure, possible };
  }

  try {
    for (let goesOn = true; goesOn;) {
      const batch: (NumberedPair | BadPair)[] = [];
      while (batch.length < batchSize && (goesOn = await allHaveMore(readers))) batch.push(nextPair());
      for (const reader of readers) reader.check();
      yield batch;
    }
  } finally {
    for (const reader of readers) await reader.close();
  }
}
