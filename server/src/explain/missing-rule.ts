import { closeItem, type Rule, type SourceItem, type TargetItem } from '../grammar/rule';
import { walk, type Tree } from '../input/tree';
import type { Place } from './explanation';

/** A part of the input; in a tree, with its node. */
export interface Constituent extends Place {
  treeNode?: number;
}

export interface SourceText {
  words: readonly string[];
  tree?: Tree;
}

/** The source side that covers `whole`, with a variable for each of `parts`, which are in order. */
export function sourceSide(
  { words, tree }: SourceText,
  whole: Constituent,
  parts: readonly Constituent[],
  prefersTrees: boolean,
): Pick<Rule, 'shape' | 'root' | 'source'> {
  const source: SourceItem[] = [];
  if (tree && whole.treeNode !== undefined) {
    const variables = new Set(parts.map((part) => part.treeNode));
    let skipped: number | undefined;
    for (const event of walk(tree.nodes[whole.treeNode]).slice(1, -1)) {
      if (skipped !== undefined)
        skipped = event.kind === 'close' && event.node.id === skipped ? undefined : skipped;
      else if (event.kind === 'word') source.push(event);
      else if (event.kind === 'close') source.push(closeItem);
      else if (!variables.has(event.node.id)) source.push({ kind: 'open', text: event.node.label });
      else {
        source.push({ kind: 'variable', text: event.node.label });
        skipped = event.node.id;
      }
    }
    return { shape: 'tree', root: whole.label, source };
  }
  for (let at = whole.start; at < whole.end;) {
    const part = parts.find(({ start }) => start === at);
    source.push(part ? { kind: 'variable', text: part.label } : { kind: 'word', text: words[at] });
    at = part?.end ?? at + 1;
  }
  // A sentence does not show the nodes between the root and its words, so only the simplest tree rule is safe.
  const isPlainTree = prefersTrees && (source.length === 1 || source.length === parts.length);
  return { shape: isPlainTree ? 'tree' : 'string', root: whole.label, source };
}

/** The words with a variable in place of each stretch, or undefined if two stretches overlap. */
export function targetSide(
  words: readonly string[],
  stretches: readonly (readonly [number, number])[],
): TargetItem[] | undefined {
  const target: TargetItem[] = [];
  let at = 0;
  for (const variable of [...stretches.keys()].sort(
    (a, b) => stretches[a][0] - stretches[b][0] || stretches[a][1] - stretches[b][1],
  )) {
    const [start, end] = stretches[variable];
    if (start < at) return undefined;
    target.push(...words.slice(at, start), variable);
    at = end;
  }
  return [...target, ...words.slice(at)];
}
