import { codePointName } from '../../../base/text';
import type { StatementDiagnostic, Repair } from '../../../base/diagnostic';
import type { Span } from '../../../base/range';
import { quote } from '../print';
import { citeStatements } from './respell';
import type { Change, WrittenStatement } from './written';

/** White space to the lexer, but neither a plain space, a tab nor a line end. */
export const unusualSpace = /[^\S \t\r\n]/;
const everyUnusualSpace = new RegExp(unusualSpace, 'g');
const onlyUnusualSpaces = new RegExp(`^${unusualSpace.source}+$`);

/** Joins a suffix to its stem in Mongolian, and selects the shape of its letters. */
const narrowNoBreakSpace = '\u202f';

const names: Record<string, string> = {
  '\u00a0': 'a no-break space',
  [narrowNoBreakSpace]: 'a narrow no-break space',
  '\u3000': 'an ideographic space',
  '\ufeff': 'a byte-order mark',
};

/** The runs of target words that only unusual spaces separate. Input is split at those, so a source word cannot keep one. */
function joinedWords(written: WrittenStatement): Span[] {
  if (written.syntax.kind === 'row' && written.syntax.side === 'source') return [];
  const runs: (Span & { isJoined?: boolean })[] = [];
  for (const { start, end } of written.bareWords(written.sides.target)) {
    const last = runs.at(-1);
    if (last && onlyUnusualSpaces.test(written.slice({ start: last.end, end: start })))
      Object.assign(last, { end, isJoined: true });
    else runs.push({ start, end });
  }
  return runs.filter(({ isJoined }) => isJoined);
}

export function checkSpaces(written: WrittenStatement, diagnostics: StatementDiagnostic[]): void {
  if (written.isBroken || !unusualSpace.test(written.text)) return;
  const spaces = written.findAll(everyUnusualSpace);
  if (spaces.length === 0) return;
  const toPlain = (span: Span): Change => [span, ' '];
  const repairs: Repair[] = [
    { title: 'Change to a plain space', text: written.withAll(spaces.map(toPlain)) },
  ];

  const character = written.slice(spaces[0]);
  const code = codePointName(character);
  let advice = `Write ${citeStatements(repairs[0].text)} with plain spaces.`;
  const joined = joinedWords(written);
  if (joined.length > 0) {
    const text = written.withAll(joined.map((span) => [span, quote(written.slice(span))]));
    const isPartOfWord = joined.some((span) => written.slice(span).includes(narrowNoBreakSpace));
    repairs.splice(isPartOfWord ? 0 : 1, 0, { title: 'Keep the space inside the word, with quotes', text });
    advice = `To keep it inside the word, write ${citeStatements(text)}. Otherwise use a plain space.`;
  }
  repairs[0].isPreferred = true;
  const message = `${code}, ${names[character] ?? 'an unusual space'}, is read as a plain space. ${advice}`;
  diagnostics.push({ code: 'unusual-space', message, span: spaces[0], repairs });
}
