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

/** A table's last line that has no line end, and a fault that a cut would cause, is reported as cut off. */
export function markCutOff(
  findings: Diagnostic[],
  { path, format, openEndLine: line }: Pick<GrammarFile, 'path' | 'format' | 'openEndLine'>,
): Diagnostic[] {
  if (line === undefined || !isLineTable(format)) return findings;
  const isInLine = (found: Diagnostic) => found.path === path && found.range.start.line === line;
  const sign = findings.find((found) => isInLine(found) && signsOfACut.includes(found.code));
  if (sign) {
    const message = `The file seems to be cut off in this line, which has no line end. ${sign.message}`;
    return [
      ...findings.filter((found) => !isInLine(found)),
      { path, range: sign.range, code: 'cut-off', message },
    ];
  }
  if (format !== 'cdec') return findings;
  return [
    ...findings,
    {
      path,
      range: rangeOnLine(line, 0, 0),
      code: 'breaks-decoder',
      message: 'cdec stops with an error if the last line has no line end.',
    },
  ];
}
