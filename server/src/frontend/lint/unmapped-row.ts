import { cite } from '../../base/wording';
import { removeStatement } from '../xrs/edits';
import type { FixContext, QuickFix } from '../xrs/quick-fix';
import type { Check, LintContext } from './check';

export const unmappedRow: Check = { run: findUnmappedRows, fixes: { 'unmapped-row': removeRow } };

function findUnmappedRows({ project, wants, report }: LintContext): void {
  const { rows, maps, mappings, data } = project.treeTables;
  const isMapped = new Uint8Array(rows.length);
  const namedByUnsoundMaps = new Set<string>();
  for (const side of ['source', 'target'] as const) {
    for (let mapping = 0; mapping < mappings.length; mapping++) isMapped[mappings.row(mapping, side)] = 1;
    for (const map of data.unsoundMaps) namedByUnsoundMaps.add(maps.name(map, side));
  }
  for (const row of rows.where((row) => !isMapped[row] && !namedByUnsoundMaps.has(rows.name(row)), wants)) {
    const { path, name, nameRange, side } = rows.at(row);
    const message = `No 'map' names the ${side} row ${cite(name)}, so it is never used.`;
    report({ path, range: nameRange, code: 'unmapped-row', message });
  }
}

function removeRow(context: FixContext): QuickFix[] {
  return [{ title: 'Remove this row', edits: [removeStatement(context)] }];
}
