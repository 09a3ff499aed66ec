import { comparePositions, type Location, type Range } from '../../base/range';
import { cite, formatNumber, plural } from '../../base/wording';
import type { Estimates } from '../../engine/grammar/estimates';
import type { Group } from '../../engine/grammar/group';
import { RuleTable, type RuleRef } from '../../engine/grammar/rule-table';
import type { Project } from '../project/project';
import type { QuickFix } from '../xrs/quick-fix';
import type { Check, LintContext, CheckFixContext } from './check';

interface Member extends Location {
  /** Where it states its probability, if it does. */
  stated?: Range;
}

export const probabilityMass: Check = {
  run: findUnnormalisedGroups,
  fixes: { 'probability-mass': normaliseGroup },
};

function findUnnormalisedGroups(context: LintContext): void {
  const { project } = context;
  const probabilities = project.grammar.probabilities();
  for (const [root, group] of probabilities.groups) {
    if (!group.isUnnormalised) continue;
    const rules = probabilities.rulesWithRoot(root);
    if (rules.every(({ table }) => project.isFromTransducer(table))) continue;
    const stating = rules.filter(({ table, rule }) => !Number.isNaN(table.statedProb(rule)));
    const starved = rules.findLast(({ table, rule }) => Number.isNaN(probabilities.claim(table, rule).prob));
    const memberOf = (ref: RuleRef): Member => {
      const { rule, prob } = project.marksOf(ref);
      return { path: ref.table.data.path, range: rule, stated: prob };
    };
    const members = [...stating.slice(-6), ...(starved ? [starved] : [])].map(memberOf);
    reportGroup(context, group, members, `probabilities of the rules for ${cite(root)}`, 'rule');
  }

  const { treeTables } = project;
  const { rowEstimates, forward, backward } = treeTables;
  for (const { group, members: numbers } of rowEstimates.unnormalisedGroups()) {
    const rows = numbers.map((row) => treeTables.rows.at(row));
    const members = rows.map(({ path, range, probRange }) => ({ path, range, stated: probRange }));
    reportGroup(
      context,
      group,
      members,
      `probabilities of the ${rows[0].side} rows for ${cite(rows[0].parent)}`,
      'row',
    );
  }
  for (const [direction, given, estimates] of [
    ['forward', 'source', forward],
    ['backward', 'target', backward],
  ] as const) {
    for (const { group, members: numbers } of estimates.unnormalisedGroups()) {
      const maps = numbers.map((mapping) => treeTables.mappings.map(mapping));
      const members = maps.map((map) => ({
        path: map.path,
        range: map.range,
        stated: map[`${direction}Range`],
      }));
      reportGroup(context, group, members, `${direction} probabilities given ${cite(maps[0][given])}`, 'row');
    }
  }
}

function reportGroup(
  { report }: LintContext,
  group: Group,
  members: Member[],
  subject: string,
  noun: string,
): void {
  const stating = members.flatMap(({ path, stated }) => (stated ? [{ path, range: stated }] : []));
  const { path, range } = group.isOverfull ? stating.pop()! : members.findLast(({ stated }) => !stated)!;
  const total = `The stated ${subject} add up to ${Number(group.statedMass.toPrecision(7))}`;
  const starved = `${plural(group.rules - group.statedRules, `other ${noun}`)}, which can never be used`;
  const message = group.isOverfull
    ? `${total}, which is more than 1.${group.starvesRules ? ` That leaves nothing for ${starved}.` : ''}`
    : `${total}. That leaves nothing for ${starved}.`;
  const related = stating
    .slice(-5)
    .map((location) => ({ ...location, message: 'Another probability of this group.' }));
  report({ path, range, code: 'probability-mass', message, related });
}

interface MemberToScale {
  path: string;
  /** Where it states its probability, if it does. */
  range?: Range;
  prob?: number;
}

interface GroupToScale {
  group: Group;
  members: MemberToScale[];
}

function groupsAt(
  { document: { path }, statement: { line }, diagnostic }: CheckFixContext,
  project: Project,
): GroupToScale[] {
  const table = RuleTable.of(project.file(path)!.table);
  const rule = table.ruleOnLine(line);
  if (rule !== undefined) {
    const probabilities = project.grammar.probabilities();
    const stating = probabilities
      .rulesWithRoot(table.root(rule))
      .filter(({ table, rule }) => !Number.isNaN(table.statedProb(rule)));
    const members = stating.map((ref) => ({
      path: ref.table.data.path,
      range: project.marksOf(ref).prob,
      prob: ref.table.statedProb(ref.rule),
    }));
    return [{ group: probabilities.groupOf(table, rule), members }];
  }

  // A map is in a forward and a backward group. The diagnostic's range tells which one is meant.
  const among = (
    estimates: Estimates,
    memberOf: (row: number) => [Location, MemberToScale],
  ): GroupToScale[] =>
    estimates.unnormalisedGroups().flatMap(({ group, members: rows }) => {
      const members = rows.map(memberOf);
      const isHere = members.some(
        ([whole, { range = whole.range }]) =>
          whole.path === path && comparePositions(range.start, diagnostic.range.start) === 0,
      );
      return isHere ? [{ group, members: members.map(([, member]) => member) }] : [];
    });
  const { treeTables } = project;
  return [
    ...among(treeTables.rowEstimates, (number) => {
      const row = treeTables.rows.at(number);
      return [row, { path: row.path, range: row.probRange, prob: row.prob }];
    }),
    ...(['forward', 'backward'] as const).flatMap((direction) =>
      among(treeTables[direction], (mapping) => {
        const map = treeTables.mappings.map(mapping);
        return [map, { path: map.path, range: map[`${direction}Range`], prob: map[direction] }];
      }),
    ),
  ];
}

/** Scales the stated probabilities to 1 or, if some members state none, to their share of the group's counts. */
async function normaliseGroup(context: CheckFixContext): Promise<QuickFix[]> {
  return groupsAt(context, await context.project())
    .filter(({ group }) => group.isUnnormalised)
    .map(({ group, members }) => {
      const hasOthers = group.rules > group.statedRules;
      const total = hasOthers ? 1 - group.freeCount / group.totalCount : 1;
      const edits = members.flatMap(({ path, range, prob }) => {
        if (!range || prob === undefined) return [];
        const scaled = Math.min(1, (prob * total) / group.statedMass);
        return { path, range, newText: String(Number(scaled.toPrecision(6))) };
      });
      const rest = hasOthers ? `, leaving ${formatNumber(1 - total)} for the rest` : '';
      const title = `Normalise: scale the stated probabilities to add up to ${formatNumber(total)}${rest}`;
      return { title, edits, isPreferred: !hasOthers };
    });
}
