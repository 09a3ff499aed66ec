import { append } from '../../../base/collections';
import { variablesOf, type Rule, type SourceItem, type TargetItem } from '../../../engine/grammar/rule';
import type { RuleMarks } from '../../../engine/grammar/table-builder';

// A Tiburon variable matches a leaf as well as a node, and one without a label matches either of any name. Ours
// match only a node with their label. So a rule stands for one of ours for each way to fill its variables: with
// a label that some rule of the variable's state has as its root, or with the word of a leaf rule of that state,
// whose target and weight it takes in.

export const expansionLimits = { perLine: 50_000, perFile: 200_000 } as const;

/** One line's rule. An unlabelled variable has the label ''. */
export interface TiburonRule {
  rule: Rule;
  state: string;
  /** By source variable. */
  variableStates: string[];
  weight: number;
  line: number;
  marks: RuleMarks;
  /** Set for a state change that was joined to the rule after it. */
  follower?: TiburonRule;
}

/** The label or the leaf that a rule applies at. */
export function topSymbolOf({ rule }: Pick<TiburonRule, 'rule'>): string {
  return rule.shape === 'tree' ? rule.root : rule.source[0].text;
}

/** States and symbols hold no line break. */
const keyOf = (state: string, name: string) => `${state}\n${name}`;

/** What can fill a variable: a label, or a leaf rule. */
type Filler = string | TiburonRule;

export interface Expanded {
  rule: Rule;
  /** That of the root, and then that of each source variable. */
  states: string[];
  logWeight: number;
  marks: RuleMarks;
}

export class Expander {
  readonly usedLeaves = new Set<TiburonRule>();
  private readonly byState = new Map<string, Filler[]>();
  /** By state and name, for the names that some leaf rule has. */
  private readonly byName = new Map<string, Filler[]>();

  constructor(trees: TiburonRule[], leaves: TiburonRule[]) {
    const roots = new Set<string>();
    for (const { state, rule } of trees) {
      if (!roots.has(keyOf(state, rule.root))) append(this.byState, state, rule.root);
      roots.add(keyOf(state, rule.root));
    }
    for (const leaf of leaves) {
      const key = keyOf(leaf.state, topSymbolOf(leaf));
      if (!this.byName.has(key) && roots.has(key)) append(this.byName, key, topSymbolOf(leaf));
      append(this.byName, key, leaf);
      append(this.byState, leaf.state, leaf);
    }
  }

  private fillersOf({ rule, variableStates }: TiburonRule): Filler[][] {
    return variablesOf(rule.source).map(({ text }, at) =>
      text === ''
        ? (this.byState.get(variableStates[at]) ?? [])
        : (this.byName.get(keyOf(variableStates[at], text)) ?? [text]),
    );
  }

  /** Whether the rule can be held as it is written. */
  isPlain({ rule, variableStates, follower }: TiburonRule): boolean {
    const isLabel = ({ text }: SourceItem, at: number) =>
      text !== '' && !this.byName.has(keyOf(variableStates[at], text));
    return !follower && variablesOf(rule.source).every(isLabel);
  }

  sizeOf(written: TiburonRule): number {
    return this.fillersOf(written).reduce((size, fillers) => size * fillers.length, 1);
  }

  *expand(written: TiburonRule): Generator<Expanded> {
    const fillers = this.fillersOf(written);
    for (let way = 0, ways = this.sizeOf(written); way < ways; way++) {
      let rest = way;
      const chosen = fillers.map((choices) => {
        const filler = choices[rest % choices.length];
        rest = Math.floor(rest / choices.length);
        if (typeof filler !== 'string') this.markUsed(filler);
        return filler;
      });
      yield filled(written, chosen);
    }
  }

  private markUsed(leaf: TiburonRule | undefined): void {
    for (; leaf && !this.usedLeaves.has(leaf); leaf = leaf.follower) this.usedLeaves.add(leaf);
  }
}

function filled({ rule, state, variableStates, weight, marks }: TiburonRule, chosen: Filler[]): Expanded {
  let [next, kept, logWeight] = [0, 0, Math.log(weight)];
  const outputs: TargetItem[][] = [];
  const source = rule.source.map((item): SourceItem => {
    if (item.kind !== 'variable') return item;
    const filler = chosen[next++];
    outputs.push(typeof filler === 'string' ? [kept++] : filler.rule.target);
    if (typeof filler === 'string') return { kind: 'variable', text: filler };
    weight *= filler.weight;
    logWeight += Math.log(filler.weight);
    return filler.rule.source[0];
  });
  const target = rule.target.flatMap((item) => (typeof item === 'number' ? outputs[item] : item));
  // What a probability cannot hold goes into `logprob`, which is added to the probability's logarithm.
  const isProbability = weight > 0 && weight <= 1;
  return {
    rule: {
      ...rule,
      source,
      target,
      prob: isProbability ? weight : 1,
      features: isProbability ? [] : [['logprob', logWeight]],
    },
    states: [state, ...variableStates.filter((_, at) => typeof chosen[at] === 'string')],
    logWeight,
    marks: {
      ...marks,
      variables: marks.variables.filter((_, at) => typeof chosen[at] === 'string'),
      prob: marks.prob ?? marks.rule,
    },
  };
}
