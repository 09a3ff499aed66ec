import { tokenMatcher, type IToken } from 'chevrotain';
import { getOrCreate } from '../../base/collections';
import type { Span } from '../../base/range';
import { nfc } from '../../base/text';
import type { Side } from '../../engine/grammar/rule';
import * as t from './lexer';
import { printChild, printItem, printSymbol, quote } from './print';
import type { DocumentText, ParsedStatement } from './site';
import { variableName, type Atom, type Syntax } from './syntax';

export type Keyword = keyof typeof t.keywords;
export const keywords = Object.keys(t.keywords) as Keyword[];

export type Role =
  | 'keyword'
  | 'operator'
  | 'comment'
  | 'label'
  | 'name'
  | 'variable'
  | 'word'
  | 'file'
  | 'language'
  | 'attribute'
  | 'value'
  | 'param'
  | 'paramValue'
  /** Its text is `$num2`. */
  | 'paramVariable'
  | 'paradigm'
  | 'ending';

/** A piece of a statement with the part that it plays there. */
export interface Mention extends Atom {
  role: Role;
  /** The labels of target rows are a set of their own: their NP is not the source side's NP. */
  side: Side;
  /** True for a root, a name before its colon, a variable with its label, and what a declaration declares. */
  defines: boolean;
  /** Decides how it has to be quoted. */
  place: 'top' | 'brackets' | 'braces' | 'penn';
  /** For an item in braces: the label, word or ending that they are glued to. */
  host?: Mention;
  /** For a value: its param, where that is written, as in `num:sg` and in `param num: sg`. */
  param?: string;
}

export function keywordOf(mentions: readonly Mention[]): Keyword | undefined {
  return mentions[0]?.role === 'keyword' ? (mentions[0].text as Keyword) : undefined;
}

