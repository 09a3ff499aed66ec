import { cite } from '../../../base/wording';
import { escapeWord, joshuaEscapes } from '../../../engine/grammar/escapes';
import type { RuleSyntax } from '../../xrs/syntax';
import type { Column } from '../columns';
import { checkFloat, type Warn } from '../table-line';
import { joshuaFalseScore, joshuaLastPosition, positionalPrefix } from './dialect';

/** Marks what Joshua would stop at or misread in a rule that we can read. */
export function checkForJoshua(rule: RuleSyntax, columns: Column[], line: string, warn: Warn): void {
  if (rule.root.text.includes(','))
    warn(rule.root, 'In Joshua no variable can have a label with a comma. Write COMMA.');
  checkItems(rule, line, warn);
  checkSpacing(columns, warn);
  for (const { name, value } of rule.attributes.filter(({ role }) => role === 'feature')) {
    if (name.text.includes('=')) warn(name, "Joshua cannot read a feature's name that holds '='.");
    else if (joshuaFalseScore.test(name.text))
      warn(name, `Joshua expects the number of a score after ${cite(positionalPrefix.joshua)}.`);
    checkFloat(value, 'Joshua', warn);
  }
  const far = columns[4]?.fields.find(({ text }) => text.split('-').some((at) => +at > joshuaLastPosition));
  if (far) warn(far, `Joshua misreads a link to a position above ${joshuaLastPosition}.`);
}

function checkItems({ source, target, arrow }: RuleSyntax, line: string, warn: Warn): void {
  for (const item of [...source, ...target]) {
    const isSource = item.start < arrow.start;
    const written = line.slice(item.start, item.end);
    if (item.kind === 'variable') {
      if (!isSource && !written.includes(','))
        warn(item, 'Joshua needs the label on the target side too, as in [X,1].');
    } else if (/^\[.+\]$/.test(written)) {
      warn(
        item,
        `Joshua takes ${cite(written)} for a variable. Write -lsb- and -rsb- for brackets in a word.`,
      );
    } else if (isSource && escapeWord(written, joshuaEscapes) !== written) {
      warn(
        item,
        'Joshua would never use this rule: in its input it turns [, ] and | into -lsb-, -rsb- and -pipe-.',
      );
    }
  }
}

/**
 * Joshua takes one space on each side of a `|||` for part of it, and splits what is left at spaces. So a further
 * space at the start of a column makes an empty word, and so does a target column with nothing left in it.
 */
function checkSpacing(columns: Column[], warn: Warn): void {
  for (const [place, { start, end, fields }] of columns.slice(0, 5).entries()) {
    const isLast = place === columns.length - 1;
    const ownSpaces = isLast ? 1 : 2;
    const separator = { start: start - 3, end: start };
    if (place === 0) {
      if (fields[0].start > 0 || fields[0].end < end - 1)
        return warn({ start, end }, 'Joshua takes the spaces around the root for part of its label.');
    } else if (fields.length > 0) {
      if (fields[0].start > start + 1)
        return warn({ start, end: fields[0].start }, "Joshua needs exactly one space after '|||'.");
    } else if (place === 2 && end - start <= ownSpaces) {
      return warn(
        separator,
        "Joshua counts a word in this empty target, or stops. Write three spaces between the two '|||'.",
      );
    } else if (end - start < ownSpaces) {
      return warn(separator, "Joshua misreads this line: each '|||' needs a space of its own on both sides.");
    }
  }
}
