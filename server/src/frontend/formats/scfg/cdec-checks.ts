import { variablesOf } from '../../../engine/grammar/rule';
import { spanOver, type RuleSyntax } from '../../xrs/syntax';
import type { Column } from '../columns';
import type { Warn } from '../table-line';
import { cdecGoal, cdecLimits } from './dialect';

/** Marks what cdec would stop at or misread in a rule that we can read. */
export function checkForCdec(rule: RuleSyntax, columns: Column[], line: string, warn: Warn): void {
  if (rule.shape === 'tree') checkTreeLine(rule, columns[0], line, warn);
  else checkStringLine(rule, line, warn);

  const labels = [rule.root, ...variablesOf(rule.source).flatMap(({ label }) => label ?? [])];
  for (const label of labels.filter(({ text }) => /[,[\]]/.test(text)))
    warn(label, 'cdec cannot read a label with a comma or a square bracket. Write COMMA, -lsb- or -rsb-.');

  const leaves = rule.source.filter(({ kind }) => kind === 'word' || kind === 'variable');
  if (Math.max(leaves.length, rule.target.length) > cdecLimits.items)
    warn(rule, `cdec allows at most ${cdecLimits.items} words and variables on a side.`);
  // On the source side, where variables have labels, `[100]` is a label and not a number.
  const misnumbered = variablesOf([...rule.source, ...rule.target]).find(({ start, end, label }) =>
    (label ? /,(0\d*|\d{3,})\]$/ : /[,[](0\d*|\d{3,})\]$/).test(line.slice(start, end)),
  );
  if (misnumbered)
    warn(misnumbered, `cdec takes this for a word: it numbers variables from 1 to ${cdecLimits.variables}.`);

  checkScores(rule, warn);
  const links = columns[rule.shape === 'tree' ? 3 : 4]?.fields ?? [];
  if (links.length > cdecLimits.links)
    warn(spanOver(links[0], links.at(-1)), `cdec allows at most ${cdecLimits.links} links in a rule.`);
}

function checkStringLine({ root }: RuleSyntax, line: string, warn: Warn): void {
  if (/^\s/.test(line))
    warn(
      { start: 0, end: line.search(/\S/) },
      'cdec takes an indented rule for a finer level of the rule above.',
    );
  if (root.text.includes('='))
    warn(
      root,
      "cdec takes a root label with '=' for a feature of the line before, unless that line has an alignment column.",
    );
  if (root.text === cdecGoal) warn(root, `cdec keeps the label ${cdecGoal} for itself.`);
}

/** cdec splits such a line at exactly ` ||| `, and does not count an empty last column. */
function checkTreeLine(rule: RuleSyntax, treeColumn: Column, line: string, warn: Warn): void {
  const parts = line.split(' ||| ');
  if (parts[0].length !== treeColumn.end - 1 || !/^\([^\t]*\)$/.test(parts[0]))
    warn(
      treeColumn,
      "cdec needs the tree at the start of the line, without tabs, and exactly ' ||| ' after it.",
    );
  else if (parts.length - (parts.at(-1) === '' ? 1 : 0) < 3)
    warn(rule, "cdec needs a third column here. If the rule has no features, end it with ' |||  ||| '.");
}

function checkScores({ attributes }: RuleSyntax, warn: Warn): void {
  attributes
    .filter(({ role }) => role === 'feature')
    .forEach(({ name, value }, place) => {
      const isNamed = name.start !== value.start;
      if (/^[+-]?\.\d/.test(value.text))
        warn(value, 'cdec stops with an error at a number with no digit before its point.');
      if (name.text.includes('=')) warn(name, "cdec cannot read a feature's name that holds '='.");
      if (!isNamed && place >= cdecLimits.unnamedScores)
        warn(value, `cdec needs a name for each score after the first ${cdecLimits.unnamedScores}.`);
    });
}
