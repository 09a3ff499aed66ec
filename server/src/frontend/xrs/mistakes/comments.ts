import type { Span } from '../../../base/range';
import { cite } from '../../../base/wording';
import type { MistakeFinder, WrittenStatement } from './written';

const reasonFor = (marker: string) => `A comment starts with '#', not with ${cite(marker)}.`;

function asComment(text: string): string {
  return `# ${text
    .replace(/^\s*(\/\/+|\/\*+|\*+(?!\/)|%+|;+|--+)/, '')
    .replace(/\*+\/\s*$/, '')
    .trim()}`.trimEnd();
}

/** A line that another language would take for a comment. */
export const commentLine: MistakeFinder = ({ text, isBroken }) => {
  // `;(;) -> ;` is a rule for the semicolon, and `//NN(dog) -> Hund` one that was meant to be switched off.
  const opening = isBroken
    ? /^(\/\/|\/\*|\*\/|%+(?!\s*start\s+\S+\s*$)|;+|--(?!>))(?!\(|\s+::=)/
    : /^(\/\/|\/\*|%+|;+|--)(?=\p{L})/u;
  const marker =
    opening.exec(text)?.[0] ??
    (isBroken && /^[^\n]*\*\/\s*$/.test(text) && !text.includes('/*') ? '*/' : undefined);
  if (marker === undefined) return undefined;
  const lines = text.split('\n');
  const closing = lines.findIndex((line) => line.includes('*/'));
  const last = marker !== '/*' ? 0 : closing < 0 ? lines.length - 1 : closing;
  // Code after the end of a block comment must not vanish into the comment.
  const [, comment, after] = /^(.*?\*\/)\s*(\S.*)$/.exec(lines[last]) ?? [];
  if (marker === '/*' && after) lines.splice(last, 1, comment, after);
  return {
    code: 'comment-as-words',
    span: { start: 0, end: /.*/.exec(text)![0].trimEnd().length },
    reason: reasonFor(marker),
    respelled: lines
      .map((line, at) => (at <= last || line.trim().startsWith(marker) ? asComment(line) : line))
      .join('\n'),
  };
};

/** A number, a variable that may be one, or a word for per cent. */
const percentage =
  /[%％]|(?<!x\d*)\d|x\d+:(CD|QP|NUM|X)\b|cent\b|pct|prozent|процент|パーセント|百分|yüzde|ciento/i;

/** A noun, verb or adjective: unlike a connective, it has no semicolon or dash in its translation. */
const contentLabel = /^(N|V|J|ADJ|PROPN)/i;

/** Whether a comment marker such as `%` or `;` is unlikely to be part of this source's translation. */
function isBeyondTranslation(
  written: WrittenStatement,
  marker: string,
  source: string,
  target: string,
): boolean {
  const { syntax, isBroken } = written;
  const leaves = written.sides.source.filter(({ kind }) => kind === 'word' || kind === 'variable');
  if (marker === '%') {
    if (percentage.test(source) || /\s([\d.,]+|in|en|em|в)\s*$/.test(target)) return false;
    return isBroken || target.trim().split(/\s+/).length <= leaves.length + 1;
  }
  if (isBroken) return true;
  const isOneWord = leaves.length === 1 && leaves[0].kind === 'word' && /^\p{L}+$/u.test(leaves[0].text);
  return isOneWord && (marker === ';;' || (syntax.kind === 'rule' && contentLabel.test(syntax.root.text)));
}

function isSetOff(before: string): boolean {
  const gap = before.slice(before.trimEnd().length);
  return gap.length > 1 || gap === '\t' || before.trimEnd().endsWith('}');
}

/** Each marker is also a word of some texts, so it opens a comment only where a translation would not have it. */
function opensComment(written: WrittenStatement, { start, end }: Span): boolean {
  const { code, syntax, isBroken } = written;
  const [before, marker] = [code.slice(0, start), code.slice(start, end)];
  const after = /.*/.exec(code.slice(end))![0];
  const [source, target = ''] = before.split(/->|→|=>/);
  if (marker.startsWith('/')) {
    if (after.trim() === '') return isBroken && target.trim() !== '';
    const isInsideWord = /[^\s)}"¤]$/.test(before) && /^\S/.test(after);
    if (isInsideWord && (target.trim() === '' || /[/.:]/.test(target.split(/\s/).at(-1)!))) return false;
    const isInAddress = source.includes('/') || /:\s*$/.test(before);
    return !isInAddress;
  }
  if (!/\p{L}/u.test(after)) return false;
  if (isSetOff(before)) return true;
  const isComplete = target.trim() !== '' || /^(start|import|lm|glue|param|paradigm|copy)\b/.test(code);
  return isComplete && syntax.kind !== 'row' && isBeyondTranslation(written, marker, source, target);
}

export const trailingComment: MistakeFinder = (written) => {
  const { syntax, text } = written;
  // In a readable rule, what stands before the arrow is its source.
  const from = syntax.kind === 'rule' ? syntax.arrow.end : 0;
  const marker = written
    .findAll(/(?<=[\s)}"¤]|\p{L};)(\/\/|\/\*|(%+|;+|--)(?=\s))|(?<=[\p{L}\p{M}\d。])\/\/(?=[\s\p{L}])/gu)
    .find((span) => span.start >= from && opensComment(written, span));
  if (!marker) return undefined;
  const line = /.*/.exec(text.slice(marker.start))![0];
  const [, comment = line, after = ''] = /^(\/\*.*?\*\/)\s*(.*)$/.exec(line) ?? [];
  const space = /\s/.test(text[marker.start - 1]) ? '' : ' ';
  const { source, target } = written.sides;
  return {
    code: 'comment-as-words',
    span: { start: marker.start, end: marker.start + comment.trimEnd().length },
    reason: reasonFor(written.slice(marker)),
    respelled: written.with([
      { start: marker.start, end: marker.start + line.length },
      `${space}${after && `${after} `}${asComment(comment)}`,
    ]),
    isDoubtful: !written.isBroken && text[marker.start] !== '/' && !isSetOff(text.slice(0, marker.start)),
    words: written
      .bareWords([...source, ...target])
      .filter(({ start, end }) => start <= marker.start && marker.start < end),
  };
};
