import { createToken, Lexer, tokenMatcher, type IToken, type ITokenConfig, type TokenType } from 'chevrotain';
import { lazy } from '../../base/collections';
import { bareItem } from '../../engine/grammar/print-source';
import { readPennTree } from '../../engine/input/penn';

// The lexer sees one statement at a time, so offset 0 is column 1. Every character belongs to some token:
// what is wrong with a statement is for the parser to say.

const bare = '[^\\s(){}"]';
const boundary = '(?=[\\s(){}"]|$)';
const quoted = '"(?:[^"\\\\\\n]|\\\\.)*"';
const gap = '(?:\\s|#[^\\n]*\\n)*';
const attributeText = '[^\\s{}"=]+';
// Between brackets, a comma that ends a word and is followed by white space separates children.
const childBoundary = '(?=,\\s|[\\s(){}"]|$)';

type Condition = (offset: number, before: IToken[]) => boolean;

/** A custom matcher: chevrotain's own analysis of patterns knows neither all of Unicode nor context. */
function define(
  name: string,
  pattern: string,
  config: Partial<ITokenConfig> = {},
  when?: Condition,
): TokenType {
  const sticky = new RegExp(pattern, 'y');
  const match = (text: string, offset: number, before: IToken[]): [string] | null => {
    if (when && !when(offset, before)) return null;
    sticky.lastIndex = offset;
    return sticky.test(text) ? [text.slice(offset, sticky.lastIndex)] : null;
  };
  return createToken({ name, pattern: match, line_breaks: false, ...config });
}

function category(name: string): TokenType {
  return createToken({ name, pattern: Lexer.NA });
}

export function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

export const Text = category('Text');
export const Variable = category('Variable');
export const Close = category('Close');
export const Operator = category('Operator');

const keyword = (word: string, end = boundary) =>
  define(word.toUpperCase(), word + end, {}, (offset) => offset === 0);
// Older grammars may use a newer keyword as a label. With this lookahead it stays one before `(` or `::=`.
const unlessRoot = `(?=\\s|$)(?!${gap}(?:\\(|::=))`;
export const keywords = {
  source: keyword('source'),
  target: keyword('target'),
  map: keyword('map'),
  import: keyword('import'),
  lm: keyword('lm'),
  start: keyword('start'),
  weights: keyword('weights'),
  glue: keyword('glue'),
  test: keyword('test'),
  binarize: keyword('binarize', unlessRoot),
  treebank: keyword('treebank', unlessRoot),
  text: keyword('text', unlessRoot),
  param: keyword('param', unlessRoot),
  paradigm: keyword('paradigm', unlessRoot),
  copy: keyword('copy', unlessRoot),
};

const follows = (before: IToken[], ...types: TokenType[]) =>
  before.length === 1 && types.includes(before[0].tokenType);

export const Name = define(
  'Name',
  `(?!#)${bare}+:(?=\\s|$)(?!\\s*(\\(|::=))`,
  {},
  (offset, before) =>
    offset === 0 || follows(before, keywords.source, keywords.target, keywords.param, keywords.paradigm),
);

/** These two are keywords only as the third token of their statements. */
const thirdKeyword = (word: string, ...firsts: TokenType[]) =>
  define(word.toUpperCase(), word + boundary, {}, (_, before) => {
    return before.length === 2 && firsts.includes(before[0].tokenType) && before[1].tokenType !== Name;
  });
export const As = thirdKeyword('as', keywords.import, keywords.copy);
export const From = thirdKeyword('from', keywords.paradigm);

