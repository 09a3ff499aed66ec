import type { Position, Range } from '../base/range';
import { splitLines } from '../base/text';
import { formatNames } from '../frontend/formats/formats';
import { Analysis } from './analysis';
import { looksLikeConfiguration } from './configuration';
import { sourcesOf, type Context } from './context';
import { pictureOfSelection } from './derivation/requests';
import { subjectAt } from './derivation/subject';
import { DiagnosticStore } from './diagnostic-store';
import { SourceDocument } from './document';
import { quickFixes } from './editing/quick-fixes';
import { folds } from './editing/folding';
import { formattingEdits } from './editing/formatting';
import { definitions, highlights, mostDefinitions, references } from './editing/navigation';
import { outline } from './editing/outline';
import { prepareRename, rename } from './editing/rename';
import { completionsAt, inlayHintsIn, newRuleFor, type InlayOptions } from './editing/requests';
import { semanticTokens, tokenTypes } from './editing/semantic-tokens';
import type { Sources } from './editing/sources';
import { workspaceSymbols } from './editing/workspace-symbols';
import type { Environment } from './environment';
import { explainSelection, fixesForTest, questionAt } from './explanation/requests';
import { extractRules, type ExtractionRequest } from './extraction/requests';
import { hoverAt } from './hover/requests';
import { asPlainText, withoutEscapes } from './markdown-rewriting';
import { draftSelection, translateSelection } from './preview/requests';
import type { Selection } from './resolve-selection';
import { excerptAround, formatOfOpening, hoverInClosedFile, type Excerpt } from './rule-files';
import { inputsIn } from './selected-inputs';
import { LiveTests } from './testing/live-tests';
import {
  acceptTranslationAt,
  acceptTranslations,
  generateExamples,
  listTests,
  type ExamplesRequest,
} from './testing/requests';
import { runTests, type TestRunRequest } from './testing/runs';
import { Workspace } from './workspace';

export type * from './types';

/** Without a range, the text replaces the whole document. */
export type TextChange = { range: Range; text: string } | { text: string };

/** An editor asks for all tokens after every edit, so a longer file gets them by range only. */
const mostLinesTokenizedAtOnce = 10_000;

/**
 * Everything that an editor can ask about grammars, and the only way into `ide` for the language server.
 *
 * Methods take and return plain data: files go by path, and lines and characters count from 0. One that needs an open
 * document returns undefined for any other. They throw `UserError` with a message for the user, and `Cancelled` once
 * `signal` is aborted or an edit outdates the answer. Diagnostics and test previews are not asked for: they go to the
 * environment's listener after each change.
 */
export class LanguageService {
  /** The formats that a user's settings can give a file. */
  static readonly formatNames = formatNames;
  /** Every `type` that a semantic token can have. */
  readonly tokenTypes = tokenTypes;
  private readonly context: Context;
  private readonly documents: Map<string, SourceDocument>;
  private readonly diagnostics: DiagnosticStore;

  constructor(environment: Environment) {
    const workspace = new Workspace(environment.disk);
    const diagnostics = new DiagnosticStore(workspace, environment.listener);
    const liveTests = new LiveTests(workspace, diagnostics, environment);
    const analysis = new Analysis(workspace, diagnostics, liveTests, environment);
    this.context = { ...environment, workspace, analysis, liveTests };
    this.documents = workspace.documents;
    this.diagnostics = diagnostics;
  }

  // Documents

  openDocument(path: string, text: string, version: number): void {
    const document = new SourceDocument(path, text, version, this.context.files.statedFormat(path));
    this.documents.set(path, document);
    this.context.analysis.edited(document, { justOpened: true });
  }

  changeDocument(path: string, changes: readonly TextChange[], version: number): void {
    const document = this.documents.get(path);
    if (!document) return;
    for (const change of changes) {
      const range = 'range' in change ? change.range : document.wholeRange;
      document.edit(range, change.text);
      this.diagnostics.noteEdit(path, range, splitLines(change.text).length - 1);
    }
    document.version = version;
    this.context.analysis.edited(document);
  }

  closeDocument(path: string): void {
    if (this.documents.delete(path)) this.context.analysis.closed(path);
  }

  diskChanged(): void {
    this.context.analysis.restart();
  }

  versionOf(path: string): number | undefined {
    return this.documents.get(path)?.version;
  }

  // Reading and navigating

  hover(path: string, position: Position, signal: AbortSignal) {
    return hoverAt(this.context, path, position, signal);
  }

  inlayHints(path: string, range: Range, options: InlayOptions, signal: AbortSignal) {
    return inlayHintsIn(this.context, path, range, options, signal);
  }

  definitions(path: string, position: Position, signal: AbortSignal) {
    return this.withSources(path, signal, async (sources, document) => {
      const found = await definitions(sources, document, position);
      return (
        found && { ...found, cutOffAt: found.targets.length >= mostDefinitions ? mostDefinitions : undefined }
      );
    });
  }

  references(
    path: string,
    position: Position,
    options: { includeDeclaration?: boolean },
    signal: AbortSignal,
  ) {
    return this.withSources(path, signal, (sources, document) =>
      references(sources, document, position, options),
    );
  }

  highlights(path: string, position: Position, signal: AbortSignal) {
    return this.withSources(path, signal, (sources, document) => highlights(sources, document, position));
  }

  outline(path: string) {
    return this.withDocument(path, outline);
  }

  workspaceSymbols(query: string, signal: AbortSignal) {
    return workspaceSymbols(sourcesOf(this.context, signal), query);
  }

  folds(path: string) {
    return this.withDocument(path, folds);
  }

