import type { Diagnostic } from '../../base/diagnostic';
import type { GrammarFile } from '../formats/grammar-file';
import { formats, marksByWriting } from '../formats/formats';
import { Grammar } from '../../engine/grammar/grammar';
import type { FormTableData } from '../../engine/grammar/morphology/form-table';
import { anyPhraseLabel } from '../../engine/grammar/rule';
import type { RuleRef, RuleTable } from '../../engine/grammar/rule-table';
import { TableBuilder, type RuleMarks } from '../../engine/grammar/table-builder';
import type { TableData } from '../../engine/grammar/table-data';
import type { TreeTables } from '../../engine/grammar/tree-tables';
import type { Languages } from '../../engine/text/languages';
import { checkBraces } from './braces';
import { checkDeclarations } from './declarations';
import { joinTreeTables } from './join-tree-tables';
import { withUniqueNames } from './names';
import { withOwner } from './owner';
import type { ProjectFiles } from './project-files';
import { settingsOf } from './settings';
import { checkLemmas } from './unknown-lemma';

/** A grammar file with all that it imports, made into one grammar. */
export class Project {
  /** Each file comes after those that it imports, so the root is last, and its settings win. */
  readonly files: GrammarFile[];
  readonly root: GrammarFile;
  /** The tables that paradigms are read from. */
  readonly formTables: FormTableData[];
  /** Of `files`, and then of `formTables`. */
  readonly paths: string[];
  readonly treeTables: TreeTables;
  readonly grammar: Grammar;
  /** What went wrong in finding the files and in joining them, and the names in braces that mean nothing. */
  readonly diagnostics: Diagnostic[];
  readonly lacksRules: boolean;

  constructor(readonly collected: ProjectFiles) {
    const { files } = collected;
    const diagnostics = [...collected.diagnostics];
    this.lacksRules = collected.lacksRules;
    const settings = settingsOf(collected);
    this.files = withUniqueNames(files, diagnostics)
      .map((file) => withOwner(file, collected.imports?.get(file.path)?.owner))
      .map((file) => (settings.text ? withTextTests(file) : file));
    diagnostics.push(...checkTables(collected));
    this.root = this.files[files.length - 1];
    this.treeTables = joinTreeTables(this.files, diagnostics);

    const glueFile = files.findLast((file) => file.glue);
    const tables = [
      ...this.files.map((file) => file.table),
      ...this.treeTables.data.tables,
      ...(glueFile ? [glueTable(glueFile)] : []),
    ];
    this.grammar = new Grammar(tables, settings);
    this.formTables = [
      ...new Set(
        files.flatMap(({ paradigms }) => paradigms.flatMap((one) => collected.formTables?.get(one) ?? [])),
      ),
    ];
    this.paths = [...new Set([...this.files, ...this.formTables].map(({ path }) => path))];
    this.diagnostics = diagnostics.concat(
      this.formTables.flatMap((table) => table.diagnostics),
      checkDeclarations(collected),
      checkBraces(this),
      checkLemmas(this),
    );
  }

  /** The project as if it said `text` with these languages, if any are given. */
  withText(text: Languages | undefined): Project {
    return text ? new Project({ ...this.collected, text }) : this;
  }

  get takesText(): boolean {
    return this.grammar.settings.text !== undefined;
  }

  get startFile(): GrammarFile | undefined {
    return this.files.findLast((file) => file.start);
  }

  get namesModel(): boolean {
    return this.files.some((file) => file.models.length > 0);
  }

  get lacksModel(): boolean {
    return this.namesModel && !this.grammar.settings.model;
  }

  /** With a whole file of rules or the language model missing, a translation says nothing about its test. */
  get lacksParts(): boolean {
    return this.lacksRules || this.lacksModel;
  }

  isFromTransducer(table: RuleTable): boolean {
    return formats[this.file(table.data.path)!.format].isTransducer === true;
  }

  file(path: string): GrammarFile | undefined {
    return this.files.find((file) => file.path === path);
  }

  marksOf({ table, rule }: RuleRef): RuleMarks {
    return (
      table.marks(rule) ??
      marksByWriting(this.file(table.data.path)!.format, table.read(rule), table.data.lines[rule])
    );
  }
}

/** The file with its tests read as ordinary text. */
function withTextTests(file: GrammarFile): GrammarFile {
  const { tests, textTests, diagnostics, leftOut } = file;
  if (textTests.length === 0) return file;
  return {
    ...file,
    tests: textTests,
    diagnostics: diagnostics.filter(({ isFineAsText }) => !isFineAsText),
    leftOut: leftOut - (textTests.length - tests.length),
  };
}

/** Reports each table that differs from what its configuration says of it. */
function* checkTables({ files, imports }: ProjectFiles): Iterable<Diagnostic> {
  for (const { path, format, imports: named } of files.filter((file) => formats[file.format].checkTable)) {
    for (const file of files) {
      const one = imports?.get(file.path);
      if (!one || !named.includes(one)) continue;
      for (const found of formats[format].checkTable!(file.table, one))
        yield { ...found, path, range: one.range };
    }
  }
}

/** The glue rule, which joins two X phrases in their order (Zhou 2008, eq. 3). */
function glueTable({ path, glue }: GrammarFile): TableData {
  const { range, features } = glue!;
  const builder = new TableBuilder(path, 'glue');
  const variable = { kind: 'variable', text: anyPhraseLabel } as const;
  const sides = { root: anyPhraseLabel, source: [variable, variable], target: [0, 1] };
  builder.add(
    { name: 'glue', shape: 'string', ...sides, count: 1, prob: 1, features, alignment: [] },
    range.start.line,
    {
      rule: range,
      root: range,
      variables: [range, range],
    },
  );
  return builder.finish();
}
