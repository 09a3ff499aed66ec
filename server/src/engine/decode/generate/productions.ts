import { firstWhere } from '../../../base/collections';
import type { Side } from '../../grammar/rule';
import type { RuleRef } from '../../grammar/rule-table';

// The rules as the generator of examples sees them. A derivation's size is its number of rules and source words.

export interface SentencePair {
  source: string[];
  target: string[];
}

export interface Production extends RuleRef {
  probability: number;
  /** The slots that it can fill, and those that its variables ask for. */
  fills: number[];
  needs: number[];
  /** The size of its smallest derivation, once `unsettled` is 0. */
  least: number;
  /** How many of its variables have no known derivation. */
  unsettled: number;
}

export interface Choices {
  productions: Production[];
  /** The running sum of their probabilities. */
  bounds: number[];
  smallest: Production;
}

/** One of the productions, by their probabilities. */
export function draw({ productions, bounds }: Omit<Choices, 'smallest'>, random: () => number): Production {
  const last = bounds.length - 1;
  const point = random() * bounds[last];
  return productions[firstWhere(0, last, (at) => bounds[at] > point)];
}

/** `spell` gives the words that stand for the word at a position of either side. */
export function pairOfRule(
  { table, rule }: RuleRef,
  children: readonly SentencePair[],
  spell: (side: Side, position: number) => readonly string[] | undefined = () => undefined,
): SentencePair {
  const { source, target } = table.read(rule);
  let next = 0;
  return {
    source: source.flatMap(({ kind, text }, at) =>
      kind === 'word' ? (spell('source', at) ?? text) : kind === 'variable' ? children[next++].source : [],
    ),
    target: target.flatMap((item, at) =>
      typeof item === 'number' ? children[item].target : (spell('target', at) ?? item),
    ),
  };
}
