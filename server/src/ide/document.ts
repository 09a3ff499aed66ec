import { firstWhere } from '../base/collections';
import { placeDiagnostic, type Diagnostic } from '../base/diagnostic';
import { Cancelled } from '../base/errors';
import { Pacer } from '../base/pause';
import { offsetAt, type Position, type Range } from '../base/range';
import { splitLines } from '../base/text';
import { FileBuilder } from '../frontend/formats/file-builder';
import { detect, linesThatShowFormat } from '../frontend/formats/detect';
import { formats, readerFor } from '../frontend/formats/formats';
import type { FormatName, GrammarFile } from '../frontend/formats/grammar-file';
import { parseStatement } from '../frontend/xrs/parse';
import { StatementSplitter, type StatementText } from '../frontend/xrs/statements';
import type { Parsed } from '../frontend/xrs/syntax';

/** An edit that gives more statements than this leaves their parsing until they are asked for. */
const mostParsedAtOnce = 100;

/** A statement of an open file. It is parsed on first use, and again only if its own text changes. */
export class Statement implements StatementText {
  parsedSoFar: Parsed | undefined;

  constructor(
    public line: number,
    readonly text: string,
    private readonly parse: (text: string) => Parsed = parseStatement,
    private readonly withDiagnostics?: Set<Statement>,
  ) {}

  get parsed(): Parsed {
    return this.parsedSoFar ?? this.adopt(this.parse(this.text));
  }

  adopt(parsed: Parsed): Parsed {
    if (parsed.diagnostics.length > 0) this.withDiagnostics?.add(this);
    return (this.parsedSoFar = parsed);
  }

  get lastLine(): number {
    return this.line + this.text.split('\n').length - 1;
  }
}

/** A grammar file's text as the editor has it. */
export class SourceDocument {
  lines: string[];
  format: FormatName = 'xrs';
  /** Empty for other formats than `.xrs`, where a line is parsed when asked for. */
  statements: Statement[] = [];
  private compiled: Promise<GrammarFile> | undefined;
  private edits = 0;
  /** The statements found to have diagnostics, so that a keystroke need not look at all the others. */
  private readonly withDiagnostics = new Set<Statement>();
  private assumption: string | undefined;

  constructor(
    readonly path: string,
    text: string,
    public version = 0,
    private readonly statedFormat?: FormatName,
  ) {
    this.lines = splitLines(text.replace(/^\ufeff/, ''));
    this.detect();
    this.resplit(0, 0, 0, this.lines.length);
  }

  get text(): string {
    return this.lines.join('\n');
  }

  get wholeRange(): Range {
    const line = this.lines.length - 1;
    return { start: { line: 0, character: 0 }, end: { line, character: this.lines[line].length } };
  }

  private detect(): void {
    const opening = this.lines.slice(0, linesThatShowFormat).join('\n');
    const detected = this.statedFormat
      ? { format: this.statedFormat, assumption: undefined }
      : detect(opening);
    [this.format, this.assumption] = [detected.format, detected.assumption];
  }

  private clamp(position: Position): Position {
    return position.line < this.lines.length ? position : this.wholeRange.end;
  }

  edit(range: Range, text: string): void {
    const [start, end] = [this.clamp(range.start), this.clamp(range.end)];
    const { lines, statements, format } = this;
    const added = splitLines(
      lines[start.line].slice(0, start.character) + text + lines[end.line].slice(end.character),
    );
    const shift = added.length - (end.line - start.line + 1);
    if (shift === 0) added.forEach((line, offset) => (lines[start.line + offset] = line));
    else this.lines = lines.slice(0, start.line).concat(added, lines.slice(end.line + 1));
    this.compiled = undefined;
    this.edits++;

    if (start.line < linesThatShowFormat) this.detect();
    if (this.format !== format) return this.resplit(0, statements.length, 0, this.lines.length);
    // The neighbours are split again too, since the edit may have made one statement continue another.
    const above = firstWhere(0, statements.length, (at) => statements[at].line >= start.line) - 1;
    const next = firstWhere(0, statements.length, (at) => statements[at].line > end.line);
    if (shift !== 0) for (let at = next; at < statements.length; at++) statements[at].line += shift;
    const below = next + 1;
    this.resplit(
      Math.max(above, 0),
      below,
      statements[above]?.line ?? 0,
      statements[below]?.line ?? this.lines.length,
    );
  }

