import { joshuaEscapes } from '../../../engine/grammar/escapes';
import { numberedAfter } from '../dense-scores';
import type { Format, ScoreMeaning } from '../format';
import { positionalPrefix, type Dialect } from './dialect';
import { parseScfgLine } from './line';
import { ScfgScanner } from './scanner';
import { cdecWriter, joshuaWriter } from './writer';

const looksLikeRule = /^\s*\[[^\s[\]]+\]\s+\|\|\|\s.*\s\|\|\|(\s|$)/;
const looksLikeTreeRule = /^\s*\(\S+\s.*\)\s+\|\|\|\s/;

const negativeLog10 = (meaning: string, given?: ScoreMeaning['given']): ScoreMeaning => ({
  meaning,
  probability: (value) => 10 ** -value,
  given,
});

/** The names that cdec's extractor gives. */
const cdecMeanings = new Map([
  // Estimated on a sample of the corpus, for one sentence's grammar, so the rules of a file need not add up.
  ['EgivenFCoherent', negativeLog10('P(target | source) as extracted')],
  ['EgivenF', negativeLog10('P(target | source) as extracted')],
  ['MaxLexEgivenF', negativeLog10('lexical weight of the target given the source')],
  ['MaxLexFgivenE', negativeLog10('lexical weight of the source given the target')],
]);

/** The names that Thrax gives. It writes -ln p, and Joshua negates only values without a name. */
const thraxMeanings = new Map(
  Object.entries({
    'p(e|f)': 'P(target | source) as extracted',
    'p(f|e)': 'P(source | target) as extracted',
    'Lex(e|f)': 'lexical weight of the target given the source',
    'Lex(f|e)': 'lexical weight of the source given the target',
  }).map(([name, meaning]): [string, ScoreMeaning] => [
    name,
    { meaning, probability: (value) => Math.exp(-value) },
  ]),
);

const isPositional = (dialect: Dialect) => numberedAfter(positionalPrefix[dialect]);

export const cdec: Format = {
  title: 'cdec',
  recognises: (text) => looksLikeRule.test(text) || looksLikeTreeRule.test(text),
  parse: (text) => parseScfgLine(text, 'cdec'),
  scanner: (table) => new ScfgScanner(table, 'cdec'),
  writer: cdecWriter,
  isComment: (text) => text.startsWith('#'),
  whyNotSkipped(text, shape) {
    if (shape === 'tree' && /^\s/.test(text)) return 'cdec stops with an error at a line of only spaces.';
    if (shape !== 'string') return undefined;
    return text.startsWith('#')
      ? 'cdec stops with an error at a comment.'
      : 'cdec copies a blank line into its output.';
  },
  isDense: isPositional('cdec'),
  meaningOf: (feature) =>
    cdecMeanings.get(feature) ??
    (isPositional('cdec')(feature)
      ? negativeLog10("if it is -log10 p, as cdec's extractor writes")
      : undefined),
};

export const joshua: Format = {
  title: 'Joshua',
  escapes: joshuaEscapes,
  recognises: (text) => looksLikeRule.test(text),
  parse: (text) => parseScfgLine(text, 'joshua'),
  scanner: (table) => new ScfgScanner(table, 'joshua'),
  writer: joshuaWriter,
  whyNotSkipped: () => 'Joshua stops with an error at a blank line.',
  isDense: isPositional('joshua'),
  meaningOf: (feature) =>
    thraxMeanings.get(feature) ??
    (isPositional('joshua')(feature)
      ? { meaning: 'negated on load; if it was -ln p, as Thrax writes', probability: Math.exp }
      : undefined),
};

const cdecSigns =
  /\|\|\|.*\|\|\|.*\s\[\d+\](\s|$)|^\s*\(|^\S+\s+\|\|\|[^|]*\s\[[^\s,[\]]+\]\s[^|]*\|\|\||\s(PhraseModel_\d+|Glue|EgivenF\w*|MaxLex\w+|CountEF)=/;
const joshuaSigns = /\[GOAL[,\]]|\s(p\(e\|f\)|Lex\(e\|f\)|tm_\w+_\d+)=/;
/** Thrax's habits: escapes in words, Java's exponents, and a space after the last score. */
const joshuaHints = /\s(?!\[)\S*-[lr]sb-|\|\|\|.*\|\|\|.*\|\|\|[^|]*(\dE-\d|\d $)/;

/** The two write rules alike, but Joshua negates the scores that have no name. */
export function tellDialect(lines: readonly string[]): { dialect: Dialect; isSure: boolean } {
  const [forCdec, forJoshua, hints] = [cdecSigns, joshuaSigns, joshuaHints].map(
    (signs) => lines.filter((text) => signs.test(text)).length,
  );
  if (forCdec !== forJoshua) return { dialect: forCdec > forJoshua ? 'cdec' : 'joshua', isSure: true };
  return { dialect: hints > 0 ? 'joshua' : 'cdec', isSure: false };
}

export function hasUnnamedScores(text: string): boolean {
  return /(^|\s)[-+.\d][^\s=]*(\s|$)/.test(text.split('|||')[3] ?? '');
}
