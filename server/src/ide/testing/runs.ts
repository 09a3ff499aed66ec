import { getOrCreate } from '../../base/collections';
import type { Range } from '../../base/range';
import type { TestCase } from '../../frontend/formats/grammar-file';
import type { Project } from '../../frontend/project/project';
import type { Context } from '../context';
import type { Workspace } from '../workspace';
import { countKinds, Coverage, isHandWritten, type CoverageKind } from './coverage';
import { testsById } from './identity';
import { matchedRulesJob } from './jobs';
import { projectToTest, requireAllParts } from './project';
import { TestResults } from './results';

export interface TestRunRequest {
  /** They may be in the grammar's own file, or in those that it imports. */
  tests: { path: string; id: string }[];
  coverage?: boolean;
}

export interface DirectionResult {
  translation: string;
  complete: boolean;
  expected?: string;
  range: Range;
}

export interface TestReport {
  id: string;
  /** Missing if the test could not run. */
  result?: DirectionResult;
  /** For a two-way test: what its expected translation gives in reverse. */
  reverse?: DirectionResult & { passed: boolean };
  error?: string;
}

export interface CoveredFile {
  path: string;
  /** False for another system's table, and for rules that were extracted. */
  handWritten: boolean;
  counts: Record<CoverageKind, number>;
  /** Empty for a file that is compressed or too large for the editor. */
  rules: { line: number; kind: CoverageKind; tests: number }[];
}

export interface TestRun {
  /** One for each test that was asked for, in the same order. */
  reports: TestReport[];
  coverage?: CoveredFile[];
}

export async function runTests(
  context: Context,
  root: string,
  request: TestRunRequest,
  signal: AbortSignal,
): Promise<TestRun> {
  const project = await projectToTest(context, root);
  requireAllParts(project);
  const { workspace, analysis, background } = context;
  const coverage = request.coverage ? new Coverage(project) : undefined;
  const byFile = new Map<string, Map<string, TestCase>>();
  const reports: TestReport[] = [];
  for (const { path, id } of request.tests) {
    const test = getOrCreate(byFile, path, () => testsById(project.file(path)?.tests ?? [])).get(id);
    if (!test) {
      reports.push({ id, error: 'The test is no longer in the file.' });
      continue;
    }
    const results = TestResults.of(project);
    const isRetry = results.forgetIfStopped(test);
    const { decoded, reverse, error } = await results.run(test, background, signal);
    // The test's preview would otherwise go on showing that its worker died.
    if (isRetry) analysis.restart();
    const result = decoded && {
      translation: decoded.translations[0].text,
      complete: decoded.complete,
      expected: test.expected?.text,
      range: (test.expected ?? test).range,
    };
    if (reverse?.error !== undefined) reports.push({ id, error: reverse.error });
    else if (!reverse) reports.push({ id, result, error });
    else {
      const { complete, translations } = reverse.decoded;
      const { expected, returns: passed } = reverse;
      const { range } = test.written;
      reports.push({
        id,
        result,
        reverse: { translation: translations[0].text, complete, expected, range, passed },
      });
    }
    if (decoded)
      coverage?.add(
        decoded,
        await background.run(matchedRulesJob, project.grammar, test.input, signal),
        reverse,
      );
  }
  return { reports, coverage: coverage && (await coveredFiles(workspace, project, coverage)) };
}

async function coveredFiles(
  workspace: Workspace,
  project: Project,
  coverage: Coverage,
): Promise<CoveredFile[]> {
  const files: CoveredFile[] = [];
  for (const file of project.files) {
    const { path } = file;
    const rules = coverage.of(path);
    if (rules.length === 0) continue;
    const isShown = workspace.documents.has(path) || !(await workspace.disk.isBulky(path));
    files.push({
      path,
      handWritten: isHandWritten(file),
      counts: countKinds(rules),
      rules: isShown ? rules.map(({ line, kind, tests }) => ({ line, kind, tests })) : [],
    });
  }
  return files;
}
