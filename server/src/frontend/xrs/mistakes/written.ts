import type { IToken } from 'chevrotain';
import type { Code, Excuse, StatementDiagnostic } from '../../../base/diagnostic';
import type { Span } from '../../../base/range';
import { CloseItems, endOf, OpenItems, PennTree, StrayInItems, tokenize } from '../lexer';
import { readStatement } from '../read';
import type { Atom, FlatItem, SideItem, Syntax, WordSyntax } from '../syntax';

export type Change = [span: Span, newText: string];

/** A guess that a statement does not say what its writer meant. */
export interface Mistake {
  /** The code to warn with if the statement has no error. If it has one, the advice goes into that error's message. */
  code?: Code;
  /** What to underline. By default, the span of the statement's error. */
  span?: Span;
  reason: string;
  /** The statement without this mistake. It may have others, and may have become several statements. */
  respelled: string;
  /** The words that the fix "Keep as written" puts in quotes, which silences the warning. */
  words?: Atom[];
  excuse?: Excuse;
  /** Another reading is about as likely, so the fix is not marked as preferred. */
  isDoubtful?: boolean;
}

export type MistakeFinder = (written: WrittenStatement) => Mistake | undefined;

const variableErrors: Code[] = ['deleted-variable', 'unbound-variable', 'repeated-variable'];

export function isVariableError({ code }: StatementDiagnostic): boolean {
  return variableErrors.includes(code);
}

/** A statement's text, and what it says when it is taken literally. */
export class WrittenStatement {
  readonly syntax: Syntax;
  readonly diagnostics: StatementDiagnostic[];
  private masked: string | undefined;
  private lexed: ReturnType<typeof tokenize> | undefined;

  constructor(readonly text: string) {
    ({ syntax: this.syntax, diagnostics: this.diagnostics } = readStatement(text));
  }

  get isBroken(): boolean {
    return this.syntax.kind === 'broken';
  }

  get hasVariableError(): boolean {
    return this.diagnostics.some(isVariableError);
  }

  get hasMisplacedBraces(): boolean {
    return this.diagnostics.some(({ code }) => code === 'bad-param');
  }

  get tokens(): IToken[] {
    return (this.lexed ??= tokenize(this.text)).tokens;
  }

  /**
   * The text for patterns to search, with the same offsets. Comments are blank, and `_` stands for each character
   * between quotes and in a test's tree. `¤` stands for each character of the braces on a label or word, so that a
   * pattern takes the two as one piece.
   */
  get code(): string {
    if (this.masked !== undefined) return this.masked;
    const { tokens, comments } = (this.lexed ??= tokenize(this.text));
    const mask = (start: number, end: number, filler: string): Change => [
      { start, end },
      this.text.slice(start, end).replace(/[^\n]/g, filler),
    ];
    const masks = comments.map((comment) => mask(comment.startOffset, endOf(comment), ' '));
    for (const token of tokens) {
      const { image, startOffset: start } = token;
      if (token.tokenType === PennTree) masks.push(mask(start, endOf(token), '_'));
      else if (/"./.test(image) && image.endsWith('"'))
        masks.push(mask(start + image.indexOf('"') + 1, endOf(token) - 1, '_'));
    }
    const code = this.withAll(masks).split('');
    let open: IToken | undefined;
    for (const token of tokens) {
      if (token.tokenType === OpenItems) open = token;
      else if (token.tokenType === StrayInItems) open = undefined;
      else if (token.tokenType === CloseItems && open) code.fill('¤', open.startOffset, endOf(token));
    }
    return (this.masked = code.join(''));
  }

  /** Where the statement ends, before any comment. */
  get end(): number {
    return this.code.trimEnd().length;
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The first place where `pattern` matches the code. */
  find(pattern: RegExp): Span | undefined {
    const match = pattern.exec(this.code);
    return match ? spanOfMatch(match) : undefined;
  }

  findAll(pattern: RegExp): Span[] {
    return [...this.code.matchAll(pattern)].map(spanOfMatch);
  }

  /** The words that have no quotes. Quotes are the way to say that a word is meant. */
  bareWords(items: readonly SideItem[]): WordSyntax[] {
    return items.filter((item): item is WordSyntax => item.kind === 'word' && this.text[item.start] !== '"');
  }

  /** The source and the target of a rule. A row has just one side, which counts as a target here. */
  get sides(): { source: SideItem[]; target: FlatItem[] } {
    const { syntax } = this;
    if (syntax.kind === 'rule') return syntax;
    if (syntax.kind === 'row') return { source: [], target: syntax.items };
    if (syntax.kind !== 'test') return { source: [], target: [] };
    const { words, input } = syntax;
    return {
      source: words.filter(({ start }) => start < input.end),
      target: words.filter(({ start }) => start >= input.end),
    };
  }

  /** The text after changes that do not overlap. */
  with(...changes: Change[]): string {
    return this.withAll(changes);
  }

  withAll(changes: Change[]): string {
    let [text, at] = ['', 0];
    for (const [{ start, end }, newText] of changes.sort(([a], [b]) => a.start - b.start || a.end - b.end)) {
      text += this.text.slice(at, start) + newText;
      at = end;
    }
    return text + this.text.slice(at);
  }

  /** The span with the spaces before it on its line. */
  withSpaceBefore({ start, end }: Span): Span {
    while (/[ \t]/.test(this.text[start - 1] ?? '')) start--;
    return { start, end };
  }
}

function spanOfMatch({ index, 0: text }: RegExpExecArray): Span {
  return { start: index, end: index + text.length };
}

export function at(offset: number): Span {
  return { start: offset, end: offset };
}
