import { variablesOf, type Rule } from '../../../engine/grammar/rule';
import { naturalLog, type Format, type Note } from '../format';
import { holdsAll, leaveOut, printFeatures, printLinks, spaceOr } from '../writing';
import { parseTravatarLine } from './line';
import { TravatarScanner } from './scanner';

const meanings = new Map([
  ['egfp', naturalLog('P(target | source) as extracted', 'source')],
  ['fgep', naturalLog('P(source | target) as extracted', 'target')],
  ['egfl', naturalLog('lexical weight of the target given the source')],
  ['fgel', naturalLog('lexical weight of the source given the target')],
]);

const space = spaceOr();
const forbidden = { word: space, label: spaceOr(/^([()@]|\|\|\|)$/) };

function line(rule: Rule, note: Note, shapes: ReadonlySet<Rule['shape']>): string | undefined {
  const { shape, root, source, target, count, sourceCount, targetCount, alignment } = rule;
  if (shape === 'string' && shapes.has('tree'))
    return leaveOut(note, 'string rules, which cannot stand in a tree-to-string table');
  if (!holdsAll(rule, note, forbidden)) return undefined;
  let variables = 0;
  const sourceFields = source.map(({ kind, text }) => {
    if (kind === 'variable') return `x${variables++}:${text}`;
    return kind === 'word' ? `"${text}"` : kind === 'open' ? `${text} (` : ')';
  });
  const labels = variablesOf(source).map(({ text }) => (shape === 'tree' ? '' : `:${text}`));
  const targetFields = target.map((item) =>
    typeof item === 'number' ? `x${item}${labels[item]}` : `"${item}"`,
  );
  const sides =
    shape === 'tree'
      ? [[root, '(', ...sourceFields, ')'], targetFields]
      : [sourceFields, targetFields].map((fields) => [...fields, '@', root]);
  const counts =
    sourceCount === undefined
      ? [count]
      : targetCount === undefined
        ? [count, sourceCount]
        : [count, sourceCount, targetCount];
  if (sourceCount === undefined && targetCount !== undefined)
    note("dropped: a target's count without the source's");
  const rest =
    counts.join() === '1' && alignment.length === 0 ? [] : [counts.join(' '), printLinks(alignment)];
  return [
    ...sides.map((fields) => fields.join(' ')),
    printFeatures(rule.features, note, space),
    ...rest,
  ].join(' ||| ');
}

export const travatar: Format = {
  title: 'Travatar',
  recognises: (text) => /^\s*[^\s[(]\S*\s+\(\s.*\s\)\s+\|\|\|\s|^\s*("|x0:).*\s@\s\S+\s+\|\|\|\s/.test(text),
  parse: parseTravatarLine,
  scanner: (table) => new TravatarScanner(table),
  writer: {
    holdsCounts: true,
    groupsSources: true,
    keepsTrees: (shapes) => shapes.has('tree'),
    refusesUnaryCycles: (shapes) => !shapes.has('tree'),
    line,
  },
  whyNotSkipped: () => 'Travatar stops with an error at a blank line.',
  // Travatar leaves out `w` where it is 0.
  isDense: (feature) => feature === 'p' || meanings.has(feature),
  meaningOf: (feature) => meanings.get(feature),
};
