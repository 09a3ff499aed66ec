import type { Rule, SourceItem, TargetItem } from '../grammar/rule';
import type { Tree } from '../input/tree';
import type { Place } from './explanation';
import { fragmentUnder } from './fragment';

/** A part of the input; in a tree, with its node. */
export interface Constituent extends Place {
  treeNode?: number;
}

export interface SourceText {
  words: readonly string[];
  tree?: Tree;
}

export interface LabelledText extends SourceText {
  /** The labels that a variable could have over these words. */
  labelsOver(start: number, end: number): string[];
}

/** The source side that covers `whole`, with a variable for each of `parts`, which are in order. */
export function sourceSide(
  { words, tree }: SourceText,
  whole: Constituent,
  parts: readonly Constituent[],
  prefersTrees: boolean,
): Pick<Rule, 'shape' | 'root' | 'source'> {
  if (tree && whole.treeNode !== undefined) {
    const variables = new Set(parts.map((part) => part.treeNode));
    const source = fragmentUnder(tree.nodes[whole.treeNode], ({ id }) => variables.has(id));
    return { shape: 'tree', root: whole.label, source };
  }
  const source: SourceItem[] = [];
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
