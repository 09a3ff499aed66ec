import { addTo } from '../../base/collections';
import { isError, placeDiagnostic } from '../../base/diagnostic';
import { MapPacker, RowPacker } from '../../engine/grammar/packed-rows';
import { TableBuilder } from '../../engine/grammar/table-builder';
import { packInput } from '../../engine/input/input';
import { featuresOf, mapRowOf, marksOf, ruleOf, sideRowOf } from '../xrs/lower';
import { rangeIn, type StatementText } from '../xrs/statements';
import type { Atom, BracesSyntax, Parsed, Syntax, TestSyntax } from '../xrs/syntax';
import {
  anyStartLabel,
  emptyFile,
  type FormatName,
  type GrammarFile,
  type Marked,
  type TestCase,
} from './grammar-file';
import { NameListBuilder } from './name-list';

/** Makes a `GrammarFile` of parsed statements. One with an error is reported and left out. */
export class FileBuilder {
  readonly table: TableBuilder;
  readonly names = new NameListBuilder();
  readonly rows: RowPacker;
  readonly maps: MapPacker;
  /** The file so far, without the table, names, rows and maps, which `finish` adds. */
  readonly file: GrammarFile;

  constructor(path: string, format: FormatName) {
    this.table = new TableBuilder(path);
    this.rows = new RowPacker(path, this.names.vocabulary);
    this.maps = new MapPacker(path, this.names.vocabulary);
    this.file = emptyFile(format, this.table.finish());
  }

  add(statement: StatementText, { syntax, asText, diagnostics, unread }: Parsed): void {
    const { file } = this;
    for (const diagnostic of diagnostics)
      file.diagnostics.push(placeDiagnostic(diagnostic, file.path, statement.text, statement.line));
    // A declaration counts despite a mistaken item, or every rule that uses it would be reported too.
    if (syntax.kind === 'param' || syntax.kind === 'paradigm') return this.addSound(statement, syntax);
    if ('name' in syntax && syntax.name) this.names.add(syntax.name.text, rangeIn(statement, syntax.name));
    for (const part of unread ?? []) addTo(file.unread, part, 1);
    if (asText) file.textTests.push({ ...testCaseOf(statement, asText), isText: true });
    else if (syntax.kind === 'test' && !diagnostics.some(isError))
      file.textTests.push(testCaseOf(statement, syntax));
    if (!diagnostics.some(isError)) return this.addSound(statement, syntax);
    file.leftOut++;
    if (syntax.kind === 'broken' && syntax.isDeclaration) file.hasBrokenDeclaration = true;
    if ('root' in syntax && syntax.root) file.brokenRoots.add(syntax.root.text);
  }

  private addSound(statement: StatementText, syntax: Syntax): void {
    const { file } = this;
    switch (syntax.kind) {
      case 'rule':
      case 'copy':
        this.table.add(ruleOf(syntax), statement.line, marksOf(syntax, statement));
        break;
      case 'row':
        this.rows.add(sideRowOf(syntax, file.path, statement));
        break;
      case 'map':
        this.maps.add(mapRowOf(syntax, file.path, statement));
        break;
      case 'import':
        file.imports.push({
          ...marked(statement, syntax.value),
          ...(syntax.label && {
            label: marked(statement, syntax.label),
            braces: markedItems(statement, syntax.braces),
          }),
        });
        break;
      case 'lm':
        file.models.push(marked(statement, syntax.value));
        break;
      case 'start':
        file.start =
          syntax.braces && syntax.value.text === anyStartLabel ? undefined : marked(statement, syntax.value);
        file.startBraces = syntax.braces && markedItems(statement, syntax.braces);
        break;
      case 'param':
        file.params.push({
          name: marked(statement, syntax.name),
          values: syntax.values.map((value) => marked(statement, value)),
        });
        break;
      case 'paradigm':
        file.paradigms.push({
          name: marked(statement, syntax.name),
          endings: syntax.endings.map((ending) => ({
            ending: marked(statement, ending),
            braces: markedItems(statement, ending.braces),
          })),
          file: syntax.file && marked(statement, syntax.file),
        });
        break;
      case 'binarize':
        file.binarize = syntax.value.text as GrammarFile['binarize'];
        break;
      case 'treebank':
        file.treebank = true;
        break;
      case 'weights':
        file.weights = file.weights.concat(featuresOf(syntax));
        for (const { name } of syntax.attributes) file.weightNames.push(marked(statement, name));
        break;
      case 'glue':
        file.glue = { range: rangeIn(statement, syntax), features: featuresOf(syntax) };
        break;
      case 'text':
        file.text = { source: syntax.source.text, target: syntax.target.text };
        break;
      case 'test':
        file.tests.push(testCaseOf(statement, syntax));
        break;
      case 'broken':
        break;
    }
  }

  finish(): GrammarFile {
    const { file, table, names, rows, maps } = this;
    return {
      ...file,
      table: table.finish(),
      names: names.finish(),
      rows: rows.finish(),
      maps: maps.finish(),
    };
  }
}

function testCaseOf(statement: StatementText, syntax: TestSyntax): TestCase {
  const { input, expected } = syntax;
  const text = input.tree ? statement.text.slice(input.start, input.end) : input.words.join(' ');
  return {
    range: rangeIn(statement, syntax),
    written: marked(statement, { ...input, text }),
    input: packInput(input),
    expected: expected && marked(statement, expected),
    ...(syntax.isTwoWay && { isTwoWay: true }),
  };
}

function markedItems(statement: StatementText, braces: BracesSyntax | undefined): Marked[] {
  return braces?.items.map((item) => marked(statement, item)) ?? [];
}

function marked(statement: StatementText, atom: Atom): Marked {
  return { text: atom.text, range: rangeIn(statement, atom) };
}
