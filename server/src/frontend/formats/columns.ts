import type { Span } from '../../base/range';
import { nfc } from '../../base/text';
import type { Atom } from '../xrs/syntax';

/** One `|||` column of a rule table's line. Its span lies between the separators. */
export interface Column extends Span {
  fields: Atom[];
}

/**
 * Splits a line into fields, and into columns wherever `|||` stands alone. The decoders split at ASCII white space
 * only, so a no-break or ideographic space is part of a word.
 */
export function splitColumns(line: string, fieldPattern = /[^ \t\v\f\r]+/g): Column[] {
  const columns: Column[] = [{ start: 0, end: line.length, fields: [] }];
  for (const { 0: text, index: start } of line.matchAll(fieldPattern)) {
    const column = columns[columns.length - 1];
    if (text === '|||') {
      column.end = start;
      columns.push({ start: start + 3, end: line.length, fields: [] });
    } else {
      column.fields.push({ text: nfc(text), start, end: start + text.length });
    }
  }
  return columns;
}
