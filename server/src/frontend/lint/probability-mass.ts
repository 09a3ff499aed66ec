import type { Location, Range } from '../../base/range';
import { cite, plural } from '../../base/wording';
import type { Group } from '../../engine/grammar/group';
import type { RuleRef } from '../../engine/grammar/rule-table';
import type { Check, LintContext } from './check';

interface Member extends Location {
  /** Where it states its probability, if it does. */
  stated?: Range;
}

export const probabilityMass: Check = (context) => {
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
};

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
