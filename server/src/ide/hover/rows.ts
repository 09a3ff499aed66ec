import { plural, shorten } from '../../base/wording';
import type { Estimate, Mapping, SideRow, TreeTables } from '../../engine/grammar/tree-tables';
import { printSymbol } from '../../frontend/xrs/print';
import { code, lineByLine, link, paragraphs, plain, type LinkTo } from '../markdown';
import { basisOf, probabilityLine } from './estimates';

const mostMappings = 3;

function estimateLine(name: string, { probability, claim, group }: Estimate<unknown>): string {
  return probabilityLine(name, probability, basisOf(claim, group, 'row'));
}

function rowLine(tables: TreeTables, row: SideRow): string {
  return estimateLine(`P(${row.name} | ${row.side} parent ${row.parent})`, tables.rowEstimates.get(row)!);
}

function rowLink(row: SideRow, linkTo: LinkTo): string {
  const items = row.items.map((item) =>
    item.kind === 'word' ? printSymbol(item.text) : `${item.text}:${item.label}`,
  );
  return `${link(row.name, linkTo(row.path, row.range.start.line))} ${code(shorten(`${row.parent} -> ${items.join(' ')}`, 80))}`;
}

/** Imamura 2005, eq. 10. */
function fourProbabilities(tables: TreeTables, mapping: Mapping): string[] {
  const { source, target } = mapping;
  return [
    rowLine(tables, source),
    estimateLine(`forward P(${target.name} | ${source.name})`, tables.forward.get(mapping)!),
    estimateLine(`backward P(${source.name} | ${target.name})`, tables.backward.get(mapping)!),
    rowLine(tables, target),
    probabilityLine('Product', tables.probability(mapping), 'the probability of this mapping'),
  ];
}

export function mappingHover(tables: TreeTables, mapping: Mapping, linkTo: LinkTo): string {
  const rows = [mapping.source, mapping.target].map((row) => rowLink(row, linkTo));
  return paragraphs(lineByLine(fourProbabilities(tables, mapping)), lineByLine(rows));
}

export function mappingsOf(tables: TreeTables, row: SideRow): Mapping[] {
  return tables.mappings
    .filter((mapping) => mapping[row.side] === row)
    .sort((a, b) => tables.probability(b) - tables.probability(a));
}

export function rowHover(tables: TreeTables, row: SideRow, linkTo: LinkTo): string {
  const mappings = mappingsOf(tables, row);
  if (mappings.length === 0) return paragraphs(rowLine(tables, row), plain("No sound 'map' uses this row."));
  const shown = mappings.slice(0, mostMappings).map((mapping) => {
    const partner = row.side === 'source' ? mapping.target : mapping.source;
    return lineByLine([`With ${rowLink(partner, linkTo)}`, ...fourProbabilities(tables, mapping)]);
  });
  const rest = mappings.length - mostMappings;
  return paragraphs(...shown, rest > 0 && `And ${plural(rest, 'less likely mapping')}.`);
}
