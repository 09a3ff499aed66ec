import type { Fault } from '../../base/diagnostic';
import { cite } from '../../base/wording';
import { startsWithKeyword } from './keywords';
import { at, Written, type Change } from './written';

const ruleOpening = /^(\S+:\s+)?[^\s(){}]+\s*(\(|::=)[^]*(->|→)/;
const arrow = /\S\s*(->|→|=>)/;
const mostLines = 200;
const longestSearched = 20_000;

/** Whether the indented line `line` looks like the start of a statement, given the code above it. */
function startsStatement(line: string, written: Written, start: number, above: string): boolean {
  const isFinished = arrow.test(above) || startsWithKeyword(above);
  if (!isFinished || above.split('(').length > above.split(')').length) return false;
  if (startsWithKeyword(line)) {
    const rest = written.text.slice(start);
    if ([rest, rest.slice(0, line.length)].some((text) => !new Written(text).isBroken))
      return written.isBroken || !new Written(written.text.slice(0, start)).isBroken;
  }
  if (!written.isBroken) return false;
  return (
    ruleOpening.test(written.code.slice(start, start + 1_000)) ||
    (arrow.test(above) && /^\S.*(->|→)/.test(line))
  );
}

/** A statement that is indented, and so has joined the one above; or the rest of one that is not indented. */
export function checkIndentation(written: Written): Fault | undefined {
  const { text, isBroken, syntax } = written;
  if (isBroken && /^(->|→|=>)\s/.test(text)) {
    return {
      code: 'syntax',
      message: `A line continues the statement above only if it is indented. Write ${cite(`  ${text}`)}.`,
      span: { start: 0, end: text.search(/\s/) },
      repairs: [{ title: 'Indent the line', text: written.with([at(0), '  ']), isPreferred: true }],
    };
  }
  if (text.length > longestSearched || !(/^\s/.test(text) || text.includes('\n'))) return undefined;
  // Only a test or a setting can join the statement above and leave it readable.
  if (!isBroken && !text.split(/\n\s*/).slice(1).some(startsWithKeyword)) return undefined;

  const { code } = written;
  const indents: Change[] = [];
  let statementStart = 0;
  for (const { 1: indent, 2: line, index } of [...code.matchAll(/^([^\S\n]+)(\S.*)/gm)].slice(0, mostLines)) {
    const start = index + indent.length;
    if (index > 0 && !startsStatement(line, written, start, code.slice(statementStart, index))) continue;
    indents.push([{ start: index, end: start }, '']);
    statementStart = start;
  }
  if (indents.length === 0) return undefined;

  const [[first]] = indents;
  const line = /.*/.exec(code.slice(first.end))![0].trimEnd();
  const span = { start: first.end, end: first.end + line.length };
  const above = /^test\s/.test(text) ? 'test' : syntax.kind === 'rule' ? 'rule' : 'statement';
  const effect =
    first.start === 0
      ? 'but there is no statement above for it to continue'
      : `so it continues the ${above} above`;
  return {
    code: isBroken ? 'syntax' : 'indented-statement',
    message: `This line is indented, ${effect}. Remove the indentation, and start ${cite(written.slice(span))} in column 1.`,
    span,
    repairs: [{ title: 'Remove the indentation', text: written.with(...indents), isPreferred: true }],
  };
}
