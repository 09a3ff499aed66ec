import { parseDecimal } from '../../base/text';
import type { Features, Rule } from '../../grammar/rule';
import { numberedAfter, takeDenseScores } from '../dense-scores';
import { naturalLog, type Format, type Note } from '../format';
import { flatten, holdsAll, linksAmongItems, printLinks } from '../writing';
import { emptyTarget, parseNiutransLine, scorePrefix } from './line';

const hierarchicalScores = 6;
const syntaxScores = 11;

const hierarchicalMeanings = [
  naturalLog('P(target | source) as extracted', 'source'),
  naturalLog('lexical weight of the target given the source'),
  naturalLog('P(source | target) as extracted', 'target'),
  naturalLog('lexical weight of the source given the target'),
];

const syntaxMeanings = [
  ...hierarchicalMeanings.slice(0, 2),
  // A target is written without its labels, so rules that seem to share one need not add up to 1.
  naturalLog(hierarchicalMeanings[2].meaning),
  hierarchicalMeanings[3],
  undefined,
  naturalLog('P(rule | root) as extracted'),
  naturalLog('P(source | root) as extracted'),
];

const isScore = numberedAfter(scorePrefix);

const isNumber = (text: string) => !Number.isNaN(parseDecimal(text));

function recognises(text: string): boolean {
  const [source, , root, scores] = text
    .trim()
    .split(/(?<=\s)\|\|\|(?=\s)/, 4)
    .map((column) => column.trim());
  if (scores === undefined || /^\[\S+\]$/.test(source) || !/^\S+$/.test(root)) return false;
  // In the other formats, the third column holds a score or a feature.
  return !isNumber(root.slice(root.lastIndexOf('=') + 1)) && scores.split(/\s+/).every(isNumber);
}

function scoresOf(all: Features, note: Note): number[] {
  const features = new Map(all);
  const { scores, hasOwn, usesLogprob } = takeDenseScores(features, scorePrefix);
  if (!hasOwn) {
    note(
      usesLogprob
        ? `changed: logprob is the first of six scores, ${scorePrefix}0; the others are 0`
        : 'added: six scores of 0, since NiuTrans needs them',
    );
    while (scores.length < hierarchicalScores) scores.push(0);
  }
  if (features.size > 0) note(`dropped: features other than ${scorePrefix}0, ${scorePrefix}1 and so on`);
  return scores;
}

function line(written: Rule, note: Note): string | undefined {
  const rule = flatten(written, note);
  const forbidden = {
    word: /\s|#.|^\|\|\|$/,
    label: /\s|^\|\|\|$/,
    targetWord: rule.target.length === 1 ? /\s|^#.|^(\|\|\||<NULL>)$/ : /\s|^#.|^\|\|\|$/,
  };
  if (!holdsAll(rule, note, forbidden)) return undefined;
  const source = rule.source.map(({ kind, text }) => (kind === 'variable' ? `#${text}` : text));
  const target = rule.target.map((item) => (typeof item === 'number' ? `#${item + 1}` : item));
  const columns = [
    source.join(' '),
    target.join(' ') || emptyTarget,
    rule.root,
    scoresOf(rule.features, note).join(' '),
  ];
  if (rule.alignment.length > 0) columns.push(printLinks(linksAmongItems(rule)));
  return columns.join(' ||| ');
}

export const niutrans: Format = {
  title: 'NiuTrans',
  recognises,
  parse: parseNiutransLine,
  writer: { holdsCounts: false, line },
  whyNotSkipped: () => 'NiuTrans does not skip a blank line in a plain rule table.',
  isDense: isScore,
  meaningOf(feature, dense) {
    const meanings = dense >= syntaxScores ? syntaxMeanings : hierarchicalMeanings;
    return isScore(feature) ? meanings[Number(feature.slice(scorePrefix.length))] : undefined;
  },
};
