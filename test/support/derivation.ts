import { neverCancelled } from '../../server/src/base/errors';
import { Decoder } from '../../server/src/engine/decode/decoder';
import { deriveJob } from '../../server/src/ide/derivation/jobs';
import { mostCandidates, pictureOf } from '../../server/src/ide/derivation/picture';
import { subjectAt } from '../../server/src/ide/derivation/subject';
import { readSelection } from '../../server/src/ide/selection';
import { packInput } from '../../server/src/engine/input/input';
import { openFixture } from './fixture';

export function pictureFor(project, text) {
  const job = { input: packInput(readSelection(text, true)), k: mostCandidates + 1 };
  return pictureOf(project, deriveJob.run(new Decoder(project.grammar), job, neverCancelled), String);
}

/** The picture of the test at the fixture's cursor. */
export async function pictureAt(fixture) {
  const { project, document, position } = await openFixture(fixture);
  return pictureFor(project, subjectAt(document, position.line).test.text);
}

/** Trees in brackets, with each node shown by `show`. */
export function bracketed(nodes, show = (node) => node.text, parent = -1) {
  return nodes
    .flatMap((node, at) =>
      node.parent !== parent
        ? []
        : node.kind === 'label'
          ? `(${show(node)} ${bracketed(nodes, show, at)})`
          : show(node),
    )
    .join(' ');
}
