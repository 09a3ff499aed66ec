import { append, getOrCreate } from '../../base/collections';
import { plainArc, type ScoredLattice } from './chart/scored-lattice';
import { bundleOf, joinNone, joinTwo, nodeOver, type Edge, type ForestNode, type ScoredArc } from './forest';
import type { Scorer } from './scorer';

/** The stretches of the input that some derivation covers. */
export interface Pieces {
  startsOfPiecesTo(end: number): Iterable<number>;
  over(start: number, end: number): ForestNode[];
}

export function piecesAmong(nodes: readonly ForestNode[]): Pieces {
  const byEnd = new Map<number, Map<number, ForestNode[]>>();
  for (const node of nodes) {
    const byStart = getOrCreate(byEnd, node.end, () => new Map());
    append(byStart, node.start, node);
  }
  return {
    startsOfPiecesTo: (end) => byEnd.get(end)?.keys() ?? [],
    over: (start, end) => byEnd.get(end)!.get(start)!,
  };
}

/** As much of a lattice as copying needs. */
export type Copyable = Pick<ScoredLattice, 'end' | 'into' | 'tailsOver'>;

/**
 * Puts out pieces in order and copies the words between (Imamura 2005, section 5). The forest holds only the
 * ways that copy the least of the input and, among those, have the fewest pieces; the search then finds the best score.
 * A copied arc counts by its length, so that copying one long word is no better than copying each of its parts.
 */
export function joinPieces(lattice: Copyable, pieces: Pieces, scorer: Scorer): ForestNode {
  const costs = [0];
  const costByCopying = ({ from, length }: ScoredArc) => costs[from] + length * (lattice.end + 1) + 1;
  const prefixes = [nodeOver([{ bundle: joinNone, tails: [] }], '', 0, 0)];
  for (let end = 1; end <= lattice.end; end++) {
    const starts = [...pieces.startsOfPiecesTo(end)];
    let least = Infinity;
    for (const start of starts) least = Math.min(least, costs[start] + 1);
    for (const arc of lattice.into[end]) least = Math.min(least, costByCopying(arc));
    const edges: Edge[] = [];
    for (const start of starts) {
      if (costs[start] + 1 > least) continue;
      for (const piece of pieces.over(start, end))
        edges.push({ bundle: joinTwo, tails: [prefixes[start], piece] });
    }
    for (const arc of lattice.into[end]) {
      if (costByCopying(arc) > least) continue;
      const step = scorer.isMarker(arc.word) ? joinNone.stepAt(0) : scorer.copyStep([arc.spelling]);
      const copy = { bundle: bundleOf({ ...step, arc }), tails: lattice.tailsOver(arc) };
      edges.push({ bundle: joinTwo, tails: [prefixes[arc.from], nodeOver([copy], '', arc.from, end)] });
    }
    costs.push(least);
    prefixes.push(nodeOver(edges, '', 0, end));
  }
  return prefixes[lattice.end];
}

/** The words of a tree, which may be more than a lattice can hold, and get no sentence markers. */
export function copyableWords(words: readonly string[]): Copyable {
  const into = words.map((word, from) => [plainArc(word, from)]);
  return { end: words.length, into: [[], ...into], tailsOver: () => [] };
}
