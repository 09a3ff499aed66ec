import { splitTokens } from '../../base/text';
import { plural } from '../../base/wording';
import type { Link } from '../../engine/grammar/rule';
import { distinctInOrder } from './alignment';

// GIZA++ writes three lines for each pair. The third gives, for each word of one sentence, the positions from 1 of
// the words of the other that it generates:
//
//   # Sentence pair (1) source length 2 target length 2 alignment score : 0.01
//   midori cha
//   NULL ({ }) green ({ 1 }) tea ({ 2 })

export function isGizaHeader(line: string): boolean {
  return line.startsWith('# Sentence pair (');
}

export interface GizaPair {
  /** The words of the third line, and of the second. */
  sentences: [string[], string[]];
  /** From 0, in the order of `sentences`. */
  links: Link[];
}

/** Reads the three lines of a pair, or returns a message that says why they cannot be read. */
export function parseGizaPair(lines: readonly string[]): GizaPair | string {
  const damaged =
    "Expected the three lines of a pair in GIZA++'s A3 format, the last like 'NULL ({ }) tea ({ 1 })'.";
  if (lines.length !== 3 || !isGizaHeader(lines[0])) return damaged;
  const [generated, tokens] = [splitTokens(lines[1]), splitTokens(lines[2])];
  const words: string[] = [];
  const links: Link[] = [];
  for (let at = 0; at < tokens.length; at++) {
    words.push(tokens[at]);
    if (tokens[++at] !== '({') return damaged;
    while (tokens[++at] !== '})') {
      const position = /^\d+$/.test(tokens[at] ?? '') ? Number(tokens[at]) : 0;
      if (position < 1 || position > generated.length) return damaged;
      if (words.length > 1) links.push([words.length - 2, position - 1]);
    }
  }
  return words[0] === 'NULL' ? { sentences: [words.slice(1), generated], links } : damaged;
}

/**
 * Returns the links with the source first, whichever way GIZA++ was run, or an error message. GIZA++'s words may be
 * lower-cased, stemmed or escaped, so only the sentence lengths must agree exactly. The first letters of the words
 * decide the direction; on a tie the previous pair's direction, `wasSwapped`, is kept.
 */
export function orientGizaPair(
  { sentences: [first, second], links }: GizaPair,
  source: readonly string[],
  target: readonly string[],
  wasSwapped: boolean,
): { links: Link[]; isSwapped: boolean } | string {
  const initial = (word: string) => word.slice(0, 2).toLowerCase();
  const likeness = (own: string[], given: readonly string[]) =>
    own.length === given.length
      ? own.filter((word, at) => initial(word) === initial(given[at])).length
      : -Infinity;
  const straight = likeness(first, source) + likeness(second, target);
  const swapped = likeness(second, source) + likeness(first, target);
  if (Math.max(straight, swapped) < 0)
    return `GIZA++ aligned ${first.length} and ${plural(second.length, 'word')} here, but the pair has ${source.length} and ${target.length}.`;
  if (Math.max(straight, swapped) < (source.length + target.length) / 4)
    return 'GIZA++ aligned other words here than those of the pair. Its pairs must be in the order of the corpus.';
  const isSwapped = straight === swapped ? wasSwapped : swapped > straight;
  return {
    isSwapped,
    links: distinctInOrder(links.map(([from, to]) => (isSwapped ? [to, from] : [from, to]))),
  };
}
