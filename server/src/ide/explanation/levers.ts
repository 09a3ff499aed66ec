import type { Outscored } from '../../engine/explain/explanation';
import { emptyFile, type GrammarFile } from '../../frontend/formats/grammar-file';
import type { Claim, Group } from '../../engine/grammar/group';
import type { Rule } from '../../engine/grammar/rule';
import type { RuleRef } from '../../engine/grammar/rule-table';
import { TableBuilder } from '../../engine/grammar/table-builder';
import type { Estimate } from '../../engine/grammar/estimates';
import { changeMaps, changeRows } from '../../engine/grammar/packed-rows';
import type { MapRow, SideRow } from '../../engine/grammar/row';
import type { Project } from '../../frontend/project/project';
import { ruleOfStep, ruleTitle } from '../rule-refs';
import type { Attribute, Change } from './changes';

/** A count or a stated probability that can be raised: `at(n)` is its n-th higher setting, up to `most`. */
export interface Lever {
  most: number;
  at(raise: number): { phrase: string; change: Change; apply(files: GrammarFile[]): GrammarFile[] };
}

interface Holder {
  title: string;
  path: string;
  line: number;
  /** The count written on this statement. Its copies may add to it. */
  count: number;
  withValue(files: GrammarFile[], attribute: Attribute, value: number): GrammarFile[];
}

export const mostRaise = 1 << 20;

export function withRules(files: GrammarFile[], rules: Rule[]): GrammarFile[] {
  const builder = new TableBuilder('');
  for (const rule of rules) builder.add(rule, 0);
  return [...files, emptyFile('xrs', builder.finish())];
}

/** A stated probability rises in round steps, and only into the room that its group has left. */
function leverOn(holder: Holder, stated: Attribute, { prob }: Claim, group: Group): Lever {
  const isStated = !Number.isNaN(prob);
  const attribute = isStated ? stated : 'count';
  const step = isStated ? 10 ** (Math.floor(Math.log10(prob)) - 1) : 1;
  const base = Math.floor((isStated ? prob : holder.count) / step + 1e-9);
  const room = group.freeMass * (group.rules > group.statedRules ? 0.99 : 1);
  const alone = group.rules - group.statedRules === 1;
  return {
    most: isStated
      ? Math.min(mostRaise, Math.floor((prob + room) / step + 1e-9) - base)
      : alone
        ? 0
        : mostRaise,
    at(raise) {
      const value = Number(((base + raise) * step).toPrecision(12));
      return {
        phrase: `${attribute}=${value} on ${holder.title}`,
        change: { kind: 'set', path: holder.path, line: holder.line, attribute, value },
        apply: (files) => holder.withValue(files, attribute, value),
      };
    },
  };
}

function ruleLevers(project: Project, used: RuleRef): Lever[] {
  const probabilities = project.grammar.probabilities();
  // Of a rule's copies, the last has the last word on its probability.
  const ref = probabilities.copies.of(used.table, used.rule)?.at(-1) ?? used;
  const { table, rule } = ref;
  const { path, lines } = table.data;
  if (project.file(path)!.format !== 'xrs') return [];
  // One more copy does what the edit would do, without building the rule's table again.
  const withValue: Holder['withValue'] = (files, attribute, value) => {
    const numbers = attribute === 'count' ? { count: value - table.count(rule) } : { count: 0, prob: value };
    return withRules(files, [{ ...table.read(rule), name: undefined, ...numbers }]);
  };
  const holder = {
    title: ruleTitle(ref, project.root.path),
    path,
    line: lines[rule],
    count: table.count(rule),
    withValue,
  };
  return [leverOn(holder, 'prob', probabilities.claim(table, rule), probabilities.groupOf(table, rule))];
}

function mappingLevers({ treeTables }: Project, { table, rule }: RuleRef): Lever[] {
  const { path, lines } = table.data;
  const { rows, mappings } = treeTables;
  const [mapping] = mappings.onLines(path, lines[rule]);
  const leverFor = (row: SideRow | MapRow, title: string, stated: Attribute, { claim, group }: Estimate) => {
    const withValue: Holder['withValue'] = (files, attribute, value) =>
      files.map((file) => {
        if (file.path !== row.path) return file;
        const change = <Row extends SideRow | MapRow>(other: Row) =>
          other.range.start.line === row.range.start.line ? { ...other, [attribute]: value } : other;
        return 'side' in row
          ? { ...file, rows: changeRows(file.rows, change) }
          : { ...file, maps: changeMaps(file.maps, change) };
      });
    return leverOn(
      { title, path: row.path, line: row.range.start.line, count: row.count, withValue },
      stated,
      claim,
      group,
    );
  };
  const map = mappings.map(mapping);
  const title = `${map.source} <=> ${map.target}`;
  return [
    leverFor(map, title, 'forward', treeTables.forward.of(mapping)),
    leverFor(map, title, 'backward', treeTables.backward.of(mapping)),
    ...[mappings.row(mapping, 'source'), mappings.row(mapping, 'target')].map((row) =>
      leverFor(rows.at(row), rows.name(row), 'prob', treeTables.rowEstimates.of(row)),
    ),
  ];
}

/** The numbers of the rules that only the expected derivation uses. */
export function leversOf(project: Project, { expected, onlyInExpected }: Outscored): Lever[] {
  const levers = onlyInExpected.flatMap((step) => {
    const ref = ruleOfStep(project, expected.derivation[step]);
    const kind = ref?.table.data.kind;
    return kind === 'rules' ? ruleLevers(project, ref!) : kind === 'maps' ? mappingLevers(project, ref!) : [];
  });
  return [
    ...new Map(levers.filter(({ most }) => most > 0).map((lever) => [lever.at(1).phrase, lever])).values(),
  ];
}
