import type { Span } from '../../base/range';
import { attributeFor, spanOver, type SideItem } from '../syntax';
import type { Change, Finder, Written } from './written';

/** `Katze|Kater`, but not the factors of Moses, as in `Katze|NN`. */
function isGluedWords(text: string): boolean {
  const parts = text.split('|');
  const isWord = (part: string) => /^[\p{L}\p{M}'’-]+$/u.test(part) && /[\p{Ll}\p{Lo}]/u.test(part);
  return parts.length > 1 && parts.every(isWord);
}

function choicesIn(written: Written, side: readonly SideItem[], other: readonly SideItem[]) {
  // A bar may translate a bar, or a full stop: it is a common way to type the danda of Indian scripts.
  if (other.some(({ kind, text }) => kind === 'word' && /\||^\p{P}+$/u.test(text))) return undefined;
  const bars = written
    .bareWords(side)
    .filter(({ text }) => text === '|' || (side.length === 1 && isGluedWords(text)));
  if (bars.length === 0 || side.some(({ kind }) => kind === 'open')) return undefined;
  const span = spanOver(side[0], side.at(-1));
  const choices: string[] = [];
  let start = span.start;
  for (const bar of written.findAll(/\|/g)) {
    if (!bars.some((word) => word.start <= bar.start && bar.end <= word.end)) continue;
    choices.push(written.slice({ start, end: bar.start }).trim());
    start = bar.end;
  }
  choices.push(written.slice({ start, end: span.end }).trim());
  return choices.includes('') || new Set(choices).size < choices.length ? undefined : { span, bars, choices };
}

/** `NN(cat) -> Katze | Kater`, and likewise on the source side. */
export const alternatives: Finder = (written) => {
  const { syntax } = written;
  if (syntax.kind !== 'rule') return undefined;
  const found =
    choicesIn(written, syntax.target, syntax.source) ?? choicesIn(written, syntax.source, syntax.target);
  if (!found) return undefined;
  const { span, bars, choices } = found;
  const prob = attributeFor(syntax, 'prob')?.value;
  const share = Number((Number(prob?.text) / choices.length).toPrecision(6));
  const shared: Change[] = prob && share > 0 ? [[prob, String(share)]] : [];
  const nameAndComment: Span[] = [
    { start: 0, end: syntax.root.start },
    { start: written.end, end: written.text.length },
  ];
  const rules = choices.map((choice, at) =>
    written.with(
      [span, choice],
      ...shared,
      ...(at === 0 ? [] : nameAndComment.map((part): Change => [part, ''])),
    ),
  );
  return {
    code: 'alternatives-as-words',
    span,
    reason: "'|' is read as a word: each alternative is a rule of its own.",
    respelled: rules.join('\n'),
    words: bars,
  };
};
