import { comparePositions, type Location, type Range } from '../../../base/range';
import { formatNumber } from '../../../base/wording';
import type { Estimates } from '../../../engine/grammar/estimates';
import type { Group } from '../../../engine/grammar/group';
import { RuleTable } from '../../../engine/grammar/rule-table';
import type { Project } from '../../../frontend/project/project';
import type { FixContext, Fixer } from './fix';

interface Member {
  path: string;
  /** Where it states its probability, if it does. */
  range?: Range;
  prob?: number;
}

interface Found {
  group: Group;
  members: Member[];
}

function groupsAt(
  { document: { path }, statement: { line }, diagnostic }: FixContext,
  project: Project,
): Found[] {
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

  // A map is in two groups. The diagnostic is on its probability in the unnormalised one, or on all of it.
  const among = (estimates: Estimates, memberOf: (row: number) => [Location, Member]): Found[] =>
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
export const normaliseGroup: Fixer = async (context) =>
  groupsAt(context, await context.project())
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
