import { bundleOf, joinNone, joinTwo, nodeOver, type Edge, type ForestNode } from './forest';
import type { Scorer } from './scorer';

/** The stretches of the input that some derivation covers. */
export interface Pieces {
  startsOfPiecesTo(end: number): Iterable<number>;
  over(start: number, end: number): ForestNode[];
}

/**
 * Puts out pieces in order and copies the words between (Imamura 2005, section 5). The forest holds only the
 * ways with the fewest copied words and, among those, the fewest pieces; the search then finds the best score.
 */
export function joinPieces(words: readonly string[], pieces: Pieces, scorer: Scorer): ForestNode {
  const copyCost = words.length + 1;
  const costs = [0];
  const prefixes = [nodeOver([{ bundle: joinNone, tails: [] }], '', 0, 0)];
  for (let end = 1; end <= words.length; end++) {
    const starts = [...pieces.startsOfPiecesTo(end)];
    const least = starts.reduce((cost, start) => Math.min(cost, costs[start] + 1), costs[end - 1] + copyCost);
    const edges: Edge[] = [];
    for (const start of starts) {
      if (costs[start] + 1 > least) continue;
      for (const piece of pieces.over(start, end))
        edges.push({ bundle: joinTwo, tails: [prefixes[start], piece] });
    }
    if (costs[end - 1] + copyCost === least) {
      const word = words[end - 1];
      const copy = nodeOver(
        [{ bundle: scorer.isMarker(word) ? joinNone : bundleOf(scorer.copyStep([word])), tails: [] }],
        '',
        end - 1,
        end,
      );
      edges.push({ bundle: joinTwo, tails: [prefixes[end - 1], copy] });
    }
    costs.push(least);
    prefixes.push(nodeOver(edges, '', 0, end));
  }
  return prefixes[words.length];
}
