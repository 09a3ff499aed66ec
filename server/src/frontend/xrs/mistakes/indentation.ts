import type { StatementDiagnostic } from '../../../base/diagnostic';
import type { Span } from '../../../base/range';
import { cite } from '../../../base/wording';
import { startsWithKeyword } from './keywords';
import { at, WrittenStatement, type Change } from './written';

const ruleOpening = /^(\S+:\s+)?[^\s(){}]+\s*(\(|::=)[^]*(->|→)/;
const arrow = /->|→|=>/;
const longestSearched = 20_000;
const longestRuleOpening = 1_000;
/** Bounds how often one line is parsed. */
const mostKeywordLinesJoined = 3;

interface IndentedLine {
  indent: Span;
  code: string;
}

function indentedLines(code: string): IndentedLine[] {
  let start = 0;
  return code.split('\n').flatMap((line) => {
    const indent = { start, end: start + line.search(/\S/) };
    start += line.length + 1;
    return indent.end > indent.start ? { indent, code: line.trim() } : [];
  });
}

const opensRule = ({ code }: WrittenStatement, { indent }: IndentedLine) =>
  ruleOpening.test(code.slice(indent.end, indent.end + longestRuleOpening));

/** The indented lines that start with a keyword and parse as a statement, taken with their continuation lines. */
function keywordStatements(written: WrittenStatement, lines: IndentedLine[]): Set<IndentedLine> {
  const found = new Set<IndentedLine>();
  let [end, joined] = [written.text.length, 0];
  for (const line of [...lines].reverse()) {
    if (startsWithKeyword(line.code)) {
      if (joined++ > mostKeywordLinesJoined) continue;
      if (new WrittenStatement(written.text.slice(line.indent.end, end)).isBroken) continue;
      found.add(line);
    } else if (!written.isBroken || (!/^\S.*(->|→)/.test(line.code) && !opensRule(written, line))) continue;
    [end, joined] = [line.indent.start, 0];
  }
  return found;
}

/** The indented lines that look like the start of a statement, below one that looks finished. */
function statementStarts(written: WrittenStatement): IndentedLine[] {
  const { code, isBroken } = written;
  const lines = indentedLines(code);
  const withKeyword = keywordStatements(written, lines);
  const starts: IndentedLine[] = [];
  let [seen, depth, hasArrow, hasKeyword] = [0, 0, false, startsWithKeyword(code)];
  for (const line of lines) {
    const above = code.slice(seen, line.indent.start);
    seen = line.indent.start;
    depth += above.split('(').length - above.split(')').length;
    hasArrow ||= arrow.test(above);
    const isFinished = (hasArrow || hasKeyword) && depth <= 0;
    const isRule = isBroken && (opensRule(written, line) || (hasArrow && /^\S.*(->|→)/.test(line.code)));
    if (seen > 0 && !(isFinished && (isRule || withKeyword.has(line)))) continue;
    starts.push(line);
    [depth, hasArrow, hasKeyword] = [0, false, startsWithKeyword(line.code)];
  }
  const breaksFirst =
    !isBroken &&
    starts.length > 0 &&
    new WrittenStatement(written.text.slice(0, starts[0].indent.start)).isBroken;
  return breaksFirst ? [] : starts;
}

/** A statement that is indented, and so has joined the one above; or the rest of one that is not indented. */
export function checkIndentation(written: WrittenStatement): StatementDiagnostic | undefined {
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

  const starts = statementStarts(written);
  if (starts.length === 0) return undefined;
  const indents = starts.map(({ indent }): Change => [indent, '']);

  const [{ indent: first, code: line }] = starts;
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
