import { cite } from '../../../base/wording';
import { findSuspicious } from '../../../frontend/xrs/checks/characters';
import { remove, replace } from '../edits';
import { keywordOf, mentionsOf, spell } from '../mentions';
import { underlined, type Fixer } from './fix';

const mostCharacters = 100;

export const fixCharacter: Fixer = (context) => {
  const mentions = mentionsOf(context.document, context.statement);
  const mention = mentions.find(({ start }) => start === context.span.start);
  if (mention?.role !== 'word' && mention?.role !== 'label') return [];
  let { text } = mention;
  let isOnlyInvisible = true;
  for (let round = 0; round < mostCharacters; round++) {
    const found = findSuspicious(text, mention.role);
    if (!found) break;
    text = text.slice(0, found.index) + found.replacement + text.slice(found.index + found.character.length);
    isOnlyInvisible &&= found.replacement === '';
  }
  if (text === mention.text || (text.trim() === '' && mention.role === 'label')) return [];

  // A word that only the character kept from being a variable is meant as one.
  const isVariable =
    mention.role === 'word' &&
    keywordOf(mentions) !== 'test' &&
    !underlined(context).startsWith('"') &&
    /^x\d+(:[^\s(){}"]+)?$/.test(text);
  const edit =
    text.trim() === ''
      ? remove(context, mention)
      : replace(context, mention, isVariable ? text : spell(text, mention));
  const title = isOnlyInvisible ? 'Remove the suspicious character' : `Change to ${cite(text)}`;
  return [{ title, edits: [edit], isPreferred: !mention.text.includes('\ufffd') }];
};
