import type { Code, Diagnostic } from '../../../base/diagnostic';
import { rangeOnLine } from '../../../base/range';
import { isLineTable } from '../../formats/formats';
import type { GrammarFile } from '../../formats/grammar-file';

const signsOfACut: Code[] = [
  'syntax',
  'bad-number',
  'bad-alignment',
  'deleted-variable',
  'unbound-variable',
  'score-count',
  'missing-score',
];

/** Reports a table as cut off if its last line has no line end, and has a diagnostic that truncation would cause. */
export function markCutOff(
  diagnostics: Diagnostic[],
  { path, format, openEndLine: line }: Pick<GrammarFile, 'path' | 'format' | 'openEndLine'>,
): Diagnostic[] {
  if (line === undefined || !isLineTable(format)) return diagnostics;
  const isInLine = (found: Diagnostic) => found.path === path && found.range.start.line === line;
  const sign = diagnostics.find((found) => isInLine(found) && signsOfACut.includes(found.code));
  if (sign) {
    const message = `The file seems to be cut off in this line, which has no line end. ${sign.message}`;
    return [
      ...diagnostics.filter((found) => !isInLine(found)),
      { path, range: sign.range, code: 'cut-off', message },
    ];
  }
  if (format !== 'cdec') return diagnostics;
  return [
    ...diagnostics,
    {
      path,
      range: rangeOnLine(line, 0, 0),
      code: 'breaks-decoder',
      message: 'cdec stops with an error if the last line has no line end.',
    },
  ];
}
