import { splitWords } from '../../base/text';
import type { DerivationStep } from '../decode/translation';
import type { TargetItem } from '../grammar/rule';
import { targetSide } from './missing-rule';

/** A rule that a derivation assumes. All numbers are indexes into the derivation. */
export interface Hole {
  top: number;
  /** The steps that fill its variables, in source order. */
  variables: number[];
  /** Its lowest assumed steps. */
  leaves: number[];
}

export interface Candidate {
  derivation: DerivationStep[];
  holes: Hole[];
}

export interface Inferred {
  /** False if the target is for a rule that spells out all its words. */
  keepsVariables: boolean;
  target: TargetItem[];
}

/** The output of a step, with the number of each outermost hole in place of what that would give. */
function patternOf({ derivation, holes }: Candidate, top: number): TargetItem[] {
  const pattern: TargetItem[] = [];
  const pending: TargetItem[] = [top];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const hole = holes.findIndex(({ top }) => top === next);
    if (typeof next === 'string') pattern.push(...splitWords(next));
    else if (hole >= 0) pattern.push(hole);
    else {
      const { target, children } = derivation[next];
      for (const item of target.toReversed()) pending.push(typeof item === 'number' ? children[item] : item);
    }
  }
  return pattern;
}

/** For each hole of the pattern, the expected words that it takes in every match; undefined if none matches. */
function wordsOfHoles(
  pattern: TargetItem[],
  expected: string[],
): Map<number, string[] | undefined> | undefined {
  const reach = (items: TargetItem[], words: string[]) => {
    const ends = [[0]];
    for (const item of items) {
      const before = ends[ends.length - 1];
      const after = Array.from({ length: words.length + 1 }, (_, at) => at);
      ends.push(
        after.filter((at) =>
          typeof item === 'number' ? at >= before[0] : words[at - 1] === item && before.includes(at - 1),
        ),
      );
    }
    return ends;
  };
  const forward = reach(pattern, expected);
  const backward = reach(pattern.toReversed(), expected.toReversed());
  const cuts = forward.map((ends, item) =>
    ends.filter((at) => backward[pattern.length - item].includes(expected.length - at)),
  );
  if (cuts[0].length === 0) return undefined;
  const isFixed = (item: number) => cuts[item].length === 1 && cuts[item + 1].length === 1;
  return new Map(
    pattern.flatMap((hole, item) =>
      typeof hole === 'number'
        ? [[hole, isFixed(item) ? expected.slice(cuts[item][0], cuts[item + 1][0]) : undefined] as const]
        : [],
    ),
  );
}

/** The hole's target, if the output of each of its variables stands in these words exactly once. */
function withVariables(candidate: Candidate, hole: Hole, words: string[]): TargetItem[] | undefined {
  const stretches: [number, number][] = [];
  for (const step of hole.variables) {
    const output = patternOf(candidate, step);
    const starts =
      output.length === 0
        ? [0]
        : [...words.keys()].filter((start) => output.every((word, at) => word === words[start + at]));
    if (starts.length !== 1) return undefined;
    stretches.push([starts[0], starts[0] + output.length]);
  }
  return targetSide(words, stretches);
}

/** Picks the derivation that best fits the expected words, and gives the target of each hole that it fixes. */
export function inferTargets(
  candidates: Candidate[],
  expected: string[],
): { candidate: Candidate; targets: (Inferred | undefined)[] } | undefined {
  const fits = candidates.flatMap((candidate) => {
    const pattern = patternOf(candidate, 0);
    const taken = wordsOfHoles(pattern, expected);
    if (!taken) return [];
    const targets = candidate.holes.map((hole, at): Inferred | undefined => {
      const words = taken.get(at);
      const target = words && withVariables(candidate, hole, words);
      return words && { keepsVariables: target !== undefined, target: target ?? words };
    });
    // The more words the grammar's own rules account for, the likelier this is what the writer means.
    const merit = pattern.length + 1000 * targets.filter((inferred) => inferred?.keepsVariables).length;
    return [{ candidate, targets, merit }];
  });
  return fits.sort((a, b) => b.merit - a.merit)[0];
}
