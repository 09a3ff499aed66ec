import type { IToken } from 'chevrotain';
import type { Span } from '../../base/range';
import { nfc } from '../../base/text';
import { cite, listOf } from '../../base/wording';
import { openClasses } from '../../engine/grammar/rule';
import { endOf } from './lexer';
import { printItem } from './print';
import {
  ParseError,
  variableName,
  type Atom,
  type BracesSyntax,
  type CopySyntax,
  type EndingSyntax,
  type VariableSyntax,
  type WordSyntax,
} from './syntax';

export function spanOf(token: IToken): Span {
  return { start: token.startOffset, end: endOf(token) };
}

function unquote(written: string, start: number, normalise = nfc): Atom {
  const end = start + written.length;
  if (!written.startsWith('"')) return { text: normalise(written), start, end };
  const text = written.slice(1, -1).replace(/\\(.)/g, (escape, character: string, at: number) => {
    if (character === '"' || character === '\\') return character;
    const span = { start: start + 1 + at, end: start + 3 + at };
    throw new ParseError(
      `Expected \\" or \\\\ between quotes, but found ${escape}. Write \\\\ for a backslash.`,
      span,
    );
  });
  return { text: normalise(text), start, end };
}

function filled(atom: Atom): Atom {
  if (/^[ \t]*$/.test(atom.text))
    throw new ParseError('Expected some text between the quotes. For no word at all, leave them out.', atom);
  return atom;
}

export function atomOf(token: IToken): Atom {
  return filled(unquote(token.image, token.startOffset));
}

/** A file's name keeps its Unicode form, since a disk may tell the forms apart. */
export function fileNameOf(token: IToken): Atom {
  return filled(unquote(token.image, token.startOffset, (name) => name));
}

/** An attribute's value, which may be empty. */
export function valueOf(token: IToken): Atom {
  return unquote(token.image, token.startOffset);
}

/** Other ways to write an empty stem or ending. */
export const foreignEmpty = /^(''|“”|∅)$/;

/** A stem or an ending may be empty. */
function stemOf(token: IToken): Atom {
  if (foreignEmpty.test(token.image))
    throw new ParseError(`Expected "" for an empty stem or ending, but found ${token.image}.`, spanOf(token));
  return token.image === '""' ? valueOf(token) : atomOf(token);
}

export function wordOf(token: IToken, braces?: BracesSyntax): WordSyntax {
  const { text, start, end } = braces ? stemOf(token) : atomOf(token);
  return braces ? { kind: 'word', text, start, end, braces } : { kind: 'word', text, start, end };
}

export const tableName = /.\.(tsv|txt|csv|tab)(\.gz)?$/i;

/** An ending needs no braces, but another notation in its place must not silently become a form. */
export function endingOf(token: IToken, braces?: BracesSyntax): EndingSyntax {
  const ending = stemOf(token);
  if (!braces && tableName.test(ending.text))
    throw new ParseError(`Expected an ending, but found the file name ${cite(ending.text)}.`, ending);
  if (
    !token.image.startsWith('"') &&
    (braces ? /^[,;|]./ : /^([,;|/%]+|--|from)$|^\/[/*]|[=:[]/).test(token.image)
  ) {
    const message = `Expected an ending, but found ${cite(token.image)}. If the ending is meant, write "${token.image}".`;
    throw new ParseError(message, spanOf(token));
  }
  return { ...ending, braces };
}

export function itemOf(token: IToken): Atom {
  if (!token.image.endsWith(':')) return atomOf(token);
  throw new ParseError("Expected a value directly after the colon, as in 'num:sg'.", spanOf(token));
}

/** A name that a declaration gives, which braces must be able to hold. */
export function declared(atom: Atom, token: IToken, noun: 'param' | 'paradigm' | 'value'): Atom {
  const { text } = atom;
  const what = noun === 'value' ? 'a value' : `the name of a ${noun}`;
  const refuse = (reason: string) =>
    new ParseError(`Expected ${what}, but found ${cite(text)}. ${reason}`, atom);
  if (text.startsWith('$')) throw refuse("Only a variable in braces starts with '$'.");
  if (noun === 'param' && text.includes(':')) throw refuse('It cannot hold a colon.');
  if (!token.image.startsWith('"') && printItem(text) !== text)
    throw refuse("Only spaces separate names, and a comment starts with '#'.");
  return atom;
}

export function openClassNamedBy(token: IToken): CopySyntax['openClass'] {
  const text = openClasses.find((name) => name === token.image);
  if (text) return { text, ...spanOf(token) };
  throw new ParseError(`Expected ${openClassNames}, but found ${cite(token.image)}.`, spanOf(token));
}

export const openClassNames = listOf(
  openClasses.map((name) => cite(name)),
  'or',
);

/** A name without its colon. */
export function nameOf(token: IToken): Atom {
  return { text: nfc(token.image.slice(0, -1)), start: token.startOffset, end: endOf(token) - 1 };
}

export function labelledVariableOf(token: IToken, braces?: BracesSyntax): VariableSyntax {
  const { image, startOffset: start } = token;
  const colon = image.indexOf(':');
  if (colon < 0 || colon === image.length - 1) {
    const name = image.replace(':', '');
    const message = `Expected a label on ${name}, as in ${name}:NP. If the word is meant, write "${image}".`;
    throw new ParseError(message, spanOf(token));
  }
  const label = filled(unquote(image.slice(colon + 1), start + colon + 1));
  return {
    kind: 'variable',
    text: variableName(image.slice(1, colon)),
    start,
    end: label.end,
    label,
    ...(braces && { braces }),
  };
}

export function bareVariableOf(token: IToken, braces?: BracesSyntax): VariableSyntax {
  const { image, startOffset: start } = token;
  const colon = image.indexOf(':');
  if (colon >= 0) {
    const message = `Expected just ${image.slice(0, colon)}: a variable has its label on the source side only.`;
    throw new ParseError(message, { start: start + colon, end: endOf(token) });
  }
  return {
    kind: 'variable',
    text: variableName(image.slice(1)),
    start,
    end: endOf(token),
    label: undefined,
    ...(braces && { braces }),
  };
}
