import { splitWords } from '../../base/text';
import { cite } from '../../base/wording';
import { firstInCycle, noHead, type Dependencies } from './dependencies';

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
