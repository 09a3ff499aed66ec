import { UserError } from '../../base/errors';
import type { Position, Range } from '../../base/range';
import { fileName } from '../../base/wording';
import type { TestCase } from '../../frontend/formats/grammar-file';
import { candidatePaths } from '../../frontend/project/load';
import { StatementSplitter } from '../../frontend/xrs/statements';
import { testIn } from '../../frontend/xrs/syntax';
import type { Context } from '../context';
import { lastLineOf } from '../selection';
import { acceptEdits, type TextEdit } from './accept';
import { labelAt, testParts, topLabel } from './examples';
import { testsById, titleOf } from './identity';
import { generateJob } from './jobs';
import { TestLister } from './listing';
import { projectToTest, requireAllParts } from './project';
import { TestResults } from './results';

export interface ListedTest {
  /** Unique in its file. It stays the same for as long as the test's input does. */
  id: string;
  title: string;
  range: Range;
}

export interface TestListing {
  tests: ListedTest[];
  imports: string[];
}

export interface AcceptedTranslations {
  /** How many tests were selected, including those that need no edit. */
  tests: number;
  edits: TextEdit[];
}

export interface ExamplesRequest {
  seed: number;
  count: number;
  label?: string;
  /** Without `label`, the label at this position is taken. */
  position?: Position;
}

export interface GeneratedExamples {
  label: string;
  /** The label that is taken when none is asked for. */
  topLabel: string;
  /** Each as the two halves of a `test` statement, with the best translation of its source if that is another. */
  examples: { input: string; expectation: string; best?: string }[];
}

export async function listTests({ workspace, files }: Context, path: string): Promise<TestListing> {
  const lister = new TestLister(path);
  const document = workspace.documents.get(path);
  if (document) {
    document.statements.forEach(lister.add);
  } else {
    const splitter = new StatementSplitter(lister.add);
    for await (const lines of files.readLines(path)) for (const line of lines) splitter.push(line);
    splitter.flush();
  }
  const { file } = lister;
  const tests = file.text || workspace.takesText(path) ? file.textTests : file.tests;
  return {
    tests: [...testsById(tests)].map(([id, test]) => ({ id, title: titleOf(test), range: test.range })),
    imports: file.imports.map(({ text }) => candidatePaths(file, text)[0]),
  };
}

function touches({ range }: TestCase, selection: Range): boolean {
  return range.start.line <= lastLineOf(selection) && selection.start.line <= range.end.line;
}

export async function acceptTranslations(
  context: Context,
  path: string,
  ranges: Range[],
  root: string | undefined,
  signal: AbortSignal,
): Promise<AcceptedTranslations> {
  const document = context.workspace.documents.get(path);
  if (!document) throw new UserError('The file is not open.');
  const { version } = document;
  const project = await (root ? projectToTest(context, root) : context.workspace.projectFor(path));
  requireAllParts(project);
  const tests =
    project.file(path)?.tests.filter((test) => ranges.some((range) => touches(test, range))) ?? [];
  const edits: TextEdit[] = [];
  for (const test of tests) {
    const outcome = await TestResults.of(project).run(test, context.foreground, signal);
    if (document.version !== version) throw new UserError('The file has changed meanwhile.');
    if (!outcome.decoded) throw new UserError(outcome.error);
    edits.push(...acceptEdits(document.lines, test, outcome.decoded.translations[0].text));
  }
  return { tests: tests.length, edits };
}

export async function acceptTranslationAt(
  context: Context,
  path: string,
  position: Position,
  signal: AbortSignal,
): Promise<TextEdit[]> {
  const statement = context.workspace.documents.get(path)?.statementAt(position.line);
  if (!statement || !testIn(statement.parsed, context.workspace.takesText(path))) return [];
  try {
    const cursor = { start: position, end: position };
    return (await acceptTranslations(context, path, [cursor], undefined, signal)).edits;
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}

export async function generateExamples(
  { workspace, analysis, foreground }: Context,
  path: string,
  { seed, count, position, ...asked }: ExamplesRequest,
  signal: AbortSignal,
): Promise<GeneratedExamples> {
  const document = workspace.documents.get(path);
  if (!document) analysis.keepLoaded(path);
  const project = await workspace.projectFor(path, { asRoot: !document });
  requireAllParts(project);
  const top = topLabel(project);
  if (top === undefined) throw new UserError(`${fileName(path)} holds no rule.`);
  const label = asked.label ?? (document && position && labelAt(project, document, position)) ?? top;
  const pairs = await foreground.run(generateJob, project.grammar, { label, count, seed }, signal);
  const examples = pairs.map((pair) => {
    const [input, expectation] = testParts(pair, project.takesText);
    return { input, expectation, best: pair.best };
  });
  return { label, topLabel: top, examples };
}
