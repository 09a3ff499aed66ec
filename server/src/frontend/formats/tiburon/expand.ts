import { getOrCreate } from '../../../base/collections';
import { variablesOf, type Rule, type SourceItem, type TargetItem } from '../../../engine/grammar/rule';
import type { RuleMarks } from '../../../engine/grammar/table-builder';

// A Tiburon variable matches a leaf as well as a node, and one without a label matches either of any name. Ours
// match only a node with their label. So a rule stands for one of ours for each way to fill its variables: with
// a label that some rule has as its root, or with the word of a leaf rule, whose target and weight it takes in.

export const expansionLimits = { perLine: 50_000, perFile: 200_000 } as const;

/** One line's rule. An unlabelled variable has the label ''. */
export interface TiburonRule {
  rule: Rule;
  weight: number;
  line: number;
  marks: RuleMarks;
}

/** What can fill a variable: a label, or a leaf rule. */
type Filler = string | TiburonRule;

export interface Expanded {
  rule: Rule;
  logWeight: number;
  marks: RuleMarks;
}

export class Expander {
  readonly usedLeaves = new Set<TiburonRule>();
  private readonly roots: Set<string>;
  private readonly anything: Filler[];
  private readonly byName = new Map<string, Filler[]>();

  constructor(trees: TiburonRule[], leaves: TiburonRule[]) {
    this.roots = new Set(trees.map(({ rule }) => rule.root));
    this.anything = [...this.roots, ...leaves];
    for (const leaf of leaves) {
      const word = leaf.rule.source[0].text;
      getOrCreate(this.byName, word, (): Filler[] => (this.roots.has(word) ? [word] : [])).push(leaf);
    }
  }

  private fillersOf({ rule }: TiburonRule): Filler[][] {
    return variablesOf(rule.source).map(({ text }) =>
      text === '' ? this.anything : (this.byName.get(text) ?? [text]),
    );
  }

  /** Whether the rule can be held as it is written. */
  isPlain({ rule }: TiburonRule): boolean {
    return variablesOf(rule.source).every(({ text }) => text !== '' && !this.byName.has(text));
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
        if (typeof filler !== 'string') this.usedLeaves.add(filler);
        return filler;
      });
      yield filled(written, chosen);
    }
  }
}

function filled({ rule, weight, marks }: TiburonRule, chosen: Filler[]): Expanded {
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
    logWeight,
    marks: {
      ...marks,
      variables: marks.variables.filter((_, at) => typeof chosen[at] === 'string'),
      prob: marks.prob ?? marks.rule,
    },
  };
}
