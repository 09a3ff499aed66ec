import { getOrCreate } from '../../../base/collections';
import type { Rule } from '../../../engine/grammar/rule';
import { RuleTable } from '../../../engine/grammar/rule-table';
import { TableBuilder, type RuleMarks } from '../../../engine/grammar/table-builder';
import type { TableData } from '../../../engine/grammar/table-data';
import { kindOf, symbolOf, Variable, Word } from '../../../engine/grammar/tokens';

// The checks on labels need only the first rule that shows each fact: that a root exists, that its rules use a
// label, that it rewrites to a label. The check on weights needs the first rule with each feature. A table of those
// rules stands in for one too large to keep.

/** An outline that has this many features may lack others. */
export const mostOutlinedFeatures = 2_000;

export interface OutlineRule {
  rule: Rule;
  line: number;
  marks?: RuleMarks;
}

const [used, rewritten] = [1, 2];

export class OutlinePicker {
  private readonly facts = new Map<number, Map<number, number>>();

  /** Every rule with a variable of a `watched` label is picked as well. */
  constructor(private readonly watched: readonly string[] = []) {}

  /** `withNewFeature` lists, in order, the rules that are the first to have some feature. */
  pick(data: TableData, withNewFeature: readonly number[]): OutlineRule[] {
    const table = RuleTable.of(data);
    const watched = new Set(this.watched.map((label) => data.symbols.indexOf(label)));
    const picked: OutlineRule[] = [];
    let [lastRoot, nextWithFeature] = [-1, 0];
    let known = new Map<number, number>();
    for (let rule = 0; rule < data.lines.length; rule++) {
      const root = table.tokenAt(table.sourceStart(rule));
      let isPicked = root !== lastRoot && !this.facts.has(root);
      if (root !== lastRoot) known = getOrCreate(this.facts, (lastRoot = root), () => new Map());
      let leaves = 0;
      let variable = -1;
      for (let at = table.sourceStart(rule); at < table.targetStart(rule); at++) {
        const kind = kindOf(table.tokenAt(at));
        if (kind === Word || kind === Variable) leaves++;
        if (kind !== Variable) continue;
        variable = symbolOf(table.tokenAt(at));
        if (!known.has(variable)) {
          known.set(variable, used);
          isPicked = true;
        } else if (watched.size > 0 && watched.has(variable)) {
          isPicked = true;
        }
      }
      if (leaves === 1 && variable >= 0 && known.get(variable) !== rewritten) {
        known.set(variable, rewritten);
        isPicked = true;
      }
      if (nextWithFeature < withNewFeature.length && withNewFeature[nextWithFeature] === rule) {
        nextWithFeature++;
        isPicked = true;
      }
      if (isPicked) picked.push({ rule: table.read(rule), line: data.lines[rule], marks: table.marks(rule) });
    }
    return picked;
  }
}

export function outlineTable(path: string, rules: readonly OutlineRule[]): TableData {
  const builder = new TableBuilder(path);
  for (const { rule, line, marks } of rules) builder.add(rule, line, marks);
  return builder.finish();
}
