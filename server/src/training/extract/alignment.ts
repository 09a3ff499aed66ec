import { cite } from '../../base/wording';
import type { Link } from '../../engine/grammar/rule';

export const combinations = ['union', 'intersection', 'grow-diag-final-and'] as const;
export type Combination = (typeof combinations)[number];

const keyOf = ([source, target]: Link) => source * 2 ** 26 + target;

export function distinctInOrder(links: Link[]): Link[] {
  return links
    .sort((a, b) => keyOf(a) - keyOf(b))
    .filter((link, at) => at === 0 || keyOf(link) !== keyOf(links[at - 1]));
}

/** Notations that we do not read: a pattern for a line in each, and what to tell the user. */
const otherNotations: [line: RegExp, advice: string][] = [
  [
    /(^|\s)\d+([?pP]\d+|-\d+[-:/][SP])(\s|$)/,
    'That marks a link as sure or possible, as gold alignments do. Write the links to use as i-j, without marks.',
  ],
  [
    /^\s*\d+\s+\d+\s+\d+(\s+[SP])?(\s+[\d.]+)?\s*$/,
    'This looks like the NAACL format, with one link on each line. Give all the links of a pair on one line, counted from 0.',
  ],
  [/^\s*\d+-\d+[-:/][\d.]+/, 'These links seem to have scores, which are not read.'],
  [
    /\(\{[\d ]*\}\)|^# Sentence pair/,
    "This is a line of GIZA++'s A3 format. Such a file must start with '# Sentence pair'.",
  ],
  [/\|\|\||\{##\}|\t.*\d-\d/, 'This line seems to hold the sentences too. Give only the column of links.'],
];

/** Reads `i-j` links, or returns a message that says why they cannot be read. */
export function parseLinks(text: string): Link[] | string {
  const links: Link[] = [];
  for (const field of text.match(/\S+/g) ?? []) {
    const match = /^(\d{1,7})-(\d{1,7})$/.exec(field);
    if (!match) {
      const advice = otherNotations.find(([line]) => line.test(text))?.[1] ?? '';
      return `Expected links such as 0-1, but found ${cite(field)}. ${advice}`.trimEnd();
    }
    links.push([Number(match[1]), Number(match[2])]);
  }
  return distinctInOrder(links);
}

/** The links that both directions have, and those that only one has. */
export function agreement(forward: Link[], reverse: Link[]): { sure: Link[]; possible: Link[] } {
  const [inForward, inReverse] = [forward, reverse].map((links) => new Set(links.map(keyOf)));
  const isSure = (link: Link) => inForward.has(keyOf(link)) && inReverse.has(keyOf(link));
  return {
    sure: forward.filter(isSure),
    possible: distinctInOrder([...forward, ...reverse].filter((link) => !isSure(link))),
  };
}

export function combine(forward: Link[], reverse: Link[], how: Combination): Link[] {
  const { sure, possible } = agreement(forward, reverse);
  if (how === 'intersection') return sure;
  return distinctInOrder(
    how === 'union' ? [...sure, ...possible] : growDiagFinalAnd(sure, possible, [forward, reverse]),
  );
}

/** Koehn, Och and Marcu 2003, section 4.5. */
function growDiagFinalAnd(sure: Link[], possible: Link[], directions: Link[][]): Link[] {
  const links: Link[] = [];
  const [taken, sources, targets] = [new Set<number>(), new Set<number>(), new Set<number>()];
  const take = (link: Link) => {
    links.push(link);
    taken.add(keyOf(link));
    sources.add(link[0]);
    targets.add(link[1]);
  };
  const hasNeighbour = ([source, target]: Link) =>
    [-1, 0, 1].some((down) =>
      [-1, 0, 1].some((across) => taken.has(keyOf([source + down, target + across]))),
    );
  const unalignedEnds = ([source, target]: Link) =>
    Number(!sources.has(source)) + Number(!targets.has(target));

  sure.forEach(take);
  // grow-diag: add neighbouring links that align a new word, until there are no more.
  for (let before = -1; before < links.length;) {
    before = links.length;
    for (const link of possible) if (unalignedEnds(link) > 0 && hasNeighbour(link)) take(link);
  }
  // final-and: add the links whose words are both still unaligned.
  for (const link of directions.flat()) if (unalignedEnds(link) === 2) take(link);
  return links;
}
