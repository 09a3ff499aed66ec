import { rangeOnLine } from '../../../base/range';
import { cite } from '../../../base/wording';
import { featuresIn } from '../../../engine/grammar/feature-names';
import { printFeatureName } from '../../../frontend/xrs/print';
import { commentAbove } from '../../../frontend/xrs/statements';
import { replace } from '../edits';
import type { Fixer } from './fix';

/** Takes the feature that the message suggests. */
export const fixWeight: Fixer = async (context) => {
  const features = featuresIn((await context.project()).grammar);
  const meant = [...features].find((name) => context.diagnostic.message.endsWith(` ${cite(name)}?`));
  if (meant === undefined) return [];
  const edits = [replace(context, context.span, printFeatureName(meant))];
  return [{ title: `Change to ${cite(meant)}`, edits, isPreferred: true }];
};

/** Above the first statement, and the comment that belongs to it. */
export const addTreebank: Fixer = ({ document: { path, lines, statements } }) => {
  const [{ line }] = statements;
  const range = rangeOnLine(line - commentAbove(lines, line).length, 0, 0);
  return [
    {
      title: "Add the statement 'treebank'",
      edits: [{ path, range, newText: 'treebank\n' }],
      isPreferred: true,
    },
  ];
};