  /** Without a range, a very long document gets none. */
  semanticTokens(path: string, range?: Range) {
    return this.withDocument(path, (document) => {
      const takesText = this.context.workspace.takesText(path);
      if (range) return semanticTokens(document, range.start.line, range.end.line, takesText);
      return document.lines.length > mostLinesTokenizedAtOnce
        ? undefined
        : semanticTokens(document, 0, Infinity, takesText);
    });
  }

  // Editing. These return edits, and change nothing themselves.

  completions(path: string, position: Position, signal: AbortSignal) {
    return this.withSources(path, signal, (sources, document) => completionsAt(sources, document, position));
  }

  prepareRename(path: string, position: Position, signal: AbortSignal) {
    return this.withSources(path, signal, (sources, document) => prepareRename(sources, document, position));
  }

  rename(path: string, position: Position, newName: string, signal: AbortSignal) {
    return this.withSources(path, signal, (sources, document) =>
      rename(sources, document, position, newName),
    );
  }

  async format(path: string, range?: Range) {
    return this.withDocument(path, (document) => formattingEdits(document, range));
  }

  /** The fixes for the diagnostics in a range. */
  quickFixes(path: string, range: Range, signal: AbortSignal) {
    return this.withSources(path, signal, (sources, document) =>
      quickFixes(sources, document, this.diagnostics.of(path), range),
    );
  }

  /** `text` is a Penn subtree or, with a `cursor` offset into it, the text around one. */
  newRuleFromTree(path: string, text: string, cursor: number | undefined, signal: AbortSignal) {
    return newRuleFor(this.context, path, text, cursor, signal);
  }

  /** The rules that an aligned example gives, for the file `path`. */
  extractRules(path: string, request: ExtractionRequest, signal: AbortSignal) {
    return extractRules(this.context, path, request, signal);
  }

  // Translating selected text

  /** The offsets in `text` of each sentence, tree or `test` statement that it holds. */
  splitSelection(text: string, inGrammar: boolean) {
    return inputsIn(text, inGrammar);
  }

  translate(selection: Selection, signal: AbortSignal) {
    return translateSelection(this.context, selection, signal);
  }

  /** The translation without the language model, to show until `translate` answers; undefined if there is no model. */
  draft(selection: Selection, signal: AbortSignal) {
    return draftSelection(this.context, selection, signal);
  }

  derivation(selection: Selection, signal: AbortSignal) {
    return pictureOfSelection(this.context, selection, signal);
  }

  /** The test or rule on a line, for the derivation view to follow the cursor. */
  derivationSubject(path: string, line: number, orNextTest?: boolean) {
    return this.withDocument(path, (document) =>
      subjectAt(document, line, orNextTest, this.context.workspace.takesText(path)),
    );
  }

  /** Why the selection has no complete translation, or not the `expected` one. */
  explain(selection: Selection, expected: string | undefined, signal: AbortSignal, isTwoWay?: boolean) {
    return explainSelection(this.context, selection, { expected, isTwoWay }, signal);
  }

  // Tests

  /** The `test` statement at a position, in the form that `explain` takes. */
  questionAt(path: string, position: Position) {
    return this.withDocument(path, (document) =>
      questionAt(document, position.line, this.context.workspace.takesText(path)),
    );
  }

  /** Changes to the grammar that would make the test at a position pass, the best first. */
  fixesForTest(path: string, position: Position, signal: AbortSignal) {
    return fixesForTest(this.context, path, position.line, signal);
  }

  /** The file need not be open. */
  listTests(path: string) {
    return listTests(this.context, path);
  }

  runTests(root: string, request: TestRunRequest, signal: AbortSignal) {
    return runTests(this.context, root, request, signal);
  }

  /** Makes the tests in the ranges expect what the grammar `root` gives, or else what their previews show. */
  acceptTranslations(path: string, ranges: Range[], root: string | undefined, signal: AbortSignal) {
    return acceptTranslations(this.context, path, ranges, root, signal);
  }

  /** The same for one test, as a quick fix: where there is nothing to accept, there is no edit and no error. */
  acceptTranslationAt(path: string, position: Position, signal: AbortSignal) {
    return acceptTranslationAt(this.context, path, position, signal);
  }

  /** Makes the tests' present translations the ones that later changes count from. */
  forgetChanges(): void {
    this.context.liveTests.forgetChanges();
    this.context.analysis.restart();
  }

  generateExamples(path: string, request: ExamplesRequest, signal: AbortSignal) {
    return generateExamples(this.context, path, request, signal);
  }

  // Files that are not open

  /** The format of a file with these opening lines; undefined if it does not look like a grammar. */
  detectFormat(path: string, opening: string) {
    return formatOfOpening(this.context, path, opening);
  }

  isDecoderConfiguration(text: string): boolean {
    return looksLikeConfiguration(text);
  }

  /** The lines around `line`; undefined if the editor can open the file itself. */
  excerpt(path: string, line: number, signal: AbortSignal) {
    return excerptAround(this.context, path, line, signal);
  }

  /** The position is in the excerpt, and so is the range that comes back. */
  hoverInExcerpt(path: string, excerpt: Excerpt, position: Position) {
    return hoverInClosedFile(this.context, path, excerpt, position);
  }

  // The Markdown that the other methods return, for editors that do not render it

  markdownAsPlainText(markdown: string): string {
    return asPlainText(markdown);
  }

  markdownWithoutEscapes(markdown: string): string {
    return withoutEscapes(markdown);
  }

  private withDocument<Result>(
    path: string,
    answer: (document: SourceDocument) => Result,
  ): Result | undefined {
    const document = this.documents.get(path);
    return document && answer(document);
  }

  private async withSources<Result>(
    path: string,
    signal: AbortSignal,
    answer: (sources: Sources, document: SourceDocument) => Promise<Result>,
  ): Promise<Result | undefined> {
    return this.withDocument(path, (document) => answer(sourcesOf(this.context, signal), document));
  }
}
