import type { Side } from './rule';
import { countOf } from './rule-details';
import { areEqual } from './sort-sequences';
import type { TableData } from './table-data';

/** For each rule, the sum of the counts of the table's rules that have the same side. One pass, by hashing. */
export function sideCountsOf(table: TableData, side: Side): Float64Array {
  const { tokens, tokenStarts, targetStarts } = table;
  const [starts, ends] =
    side === 'source' ? [tokenStarts, targetStarts] : [targetStarts, tokenStarts.subarray(1)];
  const size = targetStarts.length;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * size + 1))).fill(-1);
  const firsts = new Int32Array(size);
  const totals = new Float64Array(size);
  const sides = { tokens, starts, ends };
  for (let rule = 0; rule < size; rule++) {
    let hash = 0;
    for (let at = starts[rule]; at < ends[rule]; at++) {
      hash = Math.imul(hash + tokens[at] + 1, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let slot = hash & (slots.length - 1);
    while (slots[slot] >= 0 && !areEqual(sides, slots[slot], rule)) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) slots[slot] = rule;
    totals[(firsts[rule] = slots[slot])] += countOf(table, rule);
  }
  for (let rule = 0; rule < size; rule++) totals[rule] = totals[firsts[rule]];
  return totals;
}
