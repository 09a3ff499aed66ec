import type { Session } from '../../session';
import { serveAccept } from './accept';
import { serveExamples } from './examples';
import { serveTestRuns } from './runs';

export function serveTesting(session: Session): void {
  serveTestRuns(session);
  serveAccept(session);
  serveExamples(session);
  session.onRequest('xrs/forgetChanges', async () => {
    session.analysis.tests.forgetChanges();
    return null;
  });
}
