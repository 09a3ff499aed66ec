import { languagesOfHeadings } from '../column-kinds';

export const usualColumns = ['source', 'target', 'label', 'values', 'count'] as const;

export type Column = (typeof usualColumns)[number];

const headings: Record<Column, string[]> = {
  source: ['source', 'src', 'word'],
  target: ['target', 'tgt', 'trg', 'translation'],
  label: ['label', 'pos', 'part of speech', 'category'],
  values: ['values', 'value'],
  count: ['count', 'frequency', 'freq'],
};

/**
 * What each column holds, if this row is a header; a column with another heading holds nothing that we read.
 * `source` and `fuente` are a pair of words, and so are `Spanish` and `español`.
 */
export function columnsNamedBy(cells: readonly string[]): (Column | undefined)[] | undefined {
  const names = cells.map((cell) => cell.trim().toLowerCase());
  const columns = names.map((name) => usualColumns.find((column) => headings[column].includes(name)));
  if (columns.includes('source') && columns.includes('target')) return columns;
  // `POS` is also the Penn Treebank's label of `'s`.
  const namesLaterColumn = !/^['’]/.test(names[0]) && columns.slice(2).some((column) => column !== undefined);
  const namesTwoLanguages = () => {
    // Many short words, such as `it` and `es`, are also the codes of languages.
    if (names[0].length <= 3 || names[1].length <= 3) return false;
    const [source, target] = languagesOfHeadings(cells.slice(0, 2));
    return source !== undefined && target !== undefined && source !== target;
  };
  if (!namesLaterColumn && !namesTwoLanguages()) return undefined;
  return names.slice(2).some((name) => name !== '')
    ? ['source', 'target', ...columns.slice(2)]
    : [...usualColumns];
}
