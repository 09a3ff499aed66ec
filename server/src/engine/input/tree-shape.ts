import { looksLikeTree, maskBracketsInWords } from './penn';
import { readTree, type TreeNotation } from './tree-notations';

/** How a text resembles a tree, whole or broken. */
export interface TreeShape {
  notation: TreeNotation;
  /**
   * - `certain`: hardly any sentence looks like this.
   * - `likely`: a formula or a remark may, such as `((A + B) * C)` or `P(A(x) | B(y))`, but not most of a text.
   * - `possible`: `(soft music)`, `(NN dog)`, `f(x)`.
   */
  likeness: 'certain' | 'likely' | 'possible';
  /** The first label; empty if there is none. */
  label: string;
}

const capitalLabel = String.raw`[A-Z][^\s()a-z]*`;
const anyLabel = String.raw`[^\s()]+`;
const nestedPenn = new RegExp(
  [
    // (S (NP …, ( (S …, ((S …
    String.raw`^\(\s*(${capitalLabel}\s*)?\(${capitalLabel}(\s+[^\s)]|\s*\(|\s*$)`,
    String.raw`^(\(\s*)?\(\s*${capitalLabel}\s*\(\s*${capitalLabel}\s*(\(|\s[^\s)])`,
    // Three labels of any kind, as in lower-cased trees and ISI's.
    String.raw`^(\(\s*)?\(${anyLabel}\s+\(${anyLabel}\s+(${anyLabel}\)\s*)?\(${anyLabel}\s[^]*\)$`,
    // Failed parses, and the first line of a tree that spans several.
    String.raw`^\(\s*\(\s*\)\s*\)$|^\((ROOT|TOP|S1)[\s()]*$`,
  ].join('|'),
);
const isiTree = new RegExp(String.raw`^\(${anyLabel}~\d+~\d+\s`);
const opensTiburonTree = new RegExp(String.raw`^${capitalLabel}\(\s*(${capitalLabel}\(|$)`);
const isCapitalLabel = new RegExp(`^${capitalLabel}$`);
const wordBesideNode = /\)\s*[^\s()]|[^\s()]\s+[^\s()]+\s*\(/;

const withoutPennWordBrackets = (text: string) => maskBracketsInWords(text).replace(/\\[()]/g, '_');
const withoutTiburonQuotes = (text: string) => text.replace(/"""|"[^"\n]+"/g, '_').replace(/\s%.*/g, '');

/** How many more brackets the line opens than it closes. */
export function bracketBalance(line: string, notation: TreeNotation): number {
  if (notation === 'moses') return 0;
  const masked = notation === 'penn' ? withoutPennWordBrackets(line) : withoutTiburonQuotes(line);
  let balance = 0;
  for (let at = 0; at < masked.length; at++) balance += masked[at] === '(' ? 1 : masked[at] === ')' ? -1 : 0;
  return balance;
}

export function treeShapeOf(line: string): TreeShape | undefined {
  const text = line.trim();
  if (text.startsWith('(')) return pennShapeOf(text);
  if (/^<tree\s[^<>]*\blabel\s*=/.test(text))
    return { notation: 'moses', likeness: text.endsWith('>') ? 'certain' : 'likely', label: '' };
  return tiburonShapeOf(text);
}

function pennShapeOf(text: string): TreeShape | undefined {
  const label = /[^\s()]+/.exec(text)?.[0] ?? '';
  if (isiTree.test(text)) return { notation: 'penn', likeness: 'certain', label };
  if (!nestedPenn.test(text))
    return looksLikeTree(text) ? { notation: 'penn', likeness: 'possible', label } : undefined;
  // A parser puts no word beside a node.
  const isMixed = wordBesideNode.test(text) && wordBesideNode.test(withoutPennWordBrackets(text));
  return { notation: 'penn', likeness: isMixed ? 'likely' : 'certain', label };
}

/** Never certain, as code and formulas are written in the same way. */
function tiburonShapeOf(text: string): TreeShape | undefined {
  const label = /^([^\s()]+)\(/.exec(text)?.[1];
  if (label === undefined) return undefined;
  // Commas part the arguments of a function, but not the children of a node.
  if (/[^\s(][,，]/.test(withoutTiburonQuotes(text).replace(/\d,\d{3}/g, '0'))) return undefined;
  const result = readTree(text, 'tiburon');
  if (!result.ok && !opensTiburonTree.test(text)) return undefined;
  // `sin(cos(tan(x)))` has three nodes, but one word.
  const isLikely = result.ok
    ? result.tree!.words.length > 1 && (result.tree!.nodes.length > 1 || isCapitalLabel.test(label))
    : bracketBalance(text, 'tiburon') !== 0;
  return { notation: 'tiburon', likeness: isLikely ? 'likely' : 'possible', label };
}

/** The best guess for a text with nothing around it: a label in capitals, or nodes within nodes, make it a tree. */
export function isTreeByItself(text: string, { notation, likeness, label }: TreeShape): boolean {
  if (likeness !== 'possible' || label === '') return true;
  const result = readTree(text, notation);
  if (isCapitalLabel.test(label)) return result.ok || notation === 'penn';
  const nodes = (result.ok && result.tree?.nodes) || [];
  const isWord = (child: unknown) => typeof child === 'string';
  return nodes.length > 1 && nodes.every(({ children }) => children.every(isWord) || !children.some(isWord));
}
