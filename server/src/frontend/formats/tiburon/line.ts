import type { StatementDiagnostic } from '../../../base/diagnostic';
import type { Span } from '../../../base/range';
import { parseDecimal } from '../../../base/text';
import { anyPhraseLabel } from '../../../engine/grammar/rule';
import { whyNotANumber } from '../../xrs/checks/attributes';
import {
  ParseError,
  type Atom,
  type Attribute,
  type FlatItem,
  type Parsed,
  type RuleSyntax,
  type SideItem,
} from '../../xrs/syntax';
import { Cursor } from '../cursor';
import { checkDepth, parseLine, type LineNotes } from '../table-line';

// state.tree -> items # weight @ tie % comment
// What Tiburon accepts is as in its StringTransducerRule, TransducerLeftTree and TransducerRightString.

/** A line's rule. One whose left side is a leaf or a variable has the shape of a string rule. */
export interface TiburonLine extends Parsed {
  /** The rule's own state, and then that of each variable on the right. */
  states: Atom[];
  /** The first node on the right, if there is a tree. The rule's target is then the tree's leaves. */
  outputTree?: Span;
  weight: number;
}

// Java's white space is ASCII only, so a no-break or ideographic space is part of a symbol.
const leftSymbol = /"""|"[^"]+"|[^ \t\v\f\r():".]+/y;
const rightSymbol = /"""|"[^"]+"|[^ \t\v\f\r()".@]+/y;
const longestTail = 200;

/** Stands in messages for the label of `x0:`. Its span is empty. */
const noLabel = 'subtree';
export const isUnlabelled = (label: Span) => label.start === label.end;

