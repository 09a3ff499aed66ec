import { getOrCreate } from '../../../base/collections';
import type { TestCase } from '../../../frontend/formats/grammar-file';
import { countKinds, Coverage, isHandWritten } from '../../../ide/testing/coverage';
import { testsById, titleOf } from '../../../ide/testing/identity';
import { TestLister } from '../../../ide/testing/listing';
import { TestResults } from '../../../ide/testing/results';
import { readLines } from '../../../host/io/inputs';
import { StatementSplitter } from '../../../frontend/xrs/statements';
import { candidatePaths } from '../../../frontend/project/load';
import type { Project } from '../../../frontend/project/project';
import type { CoveredFile, TestReport } from '../../protocol/testing';
import type { Session } from '../../session';
import { pathOf } from '../../uris';
import { projectToTest, requireAllParts } from './project';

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
      tests: [...testsById(file.tests)].map(([id, test]) => ({
        id,
        title: titleOf(test),
        range: test.range,
      })),
      imports: file.imports.map(({ text }) => session.uriFor(candidatePaths(file, text)[0])),
    };
  });

  session.onRequest('xrs/runTests', async (params, signal) => {
    const project = await projectToTest(session, pathOf(params.grammar));
    requireAllParts(project);
    const { background } = session;
    const coverage = params.coverage ? new Coverage(project) : undefined;
    const byFile = new Map<string, Map<string, TestCase>>();
    const reports: TestReport[] = [];
    for (const { uri, id } of params.tests) {
      const test = getOrCreate(byFile, uri, () => testsById(project.file(pathOf(uri))?.tests ?? [])).get(id);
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
  for (const file of project.files) {
    const { path } = file;
    const rules = coverage.of(path);
    if (rules.length === 0) continue;
    const isShown = session.workspace.documents.has(path) || !(await session.disk.isBulky(path));
    files.push({
      uri: session.uriFor(path),
      handWritten: isHandWritten(file),
      counts: countKinds(rules),
      rules: isShown ? rules.map(({ line, kind, tests }) => ({ line, kind, tests })) : [],
    });
  }
  return files;
}
