import { offsetAt } from '../../server/src/base/range';
import { directEngine, explainJob } from '../../server/src/engine/jobs';
import { editsFor } from '../../server/src/ide/explanation/edits';
import { Fixer, questionOf } from '../../server/src/ide/explanation/fixes';
import { reportOn } from '../../server/src/ide/explanation/report';
import { asText } from '../../server/src/ide/explanation/typeset';
import { openFixture } from './fixture';

/** Explains the test at the cursor. */
export async function explainAt(fixture) {
  const { project, document, position } = await openFixture(fixture);
  const test = project.root.tests.find(({ range }) => range.start.line === position.line);
  const question = questionOf(project, test);
  const explanation = await directEngine.run(explainJob, project.grammar, question);
  const blocks = reportOn(
    project,
    explanation,
    await new Fixer(question, directEngine).adviceOn(explanation),
  );
  return { question, explanation, document, blocks, text: asText(blocks, document.path) };
}

export const says = async (grammar, test) => (await explainAt(`${grammar}\n$0test ${test}`)).text;

/** The document's text after the fix. */
export async function applied(fix, { project }, document) {
  const edits = await editsFor(fix.changes, project, document.path, async () => document);
  return edits
    .map(({ range, newText }) => [
      offsetAt(document.text, range.start),
      offsetAt(document.text, range.end),
      newText,
    ])
    .sort(([a], [b]) => b - a)
    .reduce((text, [start, end, newText]) => text.slice(0, start) + newText + text.slice(end), document.text);
}

/** The explanation of a last test, its fixes' titles, and the grammar with that test after the first fix. */
export async function fixesOf(grammar, test) {
  const { question, explanation, document, text } = await explainAt(`${grammar}\n$0test ${test}`);
  const fixes = await new Fixer(question, directEngine).fixesFor(explanation);
  const fixed = fixes[0] && (await applied(fixes[0], question, document));
  return { text, explanation, fixes, titles: fixes.map(({ title }) => title), fixed };
}
