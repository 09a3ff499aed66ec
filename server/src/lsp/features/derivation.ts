import { mostCandidates, pictureOf, requireDrawable } from '../../ide/derivation/picture';
import { subjectAt } from '../../ide/derivation/subject';
import { packInput } from '../../engine/input/input';
import { resolveSelection } from '../selection';
import type { Session } from '../session';

export function serveDerivation(session: Session): void {
  session.onRequest('xrs/derivation', async (selection, signal) => {
    const { project, input } = await resolveSelection(session, selection);
    requireDrawable('words', input.words.length);
    const job = { input: packInput(input), k: mostCandidates + 1 };
    const derived = await session.foreground.run('derive', project.grammar, job, signal);
    return pictureOf(project, derived, session.uriFor);
  });

  session.onRequest('xrs/derivationSubject', async ({ uri, line, orNextTest }) => {
    const document = session.document(uri);
    return document ? subjectAt(document, line, orNextTest) : null;
  });
}
