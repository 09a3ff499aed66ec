import type { Span } from '../../../base/range';
import { shorten } from '../../../base/wording';
import { quote } from '../../../frontend/xrs/print';
import { readStatement } from '../../../frontend/xrs/read';
import { replace } from '../edits';
import { mentionsOf } from '../mentions';
import { underlined, type Fixer } from './fix';

/** Tries brackets and quotes, and offers those after which the statement can be read. */
export const fixSyntax: Fixer = (context) => {
  const { statement, span, diagnostic } = context;
  const { text } = statement;
  const found = underlined(context);
  const mentions = mentionsOf(context.document, statement);
  const repairs: [title: string, span: Span, newText: string][] = [];
  const at = (offset: number) => ({ start: offset, end: offset });
  const codeEnd = (before: number) => {
    const comment = mentions.findLast(({ start }) => start < before);
    return text.slice(0, comment?.role === 'comment' ? comment.start : before).trimEnd().length;
  };

  const arrow = mentions.find(({ role, text }) => role === 'operator' && text !== '::=');
  for (let missing = 1; missing <= 5; missing++) {
    const brackets = ')'.repeat(missing);
    repairs.push([`Insert '${brackets}'`, at(codeEnd(arrow?.start ?? text.length)), brackets]);
  }
  repairs.push(["Insert '}'", at(codeEnd(text.length)), '}']);
  if (found === ')' || found === '}') repairs.push([`Remove this '${found}'`, span, '']);
  if (diagnostic.message.startsWith('Expected a closing quote'))
    repairs.push(['Insert the closing quote', at(codeEnd(span.end)), '"']);
  if (diagnostic.message.includes('If the word is meant'))
    repairs.push([`Make it the word ${shorten(quote(found))}`, span, quote(found)]);
  if (diagnostic.message.includes('To use the keyword as a label'))
    repairs.push([`Make it the label ${quote(mentions[0].text)}`, mentions[0], quote(mentions[0].text)]);

  return repairs
    .filter(([, { start, end }, newText]) => {
      return readStatement(text.slice(0, start) + newText + text.slice(end)).syntax.kind !== 'broken';
    })
    .map(([title, span, newText]) => ({ title, edits: [replace(context, span, newText)] }));
};
