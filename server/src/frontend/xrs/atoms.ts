import type { IToken } from 'chevrotain';
import type { Span } from '../../base/range';
import { nfc } from '../../base/text';
import { endOf } from './lexer';
import { ParseError, variableName, type Atom, type VariableSyntax, type WordSyntax } from './syntax';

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
  if (/^[ \t]*$/.test(atom.text)) throw new ParseError('Expected some text between the quotes.', atom);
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

export function wordOf(token: IToken): WordSyntax {
  const { text, start, end } = atomOf(token);
  return { kind: 'word', text, start, end };
}

/** A name without its colon. */
export function nameOf(token: IToken): Atom {
  return { text: nfc(token.image.slice(0, -1)), start: token.startOffset, end: endOf(token) - 1 };
}

export function labelledVariableOf(token: IToken): VariableSyntax {
  const { image, startOffset: start } = token;
  const colon = image.indexOf(':');
  if (colon < 0 || colon === image.length - 1) {
    const name = image.replace(':', '');
    const message = `Expected a label on ${name}, as in ${name}:NP. If the word is meant, write "${image}".`;
    throw new ParseError(message, spanOf(token));
  }
  const label = filled(unquote(image.slice(colon + 1), start + colon + 1));
  return { kind: 'variable', text: variableName(image.slice(1, colon)), start, end: label.end, label };
}

export function bareVariableOf(token: IToken): VariableSyntax {
  const { image, startOffset: start } = token;
  const colon = image.indexOf(':');
  if (colon >= 0) {
    const message = `Expected just ${image.slice(0, colon)}: a variable has its label on the source side only.`;
    throw new ParseError(message, { start: start + colon, end: endOf(token) });
  }
  return { kind: 'variable', text: variableName(image.slice(1)), start, end: endOf(token), label: undefined };
}
