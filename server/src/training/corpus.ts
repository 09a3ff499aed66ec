import { splitWords } from '../base/text';
import { plural } from '../base/wording';
import { agreement, combine, type Combination } from './extract/alignment';
import type { SentencePair } from './extract/pair';
import type { Link } from '../engine/grammar/rule';
import type { Input } from '../engine/input/input';
import { requireOneStandardInput } from '../host/io/inputs';
import { Alignments } from './alignments';
import { BadPair } from './bad-pair';
import { openPairs, pathOfSide, Side, SideReader, type SentenceFiles } from './corpus-sides';
import { allHaveMore } from './parallel-files';
import { checkFirstPairs, sideNames, tokenised, type SideName, type TextChecks } from './plain-text';

export interface CorpusFiles extends SentenceFiles, Pick<TextChecks, 'adviceOnRawText'> {
  align?: string;
  reverseAlign?: string;
  /** Parses of the source sentences, some of which may have failed. */
  sourceTrees?: string;
}

export function corpusPaths(files: CorpusFiles): (string | undefined)[] {
  return [files.corpus, files.source, files.target, files.align, files.reverseAlign, files.sourceTrees];
}

export interface CorpusNeeds {
  needsTrees: readonly SideName[];
  combination: Combination | 'sure-and-possible';
}

export interface NumberedPair extends SentencePair {
  /** In the source file, from 0. */
  line: number;
}

/** Checks on a whole file, such as for reversed links, see this many pairs before any pair is used. */
const batchSize = 500;

/**
 * Some aligners also split words at Unicode spaces. If a link points past the last word, split the sentence that way.
 */
function splitAsAligner(side: Input, wordsNeeded: number[]): Input {
  const needed = Math.max(...wordsNeeded);
  if (side.tree || needed <= side.words.length) return side;
  const words = splitWords(side.words.join(' '));
  return needed <= words.length ? { words } : side;
}

export function combined(
  forward: Link[],
  reverse: Link[],
  combination: CorpusNeeds['combination'],
): Pick<SentencePair, 'links' | 'possible'> {
  if (combination !== 'sure-and-possible') return { links: combine(forward, reverse, combination) };
  const { sure, possible } = agreement(forward, reverse);
  return { links: sure, possible };
}

/** The pairs of a corpus, in batches; in place of each bad one, the reason. Without `align` they have no links. */
export async function* readCorpus(
  files: CorpusFiles,
  { needsTrees, combination }: CorpusNeeds,
): AsyncIterable<(NumberedPair | BadPair)[]> {
  const { text, align, sourceTrees, treebank, encoding, note } = files;
  requireOneStandardInput(corpusPaths(files));
  // Words that links or trees count must stay as they are.
  const languages = align === undefined ? text : undefined;
  const pairs = openPairs(files, languages !== undefined);
  const sides = sideNames.map((side) => {
    const hasTreeFile = side === 'source' && sourceTrees !== undefined;
    const prepare =
      languages && !hasTreeFile ? (input: Input) => tokenised(input, languages, side) : undefined;
    return new Side(pathOfSide(files, side), needsTrees.includes(side), prepare);
  });
  const [trees, treeSide] =
    sourceTrees === undefined
      ? []
      : [
          new SideReader(sourceTrees, { treebank, encoding, note, purpose: 'aligned-source' }),
          new Side(sourceTrees, true),
        ];
  const directions = [align ?? [], files.reverseAlign ?? []]
    .flat()
    .map((path) => new Alignments(path, encoding));
  const readers = [pairs.files, trees ?? [], directions].flat();

  function nextPair(): NumberedPair | BadPair {
    const row = pairs.take();
    const parsed = trees && treeSide?.accept(trees.take());
    const [source, target] = sides.map((side, index) => {
      const input = row instanceof BadPair ? row : side.accept(row[index]);
      const wordsNeeded = directions.map((one) => one.wordsNeeded(index));
      return input instanceof BadPair ? input : splitAsAligner(input, wordsNeeded);
    });
    const links = directions.map((direction) => direction.next(source, target));
    const [forward, reverse] = [links.at(0), links.at(1)];
    if (source instanceof BadPair) return source;
    if (target instanceof BadPair) return target;
    if (forward instanceof BadPair) return forward;
    if (reverse instanceof BadPair) return reverse;
    if (parsed instanceof BadPair && parsed.severity === 'error') return parsed;
    const { line } = row instanceof BadPair ? row : row[0];
    const tree = parsed instanceof BadPair ? undefined : (parsed ?? source).tree;
    if (tree && tree.words.length !== source.words.length)
      return new BadPair(
        sides[0].path,
        line,
        `The sentence has ${plural(source.words.length, 'word')}, but its tree has ${tree.words.length}.`,
      );
    const pair = { source: { ...source, tree }, target, line };
    if (!forward) return { ...pair, links: [] };
    if (forward.length === 0 && !reverse?.length)
      return new BadPair(directions[0].path, directions[0].line, 'No word is aligned.', 'warning');
    return { ...pair, ...(reverse ? combined(forward, reverse, combination) : { links: forward }) };
  }

  try {
    let [hasMore, isFirstBatch] = [true, true];
    while (hasMore) {
      const batch: (NumberedPair | BadPair)[] = [];
      while (batch.length < batchSize) {
        hasMore = await allHaveMore(readers);
        if (!hasMore) break;
        batch.push(nextPair());
      }
      for (const checked of [...sides, treeSide ?? [], directions].flat()) checked.check();
      if (isFirstBatch)
        checkFirstPairs(
          batch.flatMap((pair) => (pair instanceof BadPair ? [] : pair)),
          files,
        );
      isFirstBatch = false;
      yield batch;
    }
  } finally {
    for (const reader of readers) await reader.close();
  }
}
