import { addTo } from '../../../base/collections';
import { tokenize } from '../../xrs/lexer';
import { parseStatement } from '../../xrs/parse';
import { printRule } from '../../xrs/print';
import { readStatement } from '../../xrs/read';
import { StatementSplitter } from '../../xrs/statements';
import { FileBuilder } from '../file-builder';
import type { Format } from '../format';
import type { FileReader, GrammarFile } from '../grammar-file';
import { LexiconScanner } from './lexicon-scanner';
import { RowScanner } from './row-scanner';
import { XrsScanner } from './scanner';

class XrsReader implements FileReader {
  private readonly builder: FileBuilder;
  private readonly scanner: XrsScanner;
  private readonly rowScanner: RowScanner;
  private readonly lexiconScanner: LexiconScanner;
  private readonly splitter = new StatementSplitter((statement) => {
    this.builder.add(statement, parseStatement(statement.text));
    this.comments += commentsAtLineEnds(statement.text);
  });
  private comments = 0;

  constructor(path: string) {
    this.builder = new FileBuilder(path, 'xrs');
    this.scanner = new XrsScanner(this.builder.table);
    this.rowScanner = new RowScanner(this.builder);
    this.lexiconScanner = new LexiconScanner(this.builder.table);
  }

  get diagnosticCount(): number {
    return this.builder.file.diagnostics.length;
  }

  push(block: Buffer): void {
    const { splitter } = this;
    for (let start = 0; start < block.length;) {
      const end = block.indexOf(10, start);
      if (startsStatement(block, start) && startsStatement(block, end + 1)) {
        splitter.flush();
        if (
          this.scanner.scan(block, start, splitter.line) >= 0 ||
          this.scanText(block.toString('utf8', start, end), splitter.line)
        ) {
          splitter.line++;
          start = end + 1;
          continue;
        }
      }
      const line = block.toString('utf8', start, end);
      if (/^\s*#/.test(line)) this.comments++;
      splitter.push(line);
      start = end + 1;
    }
  }

  private scanText(text: string, line: number): boolean {
    return this.rowScanner.scan(text, line) || this.lexiconScanner.scan(text, line);
  }

  finish(): GrammarFile {
    this.splitter.flush();
    const comments = this.comments + this.scanner.comments + this.rowScanner.comments;
    if (comments > 0) addTo(this.builder.file.unread, 'comments', comments);
    return this.builder.finish();
  }
}

function commentsAtLineEnds(statement: string): number {
  return statement.includes('#') ? tokenize(statement.replace(/\n\s*#.*/g, '')).comments.length : 0;
}

function startsStatement(block: Buffer, at: number): boolean {
  const byte = block[at];
  return byte > 32 && byte !== 35 && (byte < 128 || !/^\s/.test(block.toString('utf8', at, at + 3)));
}

export const xrs: Format = {
  title: 'xRs',
  recognises: (line) =>
    /(^|\s|\))(->|\u2192|<=>)(\s|$)|^(import|lm|start|weights|glue|test|binarize|treebank|text|param|paradigm|copy)\b/.test(
      line,
    ) &&
    !/^\s/.test(line) &&
    readStatement(line).syntax.kind !== 'broken',
  parse: parseStatement,
  reader: (path) => new XrsReader(path),
  writer: { holdsCounts: true, line: printRule },
};