/** The line without its comment, and with quoted symbols and spaces outside ASCII blanked out. */
export function skeletonOf(line: string): string {
  return line.replace(/"""|"[^"]+"|%[^]*|[^\S \t\v\f\r]/g, (part) =>
    part[0] === '%' ? '' : '_'.repeat(part.length),
  );
}

export function parseTiburonLine(line: string): TiburonLine {
  const parser = new LineParser(line);
  const parsed = parseLine(
    (notes) => parser.rule(notes),
    () => parser.root,
  );
  const { states, outputTree, weight } = parser;
  return {
    ...parsed,
    diagnostics: parsed.diagnostics.map(withHint),
    states,
    outputTree,
    weight,
  };
}

function withHint(diagnostic: StatementDiagnostic): StatementDiagnostic {
  if (diagnostic.code !== 'unbound-variable') return diagnostic;
  return { ...diagnostic, message: `${diagnostic.message} A word with a full stop needs quotes.` };
}

function unquoted(symbol: Atom): Atom {
  return symbol.text[0] === '"' ? { ...symbol, text: symbol.text.slice(1, -1) } : symbol;
}

class LineParser {
  readonly states: Atom[] = [];
  root: Atom | undefined;
  outputTree: Span | undefined;
  weight = 1;
  private readonly skeleton: string;

  constructor(private readonly line: string) {
    this.skeleton = skeletonOf(line);
  }

  rule(notes: LineNotes): RuleSyntax {
    const { line, skeleton } = this;
    const arrowStart = skeleton.lastIndexOf('->');
    const arrow = { start: arrowStart, end: arrowStart + 2 };
    const left = new Cursor(line, 0, arrowStart < 0 ? skeleton.length : arrowStart);
    const state = left.take(/(?:"""|"[^"]+"|[^\s():".]+)(?=\.)/y);
    if (!state) throw left.expected('a state and a full stop, as in q.NP(x0:NN)');
    left.take(/\./y);
    this.states.push(unquoted(state));
    const [top, ...below] = this.leftSide(left);
    if (arrowStart < 0 || !left.isAtEnd) throw left.expected("'->' after the left side");

    const { start: tailStart, weight, tie } = this.tail(arrow.end);
    const source = top.kind === 'open' ? below.slice(0, -1) : [top];
    const target = this.rightSide(new Cursor(line, arrow.end, tailStart), source);
    if (skeleton.length < line.length) notes.unread.push('comments');
    if (tie) notes.unread.push('tie numbers');
    if (this.outputTree) notes.unread.push('the inner nodes of output trees');
    if (tie && !/^[-+]?\d+$/.test(tie.text)) throw new ParseError("Expected an integer after '@'.", tie);
    const labels = source.flatMap((item) => (item.kind === 'variable' ? item.label! : []));
    this.checkQuoted(
      [top, ...below, ...labels].filter(({ kind }: Atom & { kind?: string }) => kind !== 'variable'),
      target,
      weight,
      notes,
    );
    return {
      kind: 'rule',
      shape: top.kind === 'open' ? 'tree' : 'string',
      root: this.root ?? { ...state, text: anyPhraseLabel },
      source,
      arrow,
      target,
      attributes: weight ? this.weighted(weight, notes) : [],
      start: 0,
      end: skeleton.slice(0, tailStart).trimEnd().length,
    };
  }

  private leftSide(cursor: Cursor): SideItem[] {
    const items: SideItem[] = [];
    let depth = 0;
    do {
      const close = depth > 0 && items.at(-1)!.kind !== 'open' && cursor.take(/\)/y);
      if (close) {
        items.push({ ...close, kind: 'close', text: '' });
        depth--;
        continue;
      }
      const written = cursor.take(leftSymbol);
      if (!written) {
        const isAfterChild = depth > 0 && items.at(-1)!.kind !== 'open';
        throw cursor.expected(
          isAfterChild ? "a symbol or ')'" : 'a symbol',
          ' One that holds ( ) : or . needs quotes.',
        );
      }
      const symbol = unquoted(written);
      const colon = cursor.takeAttached(/:/y);
      if (colon) {
        const label = cursor.takeAttached(leftSymbol) ?? { text: noLabel, start: colon.end, end: colon.end };
        items.push({ ...symbol, kind: 'variable', end: label.end, label: unquoted(label) });
      } else if (cursor.take(/\(/y)) {
        checkDepth(++depth, symbol);
        this.root ??= symbol;
        items.push({ ...symbol, kind: 'open' });
      } else {
        items.push({ ...symbol, kind: 'word' });
      }
    } while (depth > 0);
    return items;
  }

  /** A `#` starts the weight only if one token follows it, besides a tie. Any other is part of a word. */
  private tail(from: number): { start: number; weight?: Atom; tie?: Atom } {
    const body = this.skeleton.trimEnd();
    const offset = Math.max(from, body.length - longestTail);
    const match = /(?:#\s*(\S+)\s*)?(?:@\s*(\S+))?$/d.exec(body.slice(offset))!;
    const [weight, tie] = [1, 2].map((group) => {
      const [start, end] = match.indices![group]?.map((at) => at + offset) ?? [];
      return start === undefined ? undefined : { text: this.line.slice(start, end), start, end };
    });
    return { start: offset + match.index, weight, tie };
  }

  private rightSide(cursor: Cursor, source: SideItem[]): FlatItem[] {
    const bound = new Set(source.flatMap(({ kind, text }) => (kind === 'variable' ? text : [])));
    const items: FlatItem[] = [];
    let depth = 0;
    do {
      if (depth > 0 && cursor.take(/\)/y)) {
        if (--depth === 0 && !cursor.isAtEnd) throw cursor.expected('the rule to end after its output tree');
        continue;
      }
      const written = cursor.take(rightSymbol);
      if (!written)
        throw cursor.expected(
          `a word, a variable such as q.x0, or ${depth > 0 ? "')'" : '*e*'}`,
          ' A word with ( ) @ or . needs quotes.',
        );
      if (cursor.take(/\(/y)) {
        if (depth === 0 && items.length > 0)
          throw new ParseError(
            'Expected one tree or a string on the right. A word with ( needs quotes.',
            written,
          );
        this.outputTree ??= written;
        checkDepth(++depth, written);
        continue;
      }
      const dot = cursor.takeAttached(/\./y);
      const name = dot && cursor.takeAttached(rightSymbol);
      if (dot && !name)
        throw new ParseError("Expected a variable after '.'. A word with a full stop needs quotes.", dot);
      if (written.text === '*e*' && !dot) {
        if (depth === 0 && (items.length > 0 || !cursor.isAtEnd))
          throw new ParseError('Expected *e*, the empty string, to stand alone.', written);
      } else if (name) {
        const { text } = unquoted(name);
        if (bound.has(text)) this.states.push(unquoted(written));
        items.push({ kind: 'variable', text, start: written.start, end: name.end });
      } else {
        items.push({ ...unquoted(written), kind: 'word' });
      }
    } while (depth > 0 || !cursor.isAtEnd);
    return items;
  }

  /** Tiburon cuts a line into its parts before it looks at quotes. */
  private checkQuoted(
    left: Atom[],
    right: FlatItem[],
    weight: Atom | undefined,
    { diagnostics }: LineNotes,
  ): void {
    const warn = (span: Span, sign: string, role: string) =>
      diagnostics.push({
        code: 'breaks-decoder',
        message: `Tiburon takes this '${sign}' for ${role}, even between quotes.`,
        span,
      });
    for (const symbol of [...left, ...right])
      if (symbol.text.includes('%')) warn(symbol, '%', 'the start of a comment');
    for (const symbol of [...left, ...right])
      if (/[\u0085\u2028\u2029]/.test(symbol.text))
        diagnostics.push({
          code: 'breaks-decoder',
          message: 'Tiburon stops with an error at a Unicode line separator.',
          span: symbol,
        });
    for (const word of right) if (word.text.includes('->')) warn(word, '->', 'the arrow');
    const last = right.at(-1);
    if (!last || weight) return;
    const lastToken = last.text.split(/\s/).at(-1)!;
    if (this.line[last.end - 1] !== '"') return;
    if (lastToken.includes('#')) warn(last, '#', 'the start of the weight');
    else if (lastToken.includes('@') && !this.skeleton.includes('@', last.end))
      warn(last, '@', 'the start of a tie number');
  }

  private weighted(value: Atom, { diagnostics }: LineNotes): Attribute[] {
    const weight = (this.weight = parseDecimal(value.text));
    const message =
      whyNotANumber(value.text) ??
      (weight < 0
        ? `Weights are read as probabilities, as by 'tiburon -m real', so ${value.text} cannot be one.`
        : undefined);
    if (message) diagnostics.push({ code: 'bad-number', message, span: value });
    if (message || weight === 0) return [];
    const attribute = (role: Attribute['role'], name: string, number: number): Attribute => ({
      role,
      name: { ...value, text: name },
      value: { ...value, text: String(number) },
    });
    return weight <= 1
      ? [attribute('prob', 'prob', weight)]
      : [attribute('prob', 'prob', 1), attribute('feature', 'logprob', Math.log(weight))];
  }
}
