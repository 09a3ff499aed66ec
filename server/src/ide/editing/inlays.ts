import { positionAt, type Position } from '../../base/range';
import { formatNumber, shorten } from '../../base/wording';
import { RuleTable } from '../../engine/grammar/rule-table';
import type { Project } from '../../frontend/project/project';
import type { SourceDocument } from '../document';

export interface Inlay {
  position: Position;
  label: string;
  tooltip: string;
}

/** The probability of each sound rule and row on the lines from `first` to `last`. */
export function inlayProbabilities(
  project: Project,
  document: SourceDocument,
  first: number,
  last: number,
): Inlay[] {
  const { path } = document;
  const inlays: Inlay[] = [];
  const from = document.statementAt(first)?.line ?? first;
  const add = (line: number, probability: number, tooltip: string) => {
    const statement = document.statementAt(line)!;
    const { syntax } = statement.parsed;
    const isXrs = document.format === 'xrs' && 'attributes' in syntax;
    const end = isXrs ? (syntax.attributeList ?? syntax).end : statement.text.length;
    const position = positionAt(statement.text, end, line);
    inlays.push({ position, label: `p = ${formatNumber(probability)}`, tooltip });
  };

  const table = RuleTable.of(project.file(path)!.table);
  for (let line = from; line <= last && line < document.lines.length; line++) {
    const rule = table.ruleOnLine(line);
    if (rule === undefined) continue;
    const probability = project.grammar.probabilities().probability(table, rule);
    add(line, probability, `P(rule | root ${shorten(table.root(rule))})`);
  }
  const { treeTables } = project;
  for (const row of treeTables.rows.onLines(path, from, last)) {
    const { range, parent } = treeTables.rows.at(row);
    add(range.start.line, treeTables.rowEstimates.of(row).probability, `P(row | parent ${shorten(parent)})`);
  }
  for (const mapping of treeTables.mappings.onLines(path, from, last)) {
    const tooltip = "The product of the two rows' probabilities, forward and backward";
    add(treeTables.mappings.map(mapping).range.start.line, treeTables.probability(mapping), tooltip);
  }
  return inlays.sort((a, b) => a.position.line - b.position.line);
}