/** Uses only the lexer, so it also works on a half-typed statement. */
export function scanMentions(text: string): Mention[] {
  const { tokens, comments } = tokenizeClosingBraces(text);
  const keyword = keywords.find((word) => tokens[0]?.tokenType === t.keywords[word]);
  const isRow = keyword === 'source' || keyword === 'target';
  const isDeclaration = keyword === 'param' || keyword === 'paradigm';
  const mentions: Mention[] = [];
  let side: Side = keyword === 'target' ? 'target' : 'source';
  let awaitsRoot = isRow || !keyword;
  let depth = 0;
  let inAttributes = false;
  let inBraces = false;
  let host: Mention | undefined;
  const add = (role: Role, written: string, start: number, defines = false) => {
    const place = inBraces ? 'braces' : depth > 0 ? 'brackets' : 'top';
    const text = role === 'variable' ? variableName(written.slice(1)) : unquoted(written);
    const mention: Mention = { role, text, start, end: start + written.length, side, defines, place };
    if (inBraces && role !== 'comment') mention.host = host;
    else host = mention;
    if (role === 'paramValue' && defines) mention.param = mentions.at(1)?.text;
    mentions.push(mention);
    return mention;
  };
  const roleOfText = (at: number): Role => {
    if (inAttributes) return tokens[at - 1].tokenType === t.Equals ? 'value' : 'attribute';
    if (keyword === 'param') return at === 1 ? 'param' : 'paramValue';
    if (keyword === 'paradigm')
      return at === 1 ? 'paradigm' : tokens[2].tokenType === t.From ? 'file' : 'ending';
    if (keyword === 'copy' && at === 1) return 'keyword';
    if (tokens[at - 1]?.tokenType === t.As) return 'label';
    if (keyword === 'import' || keyword === 'lm') return 'file';
    if (keyword === 'text') return 'language';
    if (keyword === 'map' || (isRow && at === 1)) return 'name';
    const opens = !keyword && side === 'source' && tokenAfterBraces(tokens, at)?.tokenType === t.Open;
    return keyword === 'start' || awaitsRoot || opens ? 'label' : 'word';
  };
  const addItem = ({ image, startOffset: start }: IToken, at: number) => {
    const colon = image.startsWith('"') ? -1 : image.indexOf(':');
    if (image.startsWith('$')) add('paramVariable', image, start);
    else if (tokens[at - 1].tokenType === t.OpenItems && host?.role === 'word') add('paradigm', image, start);
    else if (colon <= 0) add('paramValue', image, start);
    else {
      const param = add('param', image.slice(0, colon), start).text;
      if (colon < image.length - 1)
        add('paramValue', image.slice(colon + 1), start + colon + 1).param = param;
    }
  };

  tokens.forEach((token, at) => {
    const { tokenType: type, image, startOffset: start } = token;
    if ((at === 0 && keyword) || type === t.As || type === t.From) add('keyword', image, start);
    else if (type === t.Name) add(isDeclaration ? keyword : 'name', image.slice(0, -1), start, true);
    else if (type === t.PennTree) scanPennTree(token, mentions);
    else if (type === t.Open) depth++;
    else if (tokenMatcher(token, t.Close)) depth = Math.max(0, depth - 1);
    else if (type === t.OpenBrace || type === t.CloseBrace) inAttributes = type === t.OpenBrace;
    else if (type === t.OpenItems || type === t.CloseItems) inBraces = type === t.OpenItems;
    else if (inBraces && tokenMatcher(token, t.Text)) addItem(token, at);
    else if (tokenMatcher(token, t.Operator)) {
      add('operator', image, start);
      awaitsRoot = false;
      if (type !== t.Defines && !isRow) [side, depth] = ['target', 0];
    } else if (tokenMatcher(token, t.Variable) && (isRow || !keyword)) {
      const [name] = image.split(':', 1);
      const label = image.slice(name.length + 1);
      add('variable', name, start, label !== '');
      if (label !== '') add('label', label, start + name.length + 1);
    } else if (tokenMatcher(token, t.Text) || tokenMatcher(token, t.Variable) || type === t.UnclosedQuote) {
      const role = roleOfText(at);
      const isDeclared = isDeclaration && role !== 'ending' && role !== 'file';
      add(role, image, start, awaitsRoot || isDeclared || tokens[at - 1]?.tokenType === t.As);
      if (role === 'label') awaitsRoot = false;
    }
  });
  for (const { image, startOffset } of comments) add('comment', image, startOffset);
  return comments.length > 0 ? mentions.sort((a, b) => a.start - b.start) : mentions;
}

const mostUnclosedBraces = 8;

/** Braces that are left open end at the next bracket or arrow, so that the rest of a half-typed rule reads as usual. */
function tokenizeClosingBraces(text: string): ReturnType<typeof t.tokenize> {
  const setAside: IToken[] = [];
  for (let round = 0; ; round++) {
    const { tokens, comments } = t.tokenize(text);
    const unclosed = round < mostUnclosedBraces ? unclosedBraces(tokens) : undefined;
    if (!unclosed) {
      if (round > 0) tokens.push(...setAside);
      return { tokens: round > 0 ? tokens.sort((a, b) => a.startOffset - b.startOffset) : tokens, comments };
    }
    const [start, last] = [unclosed[0].startOffset, unclosed[unclosed.length - 1]];
    setAside.push(...unclosed, {
      ...last,
      tokenType: t.CloseItems,
      tokenTypeIdx: t.CloseItems.tokenTypeIdx!,
      image: '',
    });
    text = text.slice(0, start) + ' '.repeat(t.endOf(last) - start) + text.slice(t.endOf(last));
  }
}

