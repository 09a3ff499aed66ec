import { limits } from '../../base/limits';
import type { Span } from '../../base/range';
import { splitWordsKeeping, type KeepsWhole } from '../../base/text';
import { formatCount } from '../../base/wording';
import { readConllu } from './conllu';
import type { Dependencies } from './dependencies';
import { likeliestWords, type Lattice } from './lattice';
import { looksLikePlf, readPlf } from './plf';
import { readTree } from './tree-notations';
import { isTreeByItself, treeShapeOf } from './tree-shape';
import { buildTree, type Branch, type Tree, type TreeResult } from './tree';

/** What is to be translated. */
export interface Input {
  /** With a lattice, the words of one of its paths, for whatever cannot take a lattice. */
  words: string[];
  lattice?: Lattice;
  tree?: Tree;
  dependencies?: Dependencies;
}

export type ReadInput =
  | { kind: 'input'; input: Input }
  | { kind: 'failed-parse' }
  | { kind: 'broken'; message: string; span: Span };

export const failedParse = 'This is a failed parse; there is nothing to translate.';

export function isParsed({ tree, dependencies }: Input): boolean {
  return (tree ?? dependencies) !== undefined;
}

export function sentenceTooLong(words: number): string | undefined {
  if (words <= limits.sentenceWords) return undefined;
  return `The sentence has ${formatCount(words)} words; the limit is ${formatCount(limits.sentenceWords)}.`;
}

/** For an error of the whole text. */
export function broken(message: string, text: string): ReadInput {
  return { kind: 'broken', message, span: { start: 0, end: text.length } };
}

export function readSentence(text: string, keepsWhole?: KeepsWhole): ReadInput {
  const words = splitWordsKeeping(text, keepsWhole);
  const message = sentenceTooLong(words.length);
  return message ? broken(message, text) : { kind: 'input', input: { words } };
}

export function readLattice(text: string): ReadInput {
  const result = readPlf(text);
  if (!result.ok) return { kind: 'broken', message: result.message, span: result.span };
  const { lattice } = result;
  return {
    kind: 'input',
    input: lattice.end > 0 ? { words: likeliestWords(lattice), lattice } : { words: [] },
  };
}

export function inputOfTree(result: TreeResult): ReadInput {
  if (!result.ok) return { kind: 'broken', message: result.message, span: result.span };
  const { tree } = result;
  return tree ? { kind: 'input', input: { words: tree.words, tree } } : { kind: 'failed-parse' };
}

/** `text` is the words, or else the row with an error, which is then `row` lines down. */
export function readConlluSentence(lines: readonly string[]): { text: string; row: number; read: ReadInput } {
  const result = readConllu(lines);
  if ('message' in result) {
    const { message, row } = result;
    return { text: lines[row], row, read: { kind: 'broken', message, span: { start: 0, end: 0 } } };
  }
  const text = result.words.join(' ');
  const read = readSentence(text);
  return { text, row: 0, read: read.kind === 'input' ? { kind: 'input', input: result } : read };
}

/** Reads one sentence, tree or lattice, with no file around it to judge by. */
export function readInput(text: string): ReadInput {
  if (looksLikePlf(text)) return readLattice(text);
  const shape = treeShapeOf(text);
  const isTree = shape && isTreeByItself(text, shape);
  return isTree ? inputOfTree(readTree(text, shape.notation)) : readSentence(text);
}

/** An input without nesting: sending a deep tree to a worker as it is would overflow the stack. */
export interface PackedInput extends Omit<Input, 'tree'> {
  /** A child is a word, or the number of a node. */
  nodes?: { label: string; children: (string | number)[] }[];
}

export function packInput({ words, lattice, tree, dependencies }: Input): PackedInput {
  const nodes = tree?.nodes.map(({ label, children }) => ({
    label,
    children: children.map((child) => (typeof child === 'string' ? child : child.id)),
  }));
  return { words, lattice, nodes, dependencies };
}

export function unpackInput({ words, lattice, nodes, dependencies }: PackedInput): Input {
  if (!nodes) return { words, lattice, dependencies };
  const branches = nodes.map(({ label }): Branch => ({ label, children: [] }));
  nodes.forEach(({ children }, id) => {
    branches[id].children = children.map((child) => (typeof child === 'string' ? child : branches[child]));
  });
  return { words, tree: buildTree(branches[0]) };
}