/** A tree after `test` is read as a parser printed it: `#`, quotes and braces mean nothing in it. */
export const PennTree = createToken({
  name: 'PennTree',
  line_breaks: false,
  pattern: (text: string, offset: number, before: IToken[]) => {
    if (text[offset] !== '(' || !follows(before, keywords.test)) return null;
    const withoutCommentLines = text.replace(/(?<=\n)#.*/g, (comment) => ' '.repeat(comment.length));
    const payload = readPennTree(withoutCommentLines, offset);
    return Object.assign([text.slice(offset, payload.ok ? payload.end : undefined)] as [string], { payload });
  },
});

const Space = define('Space', '\\s+', { group: Lexer.SKIPPED });
const Comment = define('Comment', '#[^\\n]*', { group: 'comments' });
const Quoted = define('Quoted', quoted, { categories: Text });
export const UnclosedQuote = define('UnclosedQuote', '"[^\\n]*');
export const Open = define('Open', '\\(', { push_mode: 'brackets' });
const InnerClose = define('InnerClose', '\\)', { categories: Close, pop_mode: true });
const StrayClose = define('StrayClose', '\\)', { categories: Close });
export const OpenBrace = define('OpenBrace', '\\{', { push_mode: 'attributes' });
export const CloseBrace = define('CloseBrace', '\\}', { pop_mode: true });

export function isWritten(token: IToken): boolean {
  return tokenMatcher(token, Text) || tokenMatcher(token, Variable);
}

// Attributes may be glued to a word too, as in `casa{count=3}` and `casa{}`. They are empty or start with `name=`.
export const OpenItems = define(
  'OpenItems',
  `\\{(?!${gap}(?:\\}|(?:${quoted}|(?!#)${attributeText}(?=[\\s=]))${gap}=))`,
  { push_mode: 'items' },
  (offset, before) => {
    const last = before[before.length - 1];
    return last !== undefined && endOf(last) === offset && isWritten(last);
  },
);
export const CloseItems = define('CloseItems', '\\}', { pop_mode: true });
const BareItem = define('BareItem', bareItem, { categories: Text });
export const StrayInItems = define('StrayInItems', '[^]');
const StrayBrace = define('StrayBrace', '[{}]');
export const Equals = define('Equals', '=');
export const Arrow = define('Arrow', `(->|→)${boundary}`, { categories: Operator });
export const Defines = define('Defines', `::=${boundary}`, { categories: Operator });
export const MapsTo = define('MapsTo', `<=>${boundary}`, { categories: Operator });
export const Gives = define('Gives', `=>${boundary}`, { categories: Operator });
export const Comma = define('Comma', ',(?=\\s)', {}, (offset, before) => {
  const last = before[before.length - 1];
  return endOf(last) === offset && last.tokenType !== Open;
});

const variableBefore = (end: string) => `x\\d+(:${quoted}|:${bare}+?${end}|:?${end})`;
const OuterVariable = define('OuterVariable', variableBefore(boundary), { categories: Variable });
const InnerVariable = define('InnerVariable', variableBefore(childBoundary), { categories: Variable });
const OuterText = define('OuterText', `${bare}+`, { categories: Text });
const InnerText = define('InnerText', `${bare}+?${childBoundary}`, { categories: Text });
const AttributeText = define('AttributeText', attributeText, { categories: Text });

const everywhere = [Space, Comment, Quoted, UnclosedQuote];
const operators = [Arrow, Defines, MapsTo, Gives];
const modes = {
  statement: [
    ...everywhere,
    ...[
      Name,
      ...Object.values(keywords),
      As,
      From,
      PennTree,
      Open,
      StrayClose,
      OpenItems,
      OpenBrace,
      StrayBrace,
    ],
    ...[...operators, OuterVariable, OuterText],
  ],
  brackets: [
    ...everywhere,
    Open,
    InnerClose,
    Comma,
    OpenItems,
    OpenBrace,
    StrayBrace,
    ...operators,
    InnerVariable,
    InnerText,
  ],
  attributes: [...everywhere, Equals, CloseBrace, StrayBrace, AttributeText],
  items: [...everywhere, CloseItems, ...operators, BareItem, StrayInItems],
};

export const tokenTypes = [...new Set([Text, Variable, Close, Operator, ...Object.values(modes).flat()])];

const lexer = lazy(() => new Lexer({ modes, defaultMode: 'statement' }, { positionTracking: 'onlyOffset' }));

export function tokenize(statement: string): { tokens: IToken[]; comments: IToken[] } {
  const { tokens, groups } = lexer().tokenize(statement);
  return { tokens, comments: groups.comments };
}
