import { frontiersOf } from './frontiers';
import { labelGraphOf } from './label-graph';
import { groupsIn } from './probabilities';
import { repeatsIn } from './repeats';
import { RuleTable } from './rule-table';
import type { TableData } from './table-data';

/** Frontiers add a third to a table, and only a sentence without a tree needs them. */
const mostRulesForFrontiers = 2_000_000;

/** For a table that several threads will use, or a cache will keep. */
export function withDerived(data: TableData): TableData {
  const table = RuleTable.of(data);
  const derived = {
    labelGraph: labelGraphOf(table),
    groups: groupsIn(table),
    repeats: repeatsIn(data),
    frontiers: table.size <= mostRulesForFrontiers ? frontiersOf(data) : undefined,
  };
  return { ...data, derived };
}
