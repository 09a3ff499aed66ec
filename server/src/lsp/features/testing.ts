import type { Session } from '../session';
import { pathOf } from '../uris';

export function serveTesting(session: Session): void {
  const { service, uriFor } = session;

  session.onRequest('xrs/listTests', async ({ uri }) => {
    const { tests, imports } = await service.listTests(pathOf(uri));
    return { tests, imports: imports.map(uriFor) };
  });

  session.onRequest('xrs/runTests', async ({ grammar, tests, coverage }, signal) => {
    const request = { tests: tests.map(({ uri, id }) => ({ path: pathOf(uri), id })), coverage };
    const run = await service.runTests(pathOf(grammar), request, signal);
    return {
      reports: run.reports.map((report, at) => ({ uri: tests[at].uri, ...report })),
      coverage: run.coverage?.map(({ path, ...file }) => ({ uri: uriFor(path), ...file })),
    };
  });

  session.onRequest('xrs/acceptTranslations', ({ uri, ranges, grammar }, signal) =>
    service.acceptTranslations(pathOf(uri), ranges, grammar ? pathOf(grammar) : undefined, signal),
  );

  session.onRequest('xrs/forgetChanges', async () => {
    service.forgetChanges();
    return null;
  });

  session.onRequest('xrs/generateExamples', ({ uri, ...request }, signal) =>
    service.generateExamples(pathOf(uri), request, signal),
  );
}
