import { getOrCreate } from '../../base/collections';
import type { RoundTrip } from '../../engine/decode/round-trip';
import type { Decoded, DerivationStep } from '../../engine/decode/translation';
import type { GrammarFile } from '../../frontend/formats/grammar-file';
import { RuleTable, type RuleRef } from '../../engine/grammar/rule-table';
import type { Project } from '../../frontend/project/project';
import { ruleWithId } from '../rule-refs';

export type CoverageKind = 'used' | 'matched' | 'unmatched';

export interface RuleCoverage extends RuleRef {
  line: number;
  kind: CoverageKind;
  /** How many tests use it or, if none does, how many it matches. */
  tests: number;
}

/** The steps of a test's best derivation, in both directions if it is a two-way test. */
export function stepsUsed(decoded: Decoded, reverse: RoundTrip | undefined): DerivationStep[] {
  return [decoded, reverse?.decoded].flatMap((one) => one?.translations[0].derivation ?? []);
}

/** The rules of the steps, each once. All copies of a rule or a mapping are that one rule. */
function rulesUsed(project: Project, steps: readonly DerivationStep[]): RuleRef[] {
  const used = new Map<RuleTable, Set<number>>();
  for (const { rule: id } of steps) {
    if (!id) continue;
    for (const { table, rule } of copiesOf(project, ruleWithId(project, id)))
      getOrCreate(used, table, () => new Set()).add(rule);
  }
  return [...used].flatMap(([table, rules]) => [...rules].map((rule) => ({ table, rule })));
}

/** The rule, and wherever else it is written. */
export function copiesOf({ grammar }: Project, ref: RuleRef): RuleRef[] {
  const { kind } = ref.table.data;
  if (kind !== 'maps') return grammar.probabilities().copies.of(ref.table, ref.rule) ?? [ref];
  const read = ref.table.read(ref.rule);
  return grammar.tables
    .filter(({ data }) => data.kind === kind)
    .flatMap((table) => Array.from(table.copiesOf(read), (rule) => ({ table, rule })))
    .filter(({ table, rule }) => table.statedProb(rule) === read.prob);
}

/** Counts, for each rule, mapping and glue statement, the tests that use it and those that it matches. */
export class Coverage {
  private readonly counts: Map<RuleTable, { used: Int32Array; matched: Int32Array }>;

  constructor(private readonly project: Project) {
    const zeros = ({ size }: RuleTable) => ({ used: new Int32Array(size), matched: new Int32Array(size) });
    this.counts = new Map(project.grammar.tables.map((table) => [table, zeros(table)]));
  }

  /** Takes one test's translations, the result of `matchedRules` for its input, and its reverse if it has one. */
  add(decoded: Decoded, matched: Int32Array[], reverse?: RoundTrip): void {
    for (const { table, rule } of rulesUsed(this.project, stepsUsed(decoded, reverse)))
      this.counts.get(table)!.used[rule]++;
    this.project.grammar.tables.forEach((table, at) => {
      const counts = this.counts.get(table)!;
      for (const rule of matched[at]) counts.matched[rule]++;
    });
  }

  /** From the top of the file down. */
  of(path: string): RuleCoverage[] {
    return [...this.counts]
      .filter(([table]) => table.data.path === path)
      .flatMap(([table, { used, matched }]) =>
        Array.from(table.data.lines.subarray(0, table.size), (line, rule): RuleCoverage => {
          const kind = used[rule] > 0 ? 'used' : matched[rule] > 0 ? 'matched' : 'unmatched';
          return { table, rule, line, kind, tests: used[rule] || matched[rule] };
        }),
      )
      .sort((a, b) => a.line - b.line);
  }
}

/** Nobody writes more rules than this into one file by hand. */
const mostHandWritten = 5_000;

/**
 * Whether the rules of a file are the user's own, and so worth a test each. Those of another system's table are not,
 * nor are those of an `.xrs` file that is very long or, as extraction writes it, has links on most of its rules.
 */
export function isHandWritten({ format, table: data, maps }: GrammarFile): boolean {
  const table = RuleTable.of(data);
  if (format !== 'xrs' || table.size + maps.length > mostHandWritten) return false;
  let aligned = 0;
  for (let rule = 0; rule < table.size; rule++) if (table.read(rule).alignment?.length) aligned++;
  return 2 * aligned <= table.size;
}

export function countKinds(rules: readonly RuleCoverage[]): Record<CoverageKind, number> {
  const counts = { used: 0, matched: 0, unmatched: 0 };
  for (const { kind } of rules) counts[kind]++;
  return counts;
}
