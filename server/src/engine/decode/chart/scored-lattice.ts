import { append, sum } from '../../../base/collections';
import { UserError } from '../../../base/errors';
import type { Grammar } from '../../grammar/grammar';
import { arcsOnPaths, arcFeatureName, latticeTooLarge, type Lattice } from '../../input/lattice';
import { sentenceEnd, sentenceStart } from '../../lm/markers';
import { bestOfEdge, bundleOf, nodeOver, type Edge, type ForestNode, type ScoredArc } from '../forest';
import type { Derivation } from '../k-best';
import { overflow, type Scorer } from '../scorer';
import { matchedWords } from '../source-forms';

/** The distance between two positions that no path joins. */
export const unreachable = 0x7fff;

/**
 * The input as the chart parser sees it; a sentence is a lattice with one path. Its words are spelled as the rules spell
 * them, its arcs are weighted, dead ends are dropped, and the positions that remain are numbered without gaps.
 */
export class ScoredLattice {
  readonly end: number;
  /** The arcs that end at each position. */
  readonly into: ScoredArc[][];
  /** It has one path and no scores, so that positions count words and the forest needs no runs. */
  readonly isSentence: boolean;
  private readonly distances: (Int16Array | undefined)[] = [];

  constructor(lattice: Lattice, grammar: Grammar, scorer: Scorer) {
    let arcs = arcsOnPaths(
      lattice.arcs.map(({ from, to, word, spelling = word, features = [] }): ScoredArc => {
        features = features.map(([name, value]) => [arcFeatureName(name, scorer.added), value]);
        const score = sum(features, ([name, value]) => scorer.weightOf(name) * value);
        if (!Number.isFinite(score)) throw overflow('The score of an arc');
        [word, spelling] = [grammar.plainWord(word), grammar.plainWord(spelling)];
        return { from, to, word, spelling, features, score, length: to - from };
      }),
      lattice.end,
    );
    if (arcs.length === 0 && lattice.end > 0) throw new UserError('No path leads through the lattice.');
    const starts = new Set(arcs.map(({ from }) => from));
    const tooLarge = latticeTooLarge(starts.size, arcs.length);
    if (tooLarge) throw new UserError(tooLarge);

    const lacksMarkers = arcs.some(({ from, word }) => from === 0 && word !== sentenceStart);
    if (grammar.settings.system?.marksSentences && lacksMarkers)
      arcs = [plainArc(sentenceStart, -1), ...arcs, plainArc(sentenceEnd, lattice.end)];
    const positions = new Set([...arcs.map(({ from }) => from), arcs.at(-1)?.to ?? 0]);
    const numbers = new Map([...positions].map((position, number) => [position, number]));
    this.end = numbers.size - 1;
    this.into = Array.from(numbers, () => []);
    for (const arc of arcs) {
      [arc.from, arc.to] = [numbers.get(arc.from)!, numbers.get(arc.to)!];
      this.into[arc.to].push(arc);
    }
    this.isSentence = arcs.length === this.end && arcs.every(({ score }) => score === 0);
  }

  /** The fewest words on a path between two positions, which is how cdec and Joshua measure a span. */
  distance(start: number, end: number): number {
    if (this.isSentence) return end - start;
    return (this.distances[start] ??= this.distancesFrom(start))[end];
  }

  private distancesFrom(start: number): Int16Array {
    const distances = new Int16Array(this.end + 1).fill(unreachable);
    distances[start] = 0;
    for (let end = start + 1; end <= this.end; end++)
      for (const { from } of this.into[end]) distances[end] = Math.min(distances[end], distances[from] + 1);
    return distances;
  }

  /**
   * For each end, the least distance from `start` to that end or to a position after it on some path. A long arc may
   * make a span shorter than its own first part.
   */
  leastDistancesFrom(start: number): Int16Array {
    const least = new Int16Array(this.end + 1);
    for (let end = start; end <= this.end; end++) least[end] = this.distance(start, end);
    for (let end = this.end; end > start; end--)
      for (const { from } of this.into[end]) least[from] = Math.min(least[from], least[end]);
    return least;
  }

  /** The paths that spell the words and stop at `end`, as one run for each position at which some start. */
  runsTo(words: readonly string[], end: number): ForestNode[] {
    let runs: ForestNode[] | undefined;
    for (const word of words.toReversed()) {
      const edges = new Map<number, Edge[]>();
      for (const rest of runs ?? [undefined]) {
        for (const arc of this.into[rest?.start ?? end])
          if (arc.word === word) append(edges, arc.from, edgeOver(arc, rest ? [rest] : []));
      }
      runs = Array.from(edges, ([start, ways]) => runOf(ways, start, end));
    }
    return runs ?? [];
  }

  /** The tails that add an arc's score to a step that copies it. */
  tailsOver(arc: ScoredArc): ForestNode[] {
    return arc.score === 0 ? [] : [runOf([edgeOver(arc, [])], arc.from, arc.to)];
  }

  /** The best path that spells the words between two positions; empty if there is none. */
  bestPath(words: readonly string[], start: number, end: number): ScoredArc[] {
    const arcs: ScoredArc[] = [];
    let run = this.runsTo(words, end).find((one) => one.start === start);
    while (run) {
      const { bundle, tails } = run.edges.reduce((a, b) => (bestOfEdge(b) > bestOfEdge(a) ? b : a));
      arcs.push(bundle.stepAt(0).arc!);
      run = tails.at(0);
    }
    return arcs;
  }

  /**
   * The arcs that a derivation's top step takes itself. A derivation does not keep its runs, since the spans of its
   * variables fix the ends of each, and it takes the best path between those.
   */
  arcsOf({ node, step: { ref, arc, sourceForms }, children }: Derivation): ScoredArc[] {
    if (!ref) return arc ? [arc] : [];
    const runs: string[][] = [[]];
    const rule = ref.table.read(ref.rule);
    matchedWords(rule, sourceForms).forEach((words, at) => {
      if (rule.source[at].kind === 'variable') runs.push([]);
      else runs[runs.length - 1].push(...words);
    });
    return runs.flatMap((words, at) =>
      this.bestPath(words, children[at - 1]?.node.end ?? node.start, children[at]?.node.start ?? node.end),
    );
  }
}

/** An arc of one position without a score, which stands for none of the input's own. */
export function plainArc(word: string, from: number): ScoredArc {
  return { from, to: from + 1, word, spelling: word, features: [], score: 0, length: 1 };
}

function edgeOver(arc: ScoredArc, tails: ForestNode[]): Edge {
  return { bundle: bundleOf({ kind: 'join', score: arc.score, target: [], arc }), tails };
}

function runOf(edges: Edge[], start: number, end: number): ForestNode {
  return { ...nodeOver(edges, '', start, end), packed: true, isRun: true };
}
