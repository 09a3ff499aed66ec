import { append } from '../../base/collections';
import type { Link } from '../../engine/grammar/rule';
import type { Tree, TreeNode } from '../../engine/input/tree';

// Hierarchical phrase alignment (Imamura 2005, section 4.1).

/** An aligned phrase: a source node and a target node that cover the same sure links. */
export interface Phrase {
  source: TreeNode;
  target: TreeNode;
  /** The largest phrases inside it, in the source's order. */
  children: Phrase[];
}

function covers({ start, end }: TreeNode, position: number): boolean {
  return start <= position && position < end;
}

function isPartOfSpeech({ children }: TreeNode): boolean {
  return children.length === 1 && typeof children[0] === 'string';
}

/**
 * Groups one side's nodes by the set of links that they cover, lowest node first. Links are sorted by source, so a
 * source node covers a contiguous range of them. That range is the key; a target node that covers no such range
 * cannot match a source node, and is left out.
 */
function chainsOf({ nodes, words }: Tree, links: readonly Link[], side: 0 | 1): Map<number, TreeNode[]> {
  const linksAt = words.map((): number[] => []);
  links.forEach((link, number) => linksAt[link[side]].push(number));
  const chains = new Map<number, TreeNode[]>();
  for (const node of nodes.toReversed()) {
    let [first, last, count] = [Infinity, -1, 0];
    for (let at = node.start; at < node.end; at++) {
      const held = linksAt[at];
      if (held.length === 0) continue;
      first = Math.min(first, held[0]);
      last = Math.max(last, held[held.length - 1]);
      count += held.length;
    }
    if (count === last - first + 1) append(chains, first * links.length + last, node);
  }
  return chains;
}

/**
 * Chooses the lowest node of each chain that still covers all the possible links that the highest two cover. Part-of-
 * speech nodes are chosen only if one chain has nothing else.
 */
function bestOf(sources: TreeNode[], targets: TreeNode[], possible: readonly Link[]): Phrase {
  const phrasal = [sources, targets].map((chain) => chain.filter((node) => !isPartOfSpeech(node)));
  if (phrasal.every((chain) => chain.length > 0)) [sources, targets] = phrasal;
  const held = possible.filter(([from, to]) => covers(sources.at(-1)!, from) && covers(targets.at(-1)!, to));
  return {
    source: sources.find((node) => held.every(([from]) => covers(node, from)))!,
    target: targets.find((node) => held.every(([, to]) => covers(node, to)))!,
    children: [],
  };
}

/** Whether the rule for `outer` would take a pair of labels to itself and read no word. */
function isUnaryLoop(outer: Phrase, inner: Phrase): boolean {
  const { source, target } = outer;
  const addsWords = source.start < inner.source.start || source.end > inner.source.end;
  return !addsWords && source.label === inner.source.label && target.label === inner.target.label;
}

/**
 * The phrases of two trees, parents first. The first is the two roots; without a sure link there are none.
 *
 * A set of links gives one phrase, and a second for two parts of speech below it (numbers 1 and 2 of table 1).
 */
export function alignPhrases(
  source: Tree,
  target: Tree,
  sure: readonly Link[],
  possible: readonly Link[] = [],
): Phrase[] {
  const targetChains = chainsOf(target, sure, 1);
  const phrases: Phrase[] = [];
  for (const [links, sources] of chainsOf(source, sure, 0)) {
    const targets = targetChains.get(links);
    if (!targets) continue;
    const best: Phrase =
      sources.at(-1) === source.nodes[0]
        ? { source: source.nodes[0], target: target.nodes[0], children: [] }
        : bestOf(sources, targets, possible);
    phrases.push(best);
    const words: Phrase = { source: sources[0], target: targets[0], children: [] };
    const liesBelow = words.source !== best.source && words.target !== best.target;
    if (
      liesBelow &&
      isPartOfSpeech(words.source) &&
      isPartOfSpeech(words.target) &&
      !isUnaryLoop(best, words)
    )
      phrases.push(words);
  }

  phrases.sort((one, other) => one.source.id - other.source.id);
  const path: Phrase[] = [];
  for (const phrase of phrases) {
    while (path.length > 0 && !covers(path.at(-1)!.source, phrase.source.start)) path.pop();
    path.at(-1)?.children.push(phrase);
    path.push(phrase);
  }
  return phrases;
}
