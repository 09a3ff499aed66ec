import { IntList } from '../base/growable';
import type { Derived, TableData } from './table-data';

export function repeatsIn(table: TableData): Derived['repeats'] {
  const { order } = table;
  const repeats = new IntList();
  for (let low = 0, high = 1; low < order.length; low = high++) {
    while (high < order.length && areEqual(table, order[low], order[high])) high++;
    if (high - low === 1) continue;
    repeats.push(low);
    repeats.push(high);
  }
  return repeats.view();
}

function areEqual({ tokens, tokenStarts }: TableData, a: number, b: number): boolean {
  const length = tokenStarts[a + 1] - tokenStarts[a];
  if (length !== tokenStarts[b + 1] - tokenStarts[b]) return false;
  for (let at = length - 1; at >= 0; at--) {
    if (tokens[tokenStarts[a] + at] !== tokens[tokenStarts[b] + at]) return false;
  }
  return true;
}
