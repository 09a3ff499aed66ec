import { EOF, tokenMatcher, type IRecognitionException, type IToken } from 'chevrotain';
import { lazy } from '../../base/collections';
import { limits } from '../../base/limits';
import type { Span } from '../../base/range';
import { nfc } from '../../base/text';
import { cite, formatCount, shorten } from '../../base/wording';
import { nameOf, spanOf } from './atoms';
import { checkStatement } from './checks/statement';
import { replace } from './edits';
import * as t from './lexer';
import { mentionsOf } from './mentions';
import { StatementParser } from './parser';
import { quote } from './print';
import { underlined, type FixContext, type QuickFix, type QuickFixers } from './quick-fix';
import { ParseError, type BrokenSyntax, type Parsed, type Syntax } from './syntax';

const statementParser = lazy(() => new StatementParser());

/** The statement as it is written, with no guess at what was meant. `parseStatement` adds those. */
export function readStatement(text: string): Parsed {
  let tokens: IToken[] = [];
  try {
    refuseUnparsable(text);
    tokens = t.tokenize(text).tokens;
    refuseBadTokens(tokens);
    const syntax = parseTokens(tokens);
    return { syntax, diagnostics: checkStatement(syntax) };
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    return { syntax: salvage(tokens), diagnostics: [thrown.diagnostic] };
  }
}

function refuseUnparsable(text: string): void {
  if (text.length > limits.statementCharacters) {
    const message = `The statement is longer than the limit of ${formatCount(limits.statementCharacters)} characters.`;
    throw new ParseError(message, { start: 0, end: 1 });
  }
  const indented = /^(\s+)\S+/.exec(text);
  if (indented) {
    const message = 'Expected a statement in column 1.';
    throw new ParseError(message, { start: indented[1].length, end: indented[0].length });
  }
}

function refuseBadTokens(tokens: IToken[]): void {
  let depth = 0;
  tokens.forEach((token, position) => {
    const before = tokens[position - 1];
    if (before && t.endOf(before) === token.startOffset && t.isWritten(before)) {
      if (t.isWritten(token) || token.tokenType === t.UnclosedQuote) {
        const message =
          'Expected a space beside the quote. A word that holds a quote is written like "5\\"".';
        throw new ParseError(message, { start: before.startOffset, end: token.startOffset + 1 });
      }
    }
    if (before?.tokenType === t.CloseItems && t.endOf(before) === token.startOffset && t.isWritten(token))
      throw new ParseError(`Expected a space after '}', but found ${cite(token.image)}.`, spanOf(token));
    if (token.tokenType === t.UnclosedQuote) {
      throw new ParseError(
        'Expected a closing quote on this line. The word " itself is written "\\"".',
        spanOf(token),
      );
    }
    if (tokenMatcher(token, t.Close)) depth--;
    if (token.tokenType === t.Open && ++depth > limits.ruleDepth) {
      throw new ParseError(`The rule is nested deeper than the limit of ${limits.ruleDepth}.`, spanOf(token));
    }
  });
}

function parseTokens(tokens: IToken[]): Syntax {
  const parser = statementParser();
  parser.input = tokens;
  const syntax = parser.statement();
  if (parser.errors.length > 0) throw describeError(parser.errors[0], tokens);
  return syntax;
}

function describeError({ message: expected, token }: IRecognitionException, tokens: IToken[]): ParseError {
  const atEnd = token.tokenType === EOF;
  const last = tokens.at(-1);
  const span = atEnd ? (last ? spanOf(last) : { start: 0, end: 0 }) : spanOf(token);
  const found = atEnd ? 'the statement ends' : `found ${cite(token.image)}`;
  const before = atEnd ? tokens : tokens.slice(0, tokens.indexOf(token));
  const unclosed = expected === "')'" ? lastUnclosed(before) : undefined;
  const lacksName = /^(param|paradigm):$/.test(tokens[0]?.image ?? '') && expected.startsWith("'('");
  if (lacksName)
    return new ParseError(
      "Expected a name before the colon, as in 'param num:' or 'paradigm s:'.",
      spanOf(tokens[0]),
    );
  const hint = unclosed || atEnd ? '' : hintFor(token, tokens[0], before.at(-1));
  const related = unclosed && { span: spanOf(unclosed), message: 'This bracket is not closed.' };
  return new ParseError(`Expected ${expected}, but ${found}.${hint}`, span, related);
}

