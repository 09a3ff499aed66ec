import { UserError } from '../../../base/errors';
import { fileName } from '../../../base/wording';
import { labelAt, testParts, topLabel } from '../../../ide/testing/examples';
import type { Session } from '../../session';
import { pathOf } from '../../uris';
import { requireAllParts } from './project';

export function serveExamples(session: Session): void {
  session.onRequest('xrs/generateExamples', async ({ uri, seed, count, position, ...asked }, signal) => {
    const path = pathOf(uri);
    const document = session.document(uri);
    if (!document) session.analysis.keepLoaded(path);
    const project = await session.workspace.projectFor(path, { asRoot: !document });
    requireAllParts(project);
    const top = topLabel(project);
    if (top === undefined) throw new UserError(`${fileName(path)} holds no rule.`);
    const label = asked.label ?? (document && position && labelAt(project, document, position)) ?? top;
    const pairs = await session.foreground.run('generate', project.grammar, { label, count, seed }, signal);
    const examples = pairs.map((pair) => {
      const [input, expectation] = testParts(pair);
      return { input, expectation, best: pair.best };
    });
    return { label, topLabel: top, examples };
  });
}
