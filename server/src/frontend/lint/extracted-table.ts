import { getOrCreate } from '../../base/collections';
import type { Diagnostic } from '../../base/diagnostic';
import { RuleTable } from '../../engine/grammar/rule-table';
import type { TableData } from '../../engine/grammar/table-data';
import { formats, isLineTable } from '../formats/formats';
import type { Check, LintContext } from './check';
import { Digester } from './table/digest';
import { CrossRuleChecker } from './table/cross-rule-checker';

const diagnosticsByTable = new WeakMap<TableData, Diagnostic[]>();

/** Runs `CrossRuleChecker` on each table that is in memory. A streamed table was checked while it was read. */
export const extractedTable: Check = { run: compareRules };

function compareRules({ project, wants, report }: LintContext): void {
  for (const { path, format, table: data, isOutline } of project.files) {
    if (isOutline || !isLineTable(format) || !wants(path)) continue;
    const table = RuleTable.of(data);
    const diagnostics = getOrCreate(diagnosticsByTable, data, () =>
      new CrossRuleChecker(path, format).add(new Digester(formats[format]).digest(data)),
    );
    // `duplicateRule` reports these, without hashing and across files.
    for (const found of diagnostics.filter(({ code }) => code !== 'duplicate-rule')) {
      report({
        ...found,
        range: project.marksOf({ table, rule: table.ruleOnLine(found.range.start.line)! }).rule,
      });
    }
  }
}