function lastUnclosed(tokens: IToken[]): IToken | undefined {
  const open: IToken[] = [];
  for (const token of tokens) {
    if (token.tokenType === t.Open) open.push(token);
    else if (tokenMatcher(token, t.Close)) open.pop();
  }
  return open.pop();
}

function hintFor(found: IToken, first: IToken, previous: IToken | undefined): string {
  if (found.tokenType === t.StrayInItems)
    return found.image === '|'
      ? ' Braces give one value of a param. To allow every value, leave the param out.'
      : '';
  if (found.tokenType === t.OpenItems) return ` ${cite(previous!.image)} takes no braces here.`;
  const isKeyword = Object.values(t.keywords).includes(first.tokenType);
  if (
    isKeyword &&
    (found.tokenType === t.Defines || (found.tokenType === t.Open && found.startOffset === t.endOf(first)))
  ) {
    return ` To use the keyword as a label, write "${first.image}".`;
  }
  return /^[(){}]$/.test(found.image) ? ` If the word is meant, write "${found.image}".` : '';
}

/** Recovers the name and root of a broken statement, so that their uses elsewhere are not reported as undefined. */
function salvage(tokens: IToken[]): BrokenSyntax {
  if (tokens[0]?.tokenType === t.keywords.param || tokens[0]?.tokenType === t.keywords.paradigm)
    return { kind: 'broken', isDeclaration: true };
  if (tokens[0]?.tokenType === t.keywords.copy) tokens = tokens[2]?.tokenType === t.As ? tokens.slice(3) : [];
  const isRow = tokens[0]?.tokenType === t.keywords.source || tokens[0]?.tokenType === t.keywords.target;
  const [first, second] = tokens.slice(isRow ? 1 : 0);
  const name = first?.tokenType === t.Name ? first : undefined;
  const root = name ? second : first;
  const hasRoot = root && tokenMatcher(root, t.Text);
  return {
    kind: 'broken',
    name: name && nameOf(name),
    root: hasRoot ? { text: nfc(root.image.replace(/^"|"$/g, '')), ...spanOf(root) } : undefined,
  };
}

export const syntaxFixes: QuickFixers = { syntax: fixSyntax };

/** Tries brackets and quotes, and offers those after which the statement can be read. */
function fixSyntax(context: FixContext): QuickFix[] {
  const { statement, span, diagnostic } = context;
  const { text } = statement;
  const found = underlined(context);
  const mentions = mentionsOf(context.document, statement);
  const candidates: [title: string, span: Span, newText: string][] = [];
  const at = (offset: number) => ({ start: offset, end: offset });
  const codeEnd = (before: number) => {
    const comment = mentions.findLast(({ start }) => start < before);
    return text.slice(0, comment?.role === 'comment' ? comment.start : before).trimEnd().length;
  };

  const arrow = mentions.find(({ role, text }) => role === 'operator' && text !== '::=');
  for (let missing = 1; missing <= 5; missing++) {
    const brackets = ')'.repeat(missing);
    candidates.push([`Insert '${brackets}'`, at(codeEnd(arrow?.start ?? text.length)), brackets]);
  }
  candidates.push(["Insert '}'", at(codeEnd(text.length)), '}']);
  if (found === ')' || found === '}') candidates.push([`Remove this '${found}'`, span, '']);
  if (diagnostic.message.startsWith('Expected a closing quote'))
    candidates.push(['Insert the closing quote', at(codeEnd(span.end)), '"']);
  if (diagnostic.message.includes('If the word is meant'))
    candidates.push([`Make it the word ${shorten(quote(found))}`, span, quote(found)]);
  if (diagnostic.message.includes('To use the keyword as a label'))
    candidates.push([`Make it the label ${quote(mentions[0].text)}`, mentions[0], quote(mentions[0].text)]);

  return candidates
    .filter(([, { start, end }, newText]) => {
      return readStatement(text.slice(0, start) + newText + text.slice(end)).syntax.kind !== 'broken';
    })
    .map(([title, span, newText]) => ({ title, edits: [replace(context, span, newText)] }));
}
