import { plural, shorten } from '../../base/wording';
import type { Estimate } from '../../engine/grammar/estimates';
import type { SideRow } from '../../engine/grammar/row';
import type { TreeTables } from '../../engine/grammar/tree-tables';
import { printSymbol } from '../../frontend/xrs/print';
import { code, lineByLine, link, paragraphs, plain, type LinkTo } from '../markdown';
import { basisOf, probabilityLine } from './estimates';

const mostMappings = 3;

function estimateLine(name: string, { probability, claim, group }: Estimate): string {
  return probabilityLine(name, probability, basisOf(claim, group, 'row'));
}

function rowLine({ rows, rowEstimates }: TreeTables, row: number): string {
  return estimateLine(
    `P(${rows.name(row)} | ${rows.side(row)} parent ${rows.parent(row)})`,
    rowEstimates.of(row),
  );
}

function rowLink(row: SideRow, linkTo: LinkTo): string {
  const items = row.items.map((item) =>
    item.kind === 'word' ? printSymbol(item.text) : `${item.text}:${item.label}`,
  );
  return `${link(row.name, linkTo(row.path, row.range.start.line))} ${code(shorten(`${row.parent} -> ${items.join(' ')}`, 80))}`;
}

/** Imamura 2005, eq. 10. */
function fourProbabilities(tables: TreeTables, mapping: number): string[] {
  const { source, target } = tables.mappings.map(mapping);
  return [
    rowLine(tables, tables.mappings.row(mapping, 'source')),
    estimateLine(`forward P(${target} | ${source})`, tables.forward.of(mapping)),
    estimateLine(`backward P(${source} | ${target})`, tables.backward.of(mapping)),
    rowLine(tables, tables.mappings.row(mapping, 'target')),
    probabilityLine('Product', tables.probability(mapping), 'the probability of this mapping'),
  ];
}

export function mappingHover(tables: TreeTables, mapping: number, linkTo: LinkTo): string {
  const { source, target } = tables.mappings.at(mapping);
  const rows = [source, target].map((row) => rowLink(row, linkTo));
  return paragraphs(lineByLine(fourProbabilities(tables, mapping)), lineByLine(rows));
}

/** The likeliest first. */
export function mappingsOf(tables: TreeTables, row: number): number[] {
  return tables.mappings.withRow(row).sort((a, b) => tables.probability(b) - tables.probability(a));
}

/** The mapping's other row. */
export function partnerOf({ rows, mappings }: TreeTables, mapping: number, row: number): SideRow {
  return rows.at(mappings.row(mapping, rows.side(row) === 'source' ? 'target' : 'source'));
}

export function rowHover(tables: TreeTables, row: number, linkTo: LinkTo): string {
  const mappings = mappingsOf(tables, row);
  if (mappings.length === 0) return paragraphs(rowLine(tables, row), plain("No sound 'map' uses this row."));
  const shown = mappings.slice(0, mostMappings).map((mapping) => {
    const partner = partnerOf(tables, mapping, row);
    return lineByLine([`With ${rowLink(partner, linkTo)}`, ...fourProbabilities(tables, mapping)]);
  });
  const rest = mappings.length - mostMappings;
  return paragraphs(...shown, rest > 0 && `And ${plural(rest, 'less likely mapping')}.`);
}
