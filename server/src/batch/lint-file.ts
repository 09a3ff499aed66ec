import { Decoder } from '../engine/decode/decoder';
import type { Diagnostic } from '../base/diagnostic';
import { neverCancelled, UserError } from '../base/errors';
import { unpackInput } from '../engine/input/input';
import { inFileOrder, lintProject } from '../frontend/lint/lint';
import { reverseOfTest, testFailed } from '../frontend/lint/test-failed';
import type { Project } from '../frontend/project/project';
import { streamProject, type StreamOptions } from './streamed-project';

/** Every check there is, on a file on disk and all that it imports. */
export async function lintFile(
  path: string,
  options: StreamOptions & Required<Pick<StreamOptions, 'report'>>,
) {
  const streamed = await streamProject(path, options);
  const { project } = streamed;
  await options.report(inFileOrder(project, lintProject(project).concat(failedTests(project))));
  return streamed;
}

function failedTests(project: Project): Diagnostic[] {
  const tests = project.files.flatMap(({ path, tests }) =>
    tests.filter((test) => test.expected).map((test) => ({ path, test })),
  );
  if (tests.length === 0 || project.lacksParts) return [];
  const decoder = new Decoder(project.grammar);
  return tests.flatMap(({ path, test }): Diagnostic | [] => {
    try {
      const decoded = decoder.translate(unpackInput(test.input));
      return testFailed(path, test, decoded, reverseOfTest(decoder, test, neverCancelled)) ?? [];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return { path, range: test.range, code: 'test-failed', message: error.message };
    }
  });
}
