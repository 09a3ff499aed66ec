import { groupBy } from '../../../../server/src/base/collections';
import { shorten } from '../../../../server/src/base/wording';
import {
  none,
  type Candidate,
  type Picture,
  type PictureNode,
} from '../../../../server/src/ide/derivation/model';
import { assignColours } from './palette';

/** A line from a node of the output to what produced it: a run of source words, or one label. */
export interface Connection {
  step: number;
  first: number;
  last: number;
  output: number;
}

/** How one step of the derivation is drawn: the part of the source tree that its rule matches. */
export interface Fragment {
  /** The node at its top in the source tree. */
  node: number;
  isApplied: boolean;
  /** Missing, as is the colour, where no rule applies. */
  title?: string;
  colour?: number;
  values?: string;
}

/** A word of a target dependency tree. Both numbers are indexes into `Figure.target`. */
export interface Dependent {
  node: number;
  tag: string;
  /** `none` for the root; missing while the head is not translated yet. */
  head?: number;
}

/** A derivation after some of its steps. The view and both exports draw this. */
export interface Figure {
  caption: string;
  source: PictureNode[];
  /** The output, under the labels of the target tree where the rules have them. */
  target: PictureNode[];
  connections: Connection[];
  /** Empty unless the translation comes from synthesis. */
  dependents: Dependent[];
  /** One for each step. */
  fragments: Fragment[];
}

/** As in Huang 2006, figure 2: the output so far is target words mixed with the subtrees still to translate. */
export function figureOf(picture: Picture, rank: number, applied = Infinity): Figure {
  const candidate = picture.candidates[rank];
  const { source, steps } = candidate;
  const colours = assignColours(steps);
  const fragments = steps.map(({ node, rule, values }, step) => ({
    node,
    isApplied: step < applied,
    title: rule === undefined ? undefined : shorten(picture.rules[rule].title, 24),
    colour: colours[step],
    values,
  }));
  const caption = `${(candidate.inputWords ?? picture.words).join(' ')} → ${candidate.text}`;
  const output = outputOf(candidate, applied);
  return { caption, source, fragments, ...output, dependents: dependentsOf(candidate, applied) };
}

/** Options are applied from left to right, so the words so far have the same indexes as in the finished output. */
function dependentsOf({ synthesis }: Candidate, applied: number): Dependent[] {
  const words = synthesis?.words.filter(({ step }) => step < applied) ?? [];
  return words.map(({ tag, head }, node) => ({ node, tag, head: head < words.length ? head : undefined }));
}

/** For each word, the nesting level of the arc from its head: 1 if no arc lies inside it, and 0 if it has no arc. */
export function arcLevels(dependents: readonly Dependent[]): number[] {
  const levels = dependents.map(() => 0);
  const arcs = dependents
    .flatMap(({ node, head = none }) =>
      head === none ? [] : { node, low: Math.min(node, head), high: Math.max(node, head) },
    )
    .sort((a, b) => a.high - a.low - (b.high - b.low));
  arcs.forEach(({ node, low, high }, at) => {
    const inside = arcs.slice(0, at).filter((other) => low <= other.low && other.high <= high);
    levels[node] = 1 + Math.max(0, ...inside.map((other) => levels[other.node]));
  });
  return levels;
}

/** The target side after the first `applied` steps, and the lines that connect it to the source. */
function outputOf(
  { source, steps, tops }: Candidate,
  applied: number,
): Pick<Figure, 'target' | 'connections'> {
  const wordNodes = [...source.keys()].filter((node) => source[node].kind === 'word');
  const positionsByStep = groupBy(wordNodes.keys(), (position) => source[wordNodes[position]].step);
  const target: PictureNode[] = [];
  const connections: Connection[] = [];
  const connect = (step: number, first: number, last: number) =>
    connections.push({ step, first, last, output: target.length - 1 });

  const pending: { step: number; parent: number; word?: { text: string; place: number } }[] = tops
    .toReversed()
    .map((step) => ({ step, parent: none }));
  for (let item = pending.pop(); item; item = pending.pop()) {
    const { step, parent, word } = item;
    const { node, start, end, targetLabel, children, alignment } = steps[step];
    if (word) {
      // A form may be empty.
      if (word.text === '') continue;
      target.push({ kind: 'word', text: word.text, parent, step });
      const own = positionsByStep.get(step) ?? [];
      const aligned = own.filter((_, at) => alignment.some(([from, to]) => from === at && to === word.place));
      const runs = runsOf(aligned.length > 0 ? aligned : own);
      for (const [first, last] of runs) connect(step, wordNodes[first], wordNodes[last]);
      if (runs.length === 0) connect(step, node, node);
    } else if (step >= applied) {
      target.push({ kind: 'pending', text: source[node].text, parent, step });
      connect(step, wordNodes[start], wordNodes[end - 1]);
    } else {
      let under = parent;
      if (targetLabel !== undefined) {
        under = target.length;
        target.push({ kind: 'label', text: targetLabel, parent, step });
      }
      let place = 0;
      const parts = steps[step].target.map((part) =>
        typeof part === 'number'
          ? { step: children[part], parent: under }
          : { step, parent: under, word: { text: part, place: place++ } },
      );
      for (const part of parts.reverse()) pending.push(part);
    }
  }
  return { target, connections };
}

/** Groups ascending positions into runs of consecutive ones. */
function runsOf(positions: readonly number[]): [first: number, last: number][] {
  const runs: [number, number][] = [];
  for (const position of positions) {
    const run = runs.at(-1);
    if (run?.[1] === position - 1) run[1] = position;
    else runs.push([position, position]);
  }
  return runs;
}

/** The applied fragment that has this source node at its top. */
function fragmentAt({ source, fragments }: Figure, node: number): Fragment | undefined {
  const fragment = fragments[source[node].step] as Fragment | undefined;
  return fragment?.isApplied && fragment.node === node ? fragment : undefined;
}

/** The name of the rule to show at a source node. */
export function tagAt(figure: Figure, node: number): string | undefined {
  const fragment = fragmentAt(figure, node);
  return fragment && (fragment.title ?? 'no rule');
}

/** The values of params to show at a source node. */
export function valuesAt(figure: Figure, node: number): string | undefined {
  const values = fragmentAt(figure, node)?.values;
  return values && printable(shorten(values, 48));
}

/** Control characters are not allowed in XML or TeX, and would be invisible in the view. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}
