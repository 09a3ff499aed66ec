import { addTo } from '../../base/collections';
import { rangeOnLine } from '../../base/range';
import type { Rule } from '../../engine/grammar/rule';
import { Byte } from './bytes';
import { FileBuilder } from './file-builder';
import type { Format } from './format';
import type { FileReader, FormatName, GrammarFile } from './grammar-file';
import { declined, type LineScanner } from './line-scanner';

/** Reads a table with one rule to a line: by the fast path if that takes the line, or else by the parser. */
export class TableReader implements FileReader {
  /** The number of the next line. */
  line = 0;
  readonly builder: FileBuilder;
  private readonly scanner: LineScanner | undefined;
  /** The block's blank and comment lines. How the decoder takes them may depend on rules that come after them. */
  private readonly skipped: { text: string; line: number }[] = [];

  constructor(
    path: string,
    name: FormatName,
    private readonly format: Format,
    private lastShape?: Rule['shape'],
  ) {
    this.builder = new FileBuilder(path, name);
    this.scanner = format.scanner?.(this.builder.table);
  }

  get diagnosticCount(): number {
    return this.builder.file.diagnostics.length;
  }

  push(block: Buffer): void {
    const { scanner } = this;
    for (let start = 0; start < block.length; this.line++) {
      let next = scanner ? scanner.scan(block, start, this.line) : declined;
      if (next === declined) {
        next = block.indexOf(Byte.Newline, start) + 1;
        this.parse(block.toString('utf8', start, next - 1));
      }
      start = next;
    }
    // Lint empties the table between blocks, so the shape is saved here.
    this.lastShape = this.shapeSoFar;
    this.checkSkipped();
  }

  /**
   * The shape of the rules read so far. Only cdec needs it, and the rules that its fast path takes are string rules.
   */
  get shapeSoFar(): Rule['shape'] | undefined {
    return this.lastShape ?? (this.builder.table.size > 0 ? 'string' : undefined);
  }

  private parse(text: string): void {
    const { format, line, builder } = this;
    const isBlank = text.trim() === '';
    if (!isBlank && !format.isComment?.(text)) {
      const parsed = format.parse!(text);
      if (parsed.syntax.kind === 'rule') this.lastShape = parsed.syntax.shape;
      return builder.add({ text, line }, parsed);
    }
    if (!isBlank) addTo(builder.file.unread, 'comments', 1);
    this.skipped.push({ text, line });
  }

  private checkSkipped(): void {
    const { path, diagnostics } = this.builder.file;
    for (const { text, line } of this.skipped.splice(0)) {
      const message = this.format.whyNotSkipped?.(text, this.lastShape);
      if (message)
        diagnostics.push({ path, range: rangeOnLine(line, 0, text.length), code: 'breaks-decoder', message });
    }
  }

  finish(): GrammarFile {
    return this.builder.finish();
  }
}