/** The tokens of the first braces that are not closed before the rule goes on. */
function unclosedBraces(tokens: readonly IToken[]): IToken[] | undefined {
  let open: number | undefined;
  for (const [at, token] of tokens.entries()) {
    if (token.tokenType === t.OpenItems) open = at;
    else if (token.tokenType === t.CloseItems) open = undefined;
    else if (open !== undefined && (/^[(){]$|^x\d+:/.test(token.image) || tokenMatcher(token, t.Operator)))
      // Further braces belong to the word before them.
      return tokens.slice(open, token.image === '{' ? Math.max(open + 1, at - 1) : at);
  }
  return undefined;
}

function tokenAfterBraces(tokens: readonly IToken[], at: number): IToken | undefined {
  if (tokens[at + 1]?.tokenType !== t.OpenItems) return tokens[at + 1];
  while (at < tokens.length && tokens[at].tokenType !== t.CloseItems) at++;
  return tokens[at + 1];
}

export function unquoted(written: string): string {
  if (!written.startsWith('"')) return nfc(written);
  return nfc(written.slice(1).replace(/\\(.)|"$/g, '$1'));
}

function scanPennTree({ image, startOffset }: IToken, mentions: Mention[]): void {
  let atLabel = false;
  for (const { 0: piece, index } of image.matchAll(/(?<=\n)#.*|[()]|(?:\\[()]|[^\s()])+/g)) {
    const start = startOffset + index;
    const isComment = image[index - 1] === '\n' && piece.startsWith('#');
    if (piece !== '(' && piece !== ')') {
      const role = isComment ? 'comment' : atLabel ? 'label' : 'word';
      const text = nfc(piece.replace(/\\([()])/g, '$1'));
      const end = start + piece.length;
      mentions.push({ role, text, start, end, side: 'source', defines: false, place: 'penn' });
    }
    if (!isComment) atLabel = piece === '(';
  }
}

/** The labels and variables of a rule in another system's format. */
function mentionsInRule(syntax: Syntax): Mention[] {
  if (syntax.kind !== 'rule') return [];
  const mention = (role: Role, { text, start, end }: Atom, side: Side, defines: boolean): Mention => {
    return { role, text, start, end, side, defines, place: 'top' };
  };
  return [
    mention('label', syntax.root, 'source', true),
    ...syntax.source.flatMap((item) => {
      if (item.kind !== 'variable')
        return item.kind === 'open' ? mention('label', item, 'source', false) : [];
      const name = mention('variable', { ...item, end: item.label!.start - 1 }, 'source', true);
      return [name, mention('label', item.label!, 'source', false)];
    }),
    ...syntax.target.flatMap((item) =>
      item.kind === 'variable' ? mention('variable', item, 'target', false) : [],
    ),
  ];
}

const scanned = new WeakMap<ParsedStatement, Mention[]>();
/** Past this, remembering every statement's mentions would cost more in memory than it saves in time. */
const mostLinesRemembered = 10_000;

export function mentionsOf(document: DocumentText, statement: ParsedStatement): Mention[] {
  if (document.format !== 'xrs') return mentionsInRule(statement.parsed.syntax);
  if (document.lines.length > mostLinesRemembered) return scanMentions(statement.text);
  return getOrCreate(scanned, statement, ({ text }) => scanMentions(text));
}

/** A cursor between two mentions belongs to the one that it is in front of. */
export function mentionAt(mentions: readonly Mention[], offset: number): Mention | undefined {
  return mentions.findLast(({ start, end }: Span) => start <= offset && offset <= end);
}

/** How a word, label or name has to be written to stand where this mention does. */
export function spell(text: string, { role, place, defines }: Mention): string {
  if (place === 'penn') return text.replace(/[()]/g, '\\$&');
  if (role === 'variable' || (role === 'name' && defines)) return text;
  if (place === 'braces' || role === 'param' || role === 'paramValue' || role === 'paradigm')
    return printItem(text);
  if (text === '') return quote(text);
  if (role === 'file' || (defines && (keywords.includes(text as Keyword) || /.:$/.test(text))))
    return quote(text);
  return place === 'brackets' ? printChild(text) : printSymbol(text);
}