  /** Replaces the statements `from` up to `to` by those on the given lines. */
  private resplit(from: number, to: number, firstLine: number, endLine: number): void {
    const replaced = this.statements.slice(from, to);
    for (const statement of replaced) this.withDiagnostics.delete(statement);
    const parses = new Map(replaced.map(({ text, parsedSoFar }) => [text, parsedSoFar]));
    const fresh: Statement[] = [];
    const splitter = new StatementSplitter(({ line, text }) => {
      const statement = new Statement(line, text, parseStatement, this.withDiagnostics);
      const known = parses.get(text);
      if (known) statement.adopt(known);
      fresh.push(statement);
    }, firstLine);
    for (let line = firstLine; this.format === 'xrs' && line < endLine; line++)
      splitter.push(this.lines[line]);
    splitter.flush();
    if (fresh.length < mostParsedAtOnce) {
      for (const statement of fresh) void statement.parsed;
      this.statements.splice(from, to - from, ...fresh);
    } else {
      this.statements = this.statements.slice(0, from).concat(fresh, this.statements.slice(to));
    }
  }

  statementAt(line: number): Statement | undefined {
    if (this.format !== 'xrs') {
      const { parse } = formats[this.format];
      return parse && this.lines[line]?.trim() ? new Statement(line, this.lines[line], parse) : undefined;
    }
    const { statements } = this;
    const statement = statements[firstWhere(0, statements.length, (at) => statements[at].line > line) - 1];
    return statement && line <= statement.lastLine ? statement : undefined;
  }

  /** The statement at a position, and the position as an offset into it. */
  cursor(position: Position): { statement: Statement; offset: number } | undefined {
    const statement = this.statementAt(position.line);
    return statement && { statement, offset: offsetAt(statement.text, position, statement.line) };
  }

  /**
   * The diagnostics of the statements parsed so far: quick enough for every keystroke. Those that the rest of the grammar
   * may excuse wait for its checks.
   */
  quickDiagnostics(): Diagnostic[] {
    for (const statement of this.withDiagnostics)
      if (this.statementAt(statement.line) !== statement) this.withDiagnostics.delete(statement);
    return [...this.withDiagnostics]
      .sort((a, b) => a.line - b.line)
      .flatMap(({ parsed, text, line }) =>
        parsed.diagnostics
          .filter(({ excuse, isFineAsText }) => !excuse && !isFineAsText)
          .map((diagnostic) => placeDiagnostic(diagnostic, this.path, text, line)),
      );
  }

  /** Gives way to other work as it goes, and rejects with `Cancelled` if the text changes meanwhile. */
  compile(): Promise<GrammarFile> {
    return (this.compiled ??= this.compileInSteps());
  }

  private async compileInSteps(): Promise<GrammarFile> {
    const { edits, statements, lines } = this;
    const pacer = new Pacer();
    const inSteps = async (count: number, size: number, take: (from: number, to: number) => void) => {
      for (let from = 0; from < count; from += size) {
        take(from, Math.min(count, from + size));
        if (pacer.isDue) await pacer.pause();
        if (this.edits !== edits) throw new Cancelled();
      }
    };
    if (this.format === 'xrs') {
      const builder = new FileBuilder(this.path, 'xrs');
      await inSteps(statements.length, 50, (from, to) => {
        for (let at = from; at < to; at++) builder.add(statements[at], statements[at].parsed);
      });
      return builder.finish();
    }
    const reader = readerFor(this.format, this.path);
    await inSteps(lines.length - (lines.at(-1) === '' ? 1 : 0), 500, (from, to) =>
      reader.push(Buffer.from(`${lines.slice(from, to).join('\n')}\n`)),
    );
    const openEndLine = lines.at(-1) === '' ? undefined : lines.length - 1;
    return { ...reader.finish(), assumption: this.assumption, openEndLine };
  }
}
