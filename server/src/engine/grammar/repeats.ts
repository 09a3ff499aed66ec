import { IntList } from '../../base/growable';
import { areEqual } from './sort-sequences';
import type { Derived, TableData } from './table-data';

export function repeatsIn({ tokens, tokenStarts, order }: TableData): Derived['repeats'] {
  const rules = { tokens, starts: tokenStarts, ends: tokenStarts.subarray(1) };
  const repeats = new IntList();
  for (let low = 0, high = 1; low < order.length; low = high++) {
    while (high < order.length && areEqual(rules, order[low], order[high])) high++;
    if (high - low === 1) continue;
    repeats.push(low);
    repeats.push(high);
  }
  return repeats.view();
}
