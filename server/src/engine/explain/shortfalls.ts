import { getOrCreate } from '../../base/collections';
import type { CheckCancelled } from '../../base/errors';
import type { ForcedDecoder } from '../decode/forced';
import type { ForestNode } from '../decode/forest';
import { KBest } from '../decode/k-best';
import type { Grammar } from '../grammar/grammar';
import type { MissingRule, Shortfall } from './explanation';
import { sourceSide, targetSide, type SourceText } from './missing-rule';

interface Context extends SourceText {
  forced: ForcedDecoder;
  grammar: Grammar;
  checkCancelled: CheckCancelled;
}

/** The expected translation could be derived if this node could put out the expected words from `from` up to `to`. */
interface Need {
  node: ForestNode;
  from: number;
  to: number;
  depth: number;
}

export const mostOutputs = 3;
const mostShortfalls = 3;
const mostNodesBelow = 2_000;

/** Hands the expected words down from the root, wherever all of a rule's variables but one can yield their words. */
function needsUnder(forced: ForcedDecoder, root: ForestNode): Need[] {
  const needs: Need[] = [{ node: root, from: 0, to: forced.expected.length, depth: 0 }];
  const seen = new Map<ForestNode, Set<string>>();
  for (const { node, from, to, depth } of needs) {
    for (const { steps, tails } of forced.edgesOf(node)) {
      for (const { target } of steps) {
        tails.forEach((tail, free) =>
          forced.layOut(target, tails, from, free, (end, _, span) => {
            const spans = getOrCreate(seen, tail, () => new Set());
            if (end !== to || spans.has(span.join())) return;
            spans.add(span.join());
            needs.push({ node: tail, from: span[0], to: span[1], depth: depth + 1 });
          }),
        );
      }
    }
  }
  return needs.filter(({ node }) => node.label !== '');
}

/** The smallest places at which one new rule would make the expected translation derivable. */
export function findShortfalls(context: Context, root: ForestNode): Shortfall[] {
  const { forced, checkCancelled } = context;
  // A rule that deletes its words is seldom what the user wants, so an empty target counts as 2.5 words.
  const size = ({ node, from, to }: Need) => node.end - node.start + (to - from || 2.5);
  const needs = needsUnder(forced, root).sort((a, b) => size(a) - size(b) || b.depth - a.depth);
  const chosen = new Map<string, Need>();
  for (const need of needs.filter((need) => size(need) === size(needs[0]))) {
    const key = `${need.node.start} ${need.node.end} ${need.from} ${need.to}`;
    if (!chosen.has(key)) chosen.set(key, need);
  }
  return [...chosen.values()].slice(0, mostShortfalls).map((need) => {
    const { node, from, to } = need;
    const gives = new KBest(mostOutputs, checkCancelled).of(node).map(({ text }) => text);
    const wanted = forced.expected.slice(from, to).join(' ');
    return {
      label: node.label,
      start: node.start,
      end: node.end,
      wanted,
      gives,
      missing: missingRule(context, need),
    };
  });
}

function nodesUnder(top: ForestNode, most: number): Set<ForestNode> {
  const nodes = new Set([top]);
  for (const node of nodes) {
    if (nodes.size > most) break;
    for (const { tails } of node.edges) for (const tail of tails) nodes.add(tail);
  }
  return nodes;
}

/** The largest parts that already give some of the wanted words, at one place only, become variables. */
function missingRule(context: Context, { node, from, to }: Need): MissingRule {
  const { forced, grammar } = context;
  const length = ({ start, end }: ForestNode) => end - start;
  const candidates = [...nodesUnder(node, mostNodesBelow)].filter(
    (part) => part !== node && !part.packed && (context.tree !== undefined || length(part) < length(node)),
  );
  const parts: { part: ForestNode; stretch: [number, number] }[] = [];
  for (const part of candidates.sort((a, b) => length(b) - length(a))) {
    if (parts.some((taken) => taken.part.start < part.end && part.start < taken.part.end)) continue;
    const stretches = [...forced.yieldsOf(part)]
      .flatMap(([start, ends]) => [...ends.keys()].map((end): [number, number] => [start - from, end - from]))
      .filter(([start, end]) => start >= 0 && start < end && end <= to - from)
      .filter(([start, end]) => parts.every(({ stretch }) => end <= stretch[0] || stretch[1] <= start))
      .sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
    const [longest, second] = stretches;
    if (longest && (!second || second[1] - second[0] < longest[1] - longest[0]))
      parts.push({ part, stretch: longest });
  }
  parts.sort((a, b) => a.part.start - b.part.start);
  const side = sourceSide(
    context,
    node,
    parts.map(({ part }) => part),
    grammar.hasTreeRules(),
  );
  const target = targetSide(
    forced.expected.slice(from, to),
    parts.map(({ stretch }) => stretch),
  )!;
  return { rule: { ...side, target }, inferred: true };
}
