import { noHead } from '../input/dependencies';
import type { Hypothesis } from './hypothesis';

/** For each output word, the position of its head. */
export function headsOf(whole: Hypothesis): number[] {
  const heads: number[] = [];
  /** Returns the words that still lack a head: one, or an option's siblings. */
  function build({ parts, headLeaf, headAt }: Hypothesis): number[] {
    const start = heads.length;
    if (!parts) {
      for (const head of headLeaf.option.heads) heads.push(head === noHead ? noHead : start + head);
      return [...heads.keys()].filter((at) => at >= start && heads[at] === noHead);
    }
    // Siblings that take a dependent are no longer free to attach elsewhere; all but one depend on their head.
    const open = parts.flatMap(build);
    return underHead(open, start + headAt);
  }
  function underHead(words: number[], head: number): number[] {
    for (const word of words) if (word !== head) heads[word] = head;
    return [head];
  }
  underHead(build(whole), whole.headAt);
  return heads;
}
