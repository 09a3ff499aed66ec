import { getOrCreate, sum } from '../../base/collections';
import { Copies } from './copies';
import { Group, mergeClaims, type Claim, type GroupSums } from './group';
import type { Morphology } from './morphology/morphology';
import type { Rule, Side } from './rule';
import type { RuleRef, RuleTable } from './rule-table';

/** A conditional probability as `part / whole`, and how many distinct rules make up the whole. */
export interface Share {
  part: number;
  whole: number;
  rules: number;
}

const groupsByTable = new WeakMap<RuleTable, Map<string, GroupSums>>();

/** The groups of one table, with every copy of a rule counted as a rule of its own. */
export function groupsIn(table: RuleTable): Map<string, GroupSums> {
  if (table.data.derived) return table.data.derived.groups;
  return getOrCreate(groupsByTable, table, () => {
    const groups = new Map<string, Group>();
    for (const { category, prefix } of table.roots()) {
      const group = getOrCreate(groups, category, () => new Group());
      for (const rule of table.sources.members(prefix)) group.add(table.count(rule), table.statedProb(rule));
    }
    return groups;
  });
}

function ownClaim({ table, rule }: RuleRef): Claim {
  return { count: table.count(rule), prob: table.statedProb(rule) };
}

/** The probabilities of tree and string rules, across all files of a grammar. */
export class Probabilities {
  readonly groups = new Map<string, Group>();
  readonly copies: Copies;
  private readonly mergedClaims = new Map<RuleRef[], Claim>();
  /** The tables in none of whose groups a probability is stated. */
  private readonly onlyCounted: Set<RuleTable>;
  private readonly wholes: Record<Side, Map<RuleTable, Map<number, number>>> = {
    source: new Map(),
    target: new Map(),
  };

  constructor(
    private readonly tables: readonly RuleTable[],
    morphology?: Morphology,
  ) {
    for (const table of tables) {
      for (const [root, group] of groupsIn(table))
        getOrCreate(this.groups, root, () => new Group()).addGroup(group);
    }
    this.copies = new Copies(tables, morphology);
    for (const copies of this.copies.lists) {
      const group = this.groupOf(copies[0].table, copies[0].rule);
      const claims = copies.map(ownClaim);
      const merged = mergeClaims(claims);
      for (const { count, prob } of claims) group.add(count, prob, -1);
      group.add(merged.count, merged.prob);
      this.mergedClaims.set(copies, merged);
    }
    const statesNothing = (root: string) => this.groups.get(root)!.statedRules === 0;
    this.onlyCounted = new Set(tables.filter((table) => [...groupsIn(table).keys()].every(statesNothing)));
  }

  groupOf(table: RuleTable, rule: number): Group {
    return this.groups.get(table.root(rule))!;
  }

  claim(table: RuleTable, rule: number): Claim {
    const copies = this.copies.of(table, rule);
    return copies ? this.mergedClaims.get(copies)! : ownClaim({ table, rule });
  }

  /** P(rule | root). */
  probability(table: RuleTable, rule: number): number {
    if (table.data.kind !== 'rules') return table.statedProb(rule);
    const { count, prob } = this.claim(table, rule);
    return this.groupOf(table, rule).probability(count, prob);
  }

  /** The rule's count or, where its group states probabilities, the count that would give its probability. */
  private effectiveCount({ table, rule }: RuleRef): number {
    const group = this.groupOf(table, rule);
    return group.statedRules === 0
      ? this.claim(table, rule).count
      : this.probability(table, rule) * group.totalCount;
  }

  private gather(select: (table: RuleTable) => Int32Array): RuleRef[] {
    return this.tables.flatMap((table) => Array.from(select(table), (rule) => ({ table, rule })));
  }

  /** In grammar order. */
  rulesWithRoot(root: string): RuleRef[] {
    return this.gather((table) => table.withRoot(root).sort());
  }

  /** The distinct rules with this rule's source, or target, itself included. */
  rivals({ table, rule }: RuleRef, side: Side): RuleRef[] {
    const read = table.read(rule);
    return this.gather((other) => other.withSideOf(read, side)).filter((ref) =>
      this.copies.isFirst(ref.table, ref.rule),
    );
  }

  /** The rule's share of all rules with the same side: P(target | source) or P(source | target). */
  shareGiven(ref: RuleRef, side: Side): Share {
    const rivals = this.rivals(ref, side);
    const whole = sum(rivals, (rival) => this.effectiveCount(rival));
    return { part: this.effectiveCount(ref), whole, rules: rivals.length };
  }

  /** `shareGiven` as a number, quick enough for every rule that a search meets. */
  conditional(ref: RuleRef, side: Side): number {
    const { table, rule } = ref;
    const { kind } = table.data;
    if (kind === 'glue' || kind === 'assumed') return 1;
    if (kind === 'maps') return table.count(rule) / table.statedSideCount(rule, side);
    let whole = 0;
    let read: Rule | undefined;
    for (const other of this.tables) {
      const isCounted = this.onlyCounted.has(other);
      const rivals =
        other === table && isCounted ? [rule] : other.withSideOf((read ??= table.read(rule)), side);
      if (rivals.length > 0)
        whole += isCounted ? other.countsBy[side]()[rivals[0]] : this.wholeOf(other, rivals, side);
    }
    return this.effectiveCount(ref) / whole;
  }

  /** One sum serves all rivals, of which a target can have very many. */
  private wholeOf(table: RuleTable, rivals: Int32Array | number[], side: Side): number {
    const wholes = getOrCreate(this.wholes[side], table, () => new Map());
    return getOrCreate(wholes, rivals[0], () =>
      sum(rivals, (rule) => {
        if (this.groupOf(table, rule).statedRules === 0) return table.count(rule);
        return this.copies.isFirst(table, rule) ? this.effectiveCount({ table, rule }) : 0;
      }),
    );
  }

  /** The rule's place by probability among the rules with its root, from 1, and how many tie with it. */
  rankInGroup({ table, rule }: RuleRef): { rank: number; tied: number } {
    const root = table.root(rule);
    const group = this.groupOf(table, rule);
    const own = this.probability(table, rule);
    let [rank, tied] = [1, -1];
    for (const other of this.tables) {
      const hasCopies = this.copies.anyIn(other);
      for (const rival of other.withRoot(root)) {
        let [count, prob] = [other.count(rival), other.statedProb(rival)];
        if (hasCopies && this.copies.of(other, rival)) {
          if (!this.copies.isFirst(other, rival)) continue;
          ({ count, prob } = this.claim(other, rival));
        }
        const probability = group.probability(count, prob);
        if (Math.abs(probability - own) <= own * 1e-12) tied++;
        else if (probability > own) rank++;
      }
    }
    return { rank, tied };
  }
}
