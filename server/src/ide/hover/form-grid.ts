import { getOrCreate, sum } from '../../base/collections';
import { displayWidth } from '../../base/text';
import { listOf, plural, shorten } from '../../base/wording';

// Lays out word forms as a grammar book does: one param across, the others down.

export interface Axis {
  /** A param, or a variable that stands for a value of it. */
  name: string;
  values: readonly string[];
}

/** A source form, a target form, or a pair of them. */
export interface Entry {
  /** For each axis, the values that it has. With all of them, it is free there. */
  place: readonly (readonly string[])[];
  source?: string;
  target?: string;
}

export interface FormGrid {
  /** To be set in a fixed-width font. */
  text: string;
  /** Says what was cut off. */
  rest?: string;
}

interface Row {
  /** For each axis that runs down. */
  place: Entry['place'];
  entries: Entry[];
}

const mostColumns = 4;
const mostRows = 12;
const mostInCell = 3;

export function formGrid(axes: readonly Axis[], entries: readonly Entry[]): FormGrid {
  const varying = [...axes.keys()].filter((axis) =>
    entries.some(({ place }) => `${place[axis]}` !== `${entries[0].place[axis]}`),
  );
  const layOut = (across?: number) => {
    // Books keep the persons 1, 2, 3 of a tense together.
    const isNumbered = (axis: number) => Number(/^\d/.test(axes[axis].values[0]));
    const down = varying.filter((axis) => axis !== across).sort((a, b) => isNumbered(a) - isNumbered(b));
    const holds = (value: string) => (entry: Entry) => entry.place[across!].includes(value);
    const columns =
      across === undefined
        ? [{ title: '', holds: () => true }]
        : axes[across].values
            .map((title) => ({ title, holds: holds(title) }))
            .filter(({ holds }) => entries.some(holds));
    const rows = rowsOf(axes, down, entries);
    return { down: down.map((axis) => axes[axis]), columns, rows, cells: rows.length * columns.length };
  };
  // The fewest cells leave the fewest gaps.
  const [{ down, columns, rows } = layOut()] = varying
    .map((axis) => layOut(axis))
    .filter(({ columns }) => columns.length <= mostColumns)
    .sort((a, b) => a.cells - b.cells || a.columns.length - b.columns.length);

  const titles = rows.map(({ place }) => place.map((values, at) => titleOf(values, down[at])));
  const count = rowsToShow(titles);
  const table = [
    ...down.map(({ name }, axis) => [
      name,
      ...titles.slice(0, count).map((own, row) => {
        const repeats = row > 0 && own.slice(0, axis + 1).every((title, at) => title === titles[row - 1][at]);
        return repeats ? '' : own[axis] || '·';
      }),
    ]),
    ...columns.map(({ title, holds }) => [
      title,
      ...cellTexts(rows.slice(0, count).map((row) => row.entries.filter(holds))),
    ]),
  ];
  const text = varying.length === 0 ? table[0][1] : aligned(table);
  if (count === rows.length) return { text };
  const cut = new Set(titles.slice(count).map((own) => own.slice(0, Math.max(1, own.length - 1)).join(' ')));
  const names = [...new Set([...cut].map((title) => title.trim().replace(/ +/g, ' ')))].filter(Boolean);
  const some = names.length > 8 ? [...names.slice(0, 7), 'others'] : names;
  return {
    text,
    rest: `${plural(rows.length - count, 'more row')}${some.length > 0 ? `: ${listOf(some)}` : ''}.`,
  };
}

function titleOf(values: readonly string[], axis: Axis): string {
  return values.length === axis.values.length ? '' : shorten(values.join('/'), 20);
}

/** In the order of the declared values, with the rows that are free on an axis after the others. */
function rowsOf(axes: readonly Axis[], down: readonly number[], entries: readonly Entry[]): Row[] {
  const byPlace = new Map<string, Row>();
  for (const entry of entries) {
    const place = down.map((axis) => entry.place[axis]);
    getOrCreate(byPlace, place.join('\n'), () => ({ place, entries: [] })).entries.push(entry);
  }
  const rank = ({ place }: Row, at: number) => {
    const { values } = axes[down[at]];
    return place[at].length === values.length ? values.length : values.indexOf(place[at][0]);
  };
  const compare = (a: Row, b: Row) => down.map((_, at) => rank(a, at) - rank(b, at)).find(Boolean) ?? 0;
  return withoutGeneralRows([...byPlace.values()]).sort(compare);
}

/** `are{pl}` needs no row of its own beside the rows of all three persons: it goes into each of those. */
function withoutGeneralRows(rows: Row[]): Row[] {
  const sizeOf = ({ place }: Row) => place.reduce((size, values) => size * values.length, 1);
  const liesIn = (row: Row, general: Row) =>
    row.place.every((values, axis) => values.every((value) => general.place[axis].includes(value)));
  const kept: Row[] = [];
  for (const row of rows.sort((a, b) => sizeOf(a) - sizeOf(b))) {
    const size = sizeOf(row);
    const parts = size > 1 ? kept.filter((other) => liesIn(other, row)) : [];
    if (sum(parts, sizeOf) !== size) kept.push(row);
    else for (const part of parts) part.entries.push(...row.entries);
  }
  return kept;
}

/** A long table is cut between two blocks, such as tenses, if one ends in the second half of what fits. */
function rowsToShow(titles: readonly string[][]): number {
  if (titles.length <= mostRows + 1) return titles.length;
  const blockOf = (row: number) => `${titles[row].slice(0, -1)}`;
  for (let count = mostRows; count > mostRows / 2; count--)
    if (blockOf(count) !== blockOf(count - 1)) return count;
  return mostRows;
}

/** The cells of one column, with their arrows one below the other. */
function cellTexts(cells: readonly Entry[][]): string[] {
  const formsOn = (side: 'source' | 'target', cell: Entry[]) => {
    const forms = [...new Set(cell.flatMap((entry) => entry[side] ?? []))];
    const shown = forms.slice(0, mostInCell).map((form) => shorten(form, 30) || '∅');
    return [...shown, ...(forms.length > mostInCell ? ['…'] : [])].join(', ');
  };
  const sources = cells.map((cell) => formsOn('source', cell));
  const width = Math.max(...sources.map(displayWidth));
  return cells.map((cell, row) => {
    const [source, target] = [sources[row], formsOn('target', cell)];
    return source && target ? `${padded(source, width)} → ${target}` : source || target || '–';
  });
}

function padded(text: string, width: number): string {
  return text + ' '.repeat(width - displayWidth(text));
}

/** Each column begins with its heading. */
function aligned(columns: readonly string[][]): string {
  const filled = columns.map(([heading, ...cells]) => {
    const width = Math.max(...[heading, ...cells].map(displayWidth));
    return [heading, '─'.repeat(width), ...cells].map((text) => padded(text, width));
  });
  const lines = filled[0].map((_, row) => filled.map((column) => `${column[row]}  `).join(''));
  // The line under the headings keeps its trailing spaces, so that a hover's scroll bar covers no letter.
  return lines.map((line, row) => (row === 1 ? line : line.trimEnd())).join('\n');
}
