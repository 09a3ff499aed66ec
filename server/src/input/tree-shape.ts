import { looksLikeTree } from './penn';
import { readTree, type TreeNotation } from './tree-notations';

/** How a text resembles a tree, whole or broken. */
export interface TreeShape {
  notation: TreeNotation;
  /** No sentence looks like this. `(soft music)`, `(NN dog)` and `f(x)` are not certain. */
  isCertain: boolean;
  /** The first label; empty if there is none. */
  label: string;
}

const capitalLabel = String.raw`[A-Z][^\s()a-z]*`;
const anyLabel = String.raw`[^\s()]+`;
const certainlyPenn = new RegExp(
  [
    // (S (NP …, ( (S …, ((S …
    String.raw`^\(\s*(${capitalLabel}\s*)?\(${capitalLabel}(\s+[^\s)]|\s*\(|\s*$)`,
    String.raw`^(\(\s*)?\(\s*${capitalLabel}\s*\(\s*${capitalLabel}\s*(\(|\s[^\s)])`,
    // Three labels of any kind, as in lower-cased trees and ISI's.
    String.raw`^(\(\s*)?\(${anyLabel}\s+\(${anyLabel}\s+(${anyLabel}\)\s*)?\(${anyLabel}\s[^]*\)$`,
    String.raw`^\(${anyLabel}~\d+~\d+\s`,
    // Failed parses, and the first line of a tree that spans several.
    String.raw`^\(\s*\(\s*\)\s*\)$|^\((ROOT|TOP|S1)[\s()]*$`,
  ].join('|'),
);
const certainlyTiburon = new RegExp(
  String.raw`^${capitalLabel}\((${capitalLabel}\([^]*\)\s*\)|${capitalLabel}\(${anyLabel}\) ${capitalLabel}\()`,
);
const isCapitalLabel = new RegExp(`^${capitalLabel}$`);

export function treeShapeOf(line: string): TreeShape | undefined {
  const text = line.trim();
  if (text.startsWith('(')) {
    const isCertain = certainlyPenn.test(text);
    if (!isCertain && !looksLikeTree(text)) return undefined;
    return { notation: 'penn', isCertain, label: /[^\s()]+/.exec(text)?.[0] ?? '' };
  }
  if (text.includes('<tree ') && /<tree\s[^<>]*\blabel\s*=/.test(text))
    return { notation: 'moses', isCertain: true, label: '' };
  const label = /^([^\s()]+)\(/.exec(text)?.[1];
  if (label === undefined) return undefined;
  if (certainlyTiburon.test(text)) return { notation: 'tiburon', isCertain: true, label };
  const result = readTree(text, 'tiburon');
  if (!result.ok) return undefined;
  // `sin(cos(tan(x)))` has three nodes too, but one word.
  const { nodes, words } = result.tree!;
  return { notation: 'tiburon', isCertain: nodes.length > 2 && words.length > 1, label };
}

/** The best guess for a text with nothing around it: a label in capitals, or nodes within nodes, make it a tree. */
export function isTreeByItself(text: string, { notation, isCertain, label }: TreeShape): boolean {
  if (isCertain || label === '' || isCapitalLabel.test(label)) return true;
  const result = readTree(text, notation);
  const nodes = (result.ok && result.tree?.nodes) || [];
  const isWord = (child: unknown) => typeof child === 'string';
  return nodes.length > 1 && nodes.every(({ children }) => children.every(isWord) || !children.some(isWord));
}
