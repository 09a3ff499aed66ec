import { splitWords } from '../base/text';
import { cite } from '../base/wording';

/** A dependency tree over a sentence's words. */
export interface Dependencies {
  /** The position of each word's head, or `noHead`. */
  heads: number[];
  relations: string[];
  tags: string[];
}

export const noHead = -1;

export type ConlluResult =
  | { words: string[]; dependencies?: Dependencies }
  /** `row` counts the sentence's lines, from 0. */
  | { message: string; row: number };

export function isConlluRow(line: string): boolean {
  return /^\d+([-.]\d+)?(\t[^\t]*){9}\s*$/.test(line);
}

/**
 * Reads the lines of one sentence. Multiword tokens give their parts, empty nodes are left out, and the tree need not
 * be projective. A sentence without any heads is just its words.
 */
export function readConllu(lines: readonly string[]): ConlluResult {
  const tokens: { row: number; parts: string[]; tag: string; head: string; relation: string }[] = [];
  for (const [row, line] of lines.entries()) {
    if (line.startsWith('#') || line.trim() === '') continue;
    if (!isConlluRow(line)) return { row, message: 'A CoNLL-U row has ten columns, separated by tabs.' };
    const [id, form, , universalTag, ownTag, , head, relation] = line.split('\t');
    if (!/^\d+$/.test(id)) continue;
    if (Number(id) !== tokens.length + 1)
      return {
        row,
        message: `Expected word ${tokens.length + 1}, but found ${cite(id)}. A blank line ends a sentence.`,
      };
    const parts = splitWords(form);
    if (parts.length === 0) return { row, message: 'This word is empty.' };
    const tag = splitWords(universalTag === '_' ? ownTag : universalTag).join('_') || '_';
    tokens.push({ row, parts, tag, head: head.trim(), relation });
  }
  const words = tokens.flatMap(({ parts }) => parts);
  if (tokens.every(({ head }) => head === '_')) return { words };

  const bad = tokens.find(({ head }) => !/^\d+$/.test(head) || Number(head) > tokens.length);
  if (bad)
    return { row: bad.row, message: `The head ${cite(bad.head)} is neither 0 nor a word of this sentence.` };
  const inCycle = firstInCycle(tokens.map(({ head }) => Number(head) - 1));
  if (inCycle !== undefined)
    return { row: tokens[inCycle].row, message: 'The heads of this word lead back to it.' };

  // A form with spaces in it is several words, which depend on the first.
  const starts = [0];
  for (const { parts } of tokens) starts.push(starts.at(-1)! + parts.length);
  const dependencies: Dependencies = { heads: [], relations: [], tags: [] };
  tokens.forEach(({ parts, tag, head, relation }, at) => {
    for (let part = 0; part < parts.length; part++) {
      dependencies.heads.push(part > 0 ? starts[at] : (starts[Number(head) - 1] ?? noHead));
      dependencies.relations.push(part > 0 ? 'flat' : relation);
      dependencies.tags.push(tag);
    }
  });
  return { words, dependencies };
}

export function firstInCycle(heads: readonly number[]): number | undefined {
  const reachedFrom = new Int32Array(heads.length).fill(-1);
  for (let start = 0; start < heads.length; start++) {
    let at = start;
    for (; at !== noHead && reachedFrom[at] < 0; at = heads[at]) reachedFrom[at] = start;
    if (at !== noHead && reachedFrom[at] === start) return at;
  }
  return undefined;
}

/** Whether each word between the ends of an arc lies under that arc's head. There must be no cycle. */
export function isProjective(heads: readonly number[]): boolean {
  const liesUnder = (word: number, head: number) => {
    while (word !== head && word !== noHead) word = heads[word];
    return word === head;
  };
  return heads.every((head, word) => {
    for (let at = Math.min(head, word) + 1; head !== noHead && at < Math.max(head, word); at++)
      if (!liesUnder(at, head)) return false;
    return true;
  });
}
