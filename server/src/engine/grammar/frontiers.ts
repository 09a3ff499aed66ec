import { IntList, sharedIfLarge } from '../../base/growable';
import { sortSequences } from './sort-sequences';
import type { Frontiers, TableData } from './table-data';
import { closeToken, kindOf, symbolOf, token, Variable } from './tokens';

export function frontiersOf({ tokens, tokenStarts, targetStarts }: TableData): Frontiers {
  const list = new IntList();
  const starts = sharedIfLarge(Int32Array, tokenStarts.length);
  for (let rule = 0; rule < targetStarts.length; rule++) {
    for (let at = tokenStarts[rule]; at < targetStarts[rule]; at++) {
      if (kindOf(tokens[at]) <= Variable) list.push(tokens[at]);
    }
    list.push(closeToken);
    list.push(token(Variable, symbolOf(tokens[tokenStarts[rule]])));
    starts[rule + 1] = list.length;
  }
  const frontiers = { tokens: list.view(), starts };
  return { ...frontiers, order: sortSequences({ ...frontiers, ends: starts.subarray(1) }) };
}
