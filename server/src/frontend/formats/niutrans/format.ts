import { parseDecimal } from '../../../base/text';
import { anyPhraseLabel, variablesOf, type Features, type Rule } from '../../../engine/grammar/rule';
import { numberedAfter, takeDenseScores } from '../dense-scores';
import { naturalLog, type Format, type Note } from '../format';
import { largestFloat } from '../table-line';
import { flatten, holdsAll, leaveOut, linksAmongItems, printLinks, spaceOr } from '../writing';
import { emptyTarget, parseNiutransLine, scorePrefix } from './line';
import { whyRefused } from './refusals';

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
        ? `changed: logprob is the one score, ${scorePrefix}0; NiuTrans takes the others for 0`
        : 'added: a score of 0, since NiuTrans needs one',
    );
    if (!usesLogprob) scores.push(0);
  }
  if (features.size > 0) note(`dropped: features other than ${scorePrefix}0, ${scorePrefix}1 and so on`);
  return scores;
}

const forbidden = {
  word: spaceOr(/#.|^\|\|\|$/),
  label: spaceOr(/^\|\|\|$/),
  targetWord: spaceOr(/^#.|^\|\|\|$/),
};

function line(written: Rule, note: Note): string | undefined {
  const rule = flatten(written, note);
  if (!holdsAll(rule, note, forbidden)) return undefined;
  if (rule.target.length === 1 && rule.target[0] === emptyTarget)
    return leaveOut(note, `rules whose target is the word ${emptyTarget}, which NiuTrans takes for no word`);
  const source = rule.source.map(({ kind, text }) => (kind === 'variable' ? `#${text}` : text));
  const target = rule.target.map((item) => (typeof item === 'number' ? `#${item + 1}` : item));
  const refusal = whyRefused(source, target);
  if (refusal) return leaveOut(note, `${refusal.rules}, which NiuTrans ${refusal.effect}`);
  const scores = scoresOf(rule.features, note);
  if (scores.some((score) => Math.abs(score) > largestFloat))
    return leaveOut(note, 'rules with a score too large for single precision');

  if (target.length === 0) note('kept, though NiuTrans needs usenulltrans=1 for them: empty targets');
  if (rule.root !== anyPhraseLabel || variablesOf(rule.source).some(({ text }) => text !== anyPhraseLabel))
    note(
      'kept, though with -syntax NiuTrans needs the table binarised, or passed through its script NiuTrans-change-syntaxrule-to-exp-format.pl: rules with labels other than X',
    );
  const columns = [source.join(' '), target.join(' ') || emptyTarget, rule.root, scores.join(' ')];
  if (rule.alignment.length > 0) columns.push(printLinks(linksAmongItems(rule)));
  return columns.join(' ||| ');
}

export const niutrans: Format = {
  title: 'NiuTrans',
  recognises,
  parse: parseNiutransLine,
  writer: { holdsCounts: false, line },
  whyNotSkipped: () =>
    'NiuTrans does not skip a blank line in a plain rule table. A binarised table, which has them, is not read here.',
  isDense: isScore,
  meaningOf(feature, dense) {
    if (!isScore(feature)) return undefined;
    if (dense < hierarchicalMeanings.length) return naturalLog('as written');
    const meanings = dense >= syntaxScores ? syntaxMeanings : hierarchicalMeanings;
    return meanings[Number(feature.slice(scorePrefix.length))];
  },
};
