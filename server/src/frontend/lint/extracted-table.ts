import { getOrCreate } from '../../base/collections';
import type { Diagnostic } from '../../base/diagnostic';
import { RuleTable } from '../../engine/grammar/rule-table';
import type { TableData } from '../../engine/grammar/table-data';
import { formats, isLineTable } from '../formats/formats';
import type { Check, LintContext } from './check';
import { Digester } from './table/digest';
import { Ledger } from './table/ledger';

const diagnosticsByTable = new WeakMap<TableData, Diagnostic[]>();

/** The checks of `Ledger`, for a table that is held whole. An outline had them as it was read. */
export const extractedTable: Check = { run: checkTables };

function checkTables({ project, wants, report }: LintContext): void {
  for (const { path, format, table: data, isOutline } of project.files) {
    if (isOutline || !isLineTable(format) || !wants(path)) continue;
    const table = RuleTable.of(data);
    const diagnostics = getOrCreate(diagnosticsByTable, data, () =>
      new Ledger(path, format).add(new Digester(formats[format]).digest(data)),
    );
    // Repeats are found exactly, and across files, by their own check.
    for (const found of diagnostics.filter(({ code }) => code !== 'duplicate-rule')) {
      report({
        ...found,
        range: project.marksOf({ table, rule: table.ruleOnLine(found.range.start.line)! }).rule,
      });
    }
  }
}
