import { parseDecimal, splitWords } from '../../../base/text';
import { escapeWord, mosesEscapes } from '../../../engine/grammar/escapes';
import { anyPhraseLabel, variablesOf, type Link, type Rule } from '../../../engine/grammar/rule';
import { numberedAfter, takeDenseScores } from '../dense-scores';
import { naturalLog, type Format, type Note, type Writer } from '../format';
import { flatten, holdsAll, linksAmongItems, printLinks, spaceOr, writableFeatures } from '../writing';
import { labelsOf, lowestScore, parseMosesLine, scorePrefix } from './line';

const meanings = [
  naturalLog('P(source | target) as extracted', 'target'),
  naturalLog('lexical weight of the source given the target'),
  naturalLog('P(target | source) as extracted', 'source'),
  naturalLog('lexical weight of the target given the source'),
];

const highestScore = Math.log(3.4e38);

const isScore = numberedAfter(scorePrefix);

function escape(text: string): string {
  return /^<\/?s>$/.test(text) ? text : escapeWord(text, mosesEscapes);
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

function noteWhatMosesReadsOtherwise({ source, target }: Rule, note: Note): void {
  const words = [...source.flatMap(({ kind, text }) => (kind === 'word' ? text : [])), ...target];
  if (words.some((word) => typeof word === 'string' && /[^|]\|[^|]/.test(word)))
    note('changed: bars inside words, to &#124;, so Moses takes such a word whole and not as factors');
  if (source.length === 1 && source[0].kind === 'variable')
    note("kept: rules whose source is one variable, which Moses's chart decoder loads and never applies");
  if (variablesOf(source).some(({ text }) => labelsOf(text)[0] !== anyPhraseLabel))
    note('kept: source labels other than X, which Moses matches only against the labels of an input tree');
}

/** `scoreCount` is how many of Moses's own scores the file's rules have, if that is known and any has them. */
function line(written: Rule, note: Note, scoreCount: number): string | undefined {
  const rule = flatten(written, note);
  if (!holdsAll(rule, note, { word: spaceOr(), label: spaceOr() })) return undefined;
  noteWhatMosesReadsOtherwise(rule, note);
  const variables = variablesOf(rule.source);
  const printVariable = ({ text }: { text: string }) =>
    labelsOf(text)
      .map((label) => `[${escape(label)}]`)
      .join('');
  const [sourceRoot, targetRoot] = labelsOf(rule.root).map(escape);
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
  const lacking = Array.from({ length: scoreCount }, (_, at) => scorePrefix + at).filter(
    (name) => !features.has(name),
  );
  for (const name of lacking) features.set(name, 0);
  if (lacking.length > 0)
    note('added: scores of 1 for those that a rule lacks, since Moses needs as many for each rule');
  const { scores, hasOwn, usesLogprob } = takeDenseScores(features, scorePrefix);
  if (scores.some((score) => score > highestScore)) {
    note('left out: rules with a score too large for Moses, which reads e to its power as a 32-bit number');
    return undefined;
  }
  if (scores.some((score) => score < lowestScore))
    note(`changed: scores below ${lowestScore}, which Moses raises to that`);
  if (!hasOwn) {
    note(
      usesLogprob
        ? `changed: logprob is the one score, ${scorePrefix}0`
        : 'added: a score of 1, since Moses needs one; the features are sparse ones',
    );
  }
  const { count, sourceCount = 0, targetCount = 0 } = rule;
  const counts = [targetCount, sourceCount, ...(rule.lacksCount ? [] : [count])].join(' ');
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

function writerOf(scoreCount: number): Writer {
  return {
    holdsCounts: true,
    line: (rule, note) => line(rule, note, scoreCount),
    forTables(tables) {
      const names = new Set(tables.flatMap(({ symbols }) => symbols.filter(isScore)));
      let count = 0;
      while (names.has(scorePrefix + count)) count++;
      return writerOf(count);
    },
  };
}

const hasRoots = /\S\s+\[[^\s[\]]+\]\s*\|\|\|(.*\s)?\[[^\s[\]]+\]\s*\|\|\|/;

/** Moses's scores are plain probabilities. Other systems' phrase tables and n-best lists have logarithms there. */
function isPhrasePair(text: string): boolean {
  const [source, , scores = []] = text.split('|||', 3).map(splitWords);
  return source.length > 0 && scores.length > 0 && scores.every((score) => parseDecimal(score) >= 0);
}

export const moses: Format = {
  title: 'Moses',
  escapes: mosesEscapes,
  recognises: (text) =>
    (hasRoots.test(text) || isPhrasePair(text)) && !/^\s*\[[^\s[\]]+\]\s*\|\|\|/.test(text),
  parse: parseMosesLine,
  writer: writerOf(0),
  isDense: isScore,
  meaningOf(feature, dense) {
    if (!isScore(feature)) return undefined;
    return (
      (dense >= meanings.length && meanings[Number(feature.slice(scorePrefix.length))]) ||
      naturalLog('as written')
    );
  },
};
