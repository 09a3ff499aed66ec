import type { Span } from '../../../base/range';
import { shorten } from '../../../base/wording';
import { parseStatement } from '../../../language/parse';
import { quote } from '../../../language/print';
import { replace } from '../edits';
import { keywordOf, mentionsOf } from '../mentions';
import { underlined, type Fixer } from './fix';

/** Tries the usual repairs, and offers those after which the statement can be read. */
export const fixSyntax: Fixer = (context) => {
  const { statement, span, diagnostic } = context;
  const { text } = statement;
  const found = underlined(context);
  const mentions = mentionsOf(context.document, statement);
  const isTest = keywordOf(mentions) === 'test';
  const repairs: [title: string, span: Span, newText: string][] = [];
  const at = (offset: number) => ({ start: offset, end: offset });
  const codeEnd = (before: number) => {
    const comment = mentions.findLast(({ start }) => start < before);
    return text.slice(0, comment?.role === 'comment' ? comment.start : before).trimEnd().length;
  };

  if (/^\s/.test(text)) repairs.push(['Remove the indentation', { start: 0, end: text.search(/\S/) }, '']);
  const arrow = mentions.find(({ role, text }) => role === 'operator' && text !== '::=');
  for (let missing = 1; missing <= 5; missing++) {
    const brackets = ')'.repeat(missing);
    repairs.push([`Insert '${brackets}'`, at(codeEnd(arrow?.start ?? text.length)), brackets]);
  }
  repairs.push(["Insert '}'", at(codeEnd(text.length)), '}']);
  if (/^(=>|-->|—>|–>|->|→|<->|=|>|⇒)$/.test(found)) {
    const meant = isTest ? '=>' : keywordOf(mentions) === 'map' ? '<=>' : '->';
    repairs.push([`Change to '${meant}'`, span, meant]);
  }
  if (/^(->|→|:=|=)$/.test(found)) repairs.push(["Change to '::='", span, '::=']);
  if (/^(->|→|=>)\S/.test(found))
    repairs.push(['Insert a space after the arrow', at(span.start + (found[0] === '→' ? 1 : 2)), ' ']);
  if (diagnostic.message.startsWith('Expected just ')) repairs.push(['Remove the label', span, '']);
  if (found === ')' || found === '}') repairs.push([`Remove this '${found}'`, span, '']);
  if (diagnostic.message.startsWith('Expected a closing quote'))
    repairs.push(['Insert the closing quote', at(codeEnd(span.end)), '"']);
  if (diagnostic.message.includes('If the word is meant'))
    repairs.push([`Make it the word ${shorten(quote(found))}`, span, quote(found)]);
  if (diagnostic.message.includes('To use the keyword as a label'))
    repairs.push([`Make it the label ${quote(mentions[0].text)}`, mentions[0], quote(mentions[0].text)]);

  return repairs
    .filter(([, { start, end }, newText]) => {
      return parseStatement(text.slice(0, start) + newText + text.slice(end)).syntax.kind !== 'broken';
    })
    .map(([title, span, newText]) => ({ title, edits: [replace(context, span, newText)] }));
};
