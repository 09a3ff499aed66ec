import { variablesOf, type Link, type Rule } from '../../grammar/rule';
import { numberedAfter, takeDenseScores } from '../dense-scores';
import { naturalLog, type Format, type Note } from '../format';
import { flatten, holdsAll, linksAmongItems, printLinks, writableFeatures } from '../writing';
import { entities, lowestScore, parseMosesLine, scorePrefix } from './line';

const meanings = [
  naturalLog('P(source | target) as extracted', 'target'),
  naturalLog('lexical weight of the source given the target'),
  naturalLog('P(target | source) as extracted', 'source'),
  naturalLog('lexical weight of the target given the source'),
];

const isScore = numberedAfter(scorePrefix);

function escape(text: string): string {
  return /^<\/?s>$/.test(text) ? text : text.replace(/[&|<>'"[\]]/g, (character) => entities.get(character)!);
}

function labelsOf(label: string): [string, string] {
  const [, source = label, target = label] = /^([^=]+)=([^=]+)$/.exec(label) ?? [];
  return source === target ? [escape(label), escape(label)] : [escape(source), escape(target)];
}

/** The shortest number whose logarithm is this value. */
function printScore(value: number): string {
  if (value === lowestScore) return '0';
  const score = Math.exp(value);
  for (let digits = 1; digits < 17; digits++) {
    const short = Number(score.toPrecision(digits));
    if (Math.log(short) === value) return String(short);
  }
  return String(score);
}

function line(written: Rule, note: Note): string | undefined {
  const rule = flatten(written, note);
  if (!holdsAll(rule, note, { word: /\s/, label: /\s/ })) return undefined;
  const variables = variablesOf(rule.source);
  const printVariable = ({ text }: { text: string }) =>
    labelsOf(text)
      .map((label) => `[${label}]`)
      .join('');
  const [sourceRoot, targetRoot] = labelsOf(rule.root);
  const source = rule.source.map((item) => (item.kind === 'word' ? escape(item.text) : printVariable(item)));
  const target = rule.target.map((item) =>
    typeof item === 'string' ? escape(item) : printVariable(variables[item]),
  );
  const variableLinks = variables.map((variable, position): Link => [
    rule.source.indexOf(variable),
    rule.target.indexOf(position),
  ]);
  const links = [...linksAmongItems(rule), ...variableLinks].sort((a, b) => a[0] - b[0]);

  // Every rule needs the same number of scores, so features that some may lack go into the sparse column.
  const features = new Map(writableFeatures(rule.features, note, /\s|\|\|\|/));
  const { scores, hasOwn, usesLogprob } = takeDenseScores(features, scorePrefix);
  if (!hasOwn) {
    note(
      usesLogprob
        ? `changed: logprob is the one score, ${scorePrefix}0`
        : 'added: a score of 1, since Moses needs one; the features are sparse ones',
    );
  }
  const { count, sourceCount = 0, targetCount = 0 } = rule;
  const counts = [targetCount, sourceCount, count].join(' ');
  const columns = [
    [...source, `[${sourceRoot}]`].join(' '),
    [...target, `[${targetRoot}]`].join(' '),
    scores.map(printScore).join(' ') || '1',
    printLinks(links),
    counts === '0 0 1' ? '' : counts,
    [...features].flat().join(' '),
  ];
  return columns.slice(0, Math.max(4, columns.findLastIndex(Boolean) + 1)).join(' ||| ');
}

export const moses: Format = {
  title: 'Moses',
  recognises: (text) =>
    /\S\s+\[[^\s[\]]+\]\s*\|\|\|(.*\s)?\[[^\s[\]]+\]\s*\|\|\|/.test(text) &&
    !/^\s*\[[^\s[\]]+\]\s*\|\|\|/.test(text),
  parse: parseMosesLine,
  writer: { holdsCounts: true, line },
  isDense: isScore,
  meaningOf(feature, dense) {
    if (!isScore(feature)) return undefined;
    return (
      (dense >= meanings.length && meanings[Number(feature.slice(scorePrefix.length))]) ||
      naturalLog('as written')
    );
  },
};
