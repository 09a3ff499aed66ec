import { getOrCreate } from '../../base/collections';
import { UserError } from '../../base/errors';
import { fileName } from '../../base/wording';
import type { TestCase } from '../../formats/grammar-file';
import { TestResults } from '../../ide/test-results';
import { countKinds, Coverage } from '../../ide/testing/coverage';
import { identify, titleOf } from '../../ide/testing/identity';
import { TestLister } from '../../ide/testing/listing';
import { identifyOnDisk } from '../../io/disk';
import { readLines } from '../../io/inputs';
import { StatementSplitter } from '../../language/statements';
import { readingDiagnostics } from '../../lint/lint';
import { candidatePaths, loadProject } from '../../project/load';
import type { Project } from '../../project/project';
import type { CoveredFile, TestReport } from '../protocol/testing';
import type { Session } from '../session';
import { pathOf } from '../uris';

/** A closed grammar is looked at afresh each time, since nothing watches its files. */
export function projectToTest({ workspace, disk }: Session, root: string): Promise<Project> {
  if (workspace.documents.has(root)) return workspace.projectFor(root, { asRoot: true });
  return loadProject(root, {
    identify: identifyOnDisk,
    read: (path, format) => workspace.read(path, format),
    readWeights: (path) => disk.readWeights(path),
    readModel: (path) => disk.readModel(path),
  });
}

/** Translations made without a whole file of rules, or without the language model, say nothing about the tests. */
export function requireAllRules(project: Project): void {
  if (!project.lacksRules && !project.lacksModel) return;
  const cause = readingDiagnostics(project).find(
    ({ code }) => code === 'missing-file' || code === 'unreadable-file',
  );
  if (!cause) throw new UserError(`${fileName(project.root.path)} cannot be read in full.`);
  const { path, range, message } = cause;
  throw new UserError(`${fileName(path)}:${range.start.line + 1}: ${message}`);
}

export function serveTestRuns(session: Session): void {
  session.onRequest('xrs/listTests', async ({ uri }) => {
    const lister = new TestLister(pathOf(uri));
    const document = session.document(uri);
    if (document) {
      document.statements.forEach(lister.add);
    } else {
      const splitter = new StatementSplitter(lister.add);
      for await (const lines of readLines(pathOf(uri))) for (const line of lines) splitter.push(line);
      splitter.flush();
    }
    const { file } = lister;
    return {
      tests: [...identify(file.tests)].map(([id, test]) => ({ id, title: titleOf(test), range: test.range })),
      imports: file.imports.map(({ text }) => session.uriFor(candidatePaths(file, text)[0])),
    };
  });

  session.onRequest('xrs/runTests', async (params, signal) => {
    const project = await projectToTest(session, pathOf(params.grammar));
    requireAllRules(project);
    const { background } = session;
    const coverage = params.coverage ? new Coverage(project) : undefined;
    const byFile = new Map<string, Map<string, TestCase>>();
    const reports: TestReport[] = [];
    for (const { uri, id } of params.tests) {
      const test = getOrCreate(byFile, uri, () => identify(project.file(pathOf(uri))?.tests ?? [])).get(id);
      if (!test) {
        reports.push({ uri, id, error: 'The test is no longer in the file.' });
        continue;
      }
      const results = TestResults.of(project);
      const isRetry = results.forgetIfStopped(test);
      const { decoded, error } = await results.run(test, background, signal);
      // Its preview still shows the failure.
      if (isRetry) session.analysis.restart();
      const result = decoded && {
        translation: decoded.translations[0].text,
        complete: decoded.complete,
        expected: test.expected?.text,
        range: (test.expected ?? test).range,
      };
      reports.push({ uri, id, result, error });
      if (decoded)
        coverage?.add(decoded, await background.run('matchedRules', project.grammar, test.input, signal));
    }
    return { reports, coverage: coverage && (await coveredFiles(session, project, coverage)) };
  });
}

async function coveredFiles(session: Session, project: Project, coverage: Coverage): Promise<CoveredFile[]> {
  const files: CoveredFile[] = [];
  for (const { path } of project.files) {
    const rules = coverage.of(path);
    if (rules.length === 0) continue;
    const isShown = session.workspace.documents.has(path) || !(await session.disk.isBulky(path));
    files.push({
      uri: session.uriFor(path),
      counts: countKinds(rules),
      rules: isShown ? rules.map(({ line, kind, tests }) => ({ line, kind, tests })) : [],
    });
  }
  return files;
}
