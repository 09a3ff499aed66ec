import { escapeWord, joshuaEscapes, unescapeWord } from '../../../engine/grammar/escapes';
import { variablesOf, type Features, type Rule } from '../../../engine/grammar/rule';
import type { Note, Writer } from '../format';
import { largestFloat } from '../table-line';
import {
  flatten,
  holdsAll,
  leaveOut,
  linksAmongItems,
  printLinks,
  respell,
  spaceOr,
  writableFeatures,
} from '../writing';
import {
  cdecGoal,
  cdecLimits,
  joshuaFalseScore,
  joshuaLastPosition,
  positionalPrefix,
  type Dialect,
} from './dialect';

const labelsOf = ({ root, source }: Rule) => [
  root,
  ...source.filter(({ kind }) => kind !== 'word').map(({ text }) => text),
];

const spellings: Record<string, string> = { ',': 'COMMA', '[': '-lsb-', ']': '-rsb-', '=': '-eq-' };

/** Spells out the characters of labels that `pattern` matches. */
function spellOut(rule: Rule, pattern: RegExp, note: Note, what: string): Rule {
  if (labelsOf(rule).every((label) => label.search(pattern) < 0)) return rule;
  note(`changed: ${what}`);
  return respell(
    rule,
    (word) => word,
    (label) => label.replace(pattern, (character) => spellings[character]),
  );
}

/** Undefined if a label's new spelling is a label that the grammar has already, since the two would become one. */
function withLabelsSpelled(
  written: Rule,

  note: Note,
  roots: ReadonlySet<string> | undefined,
): Rule | undefined {
  const { shape } = written;
  const input = shape === 'tree' ? '; input trees must spell them so too' : '';
  let rule = spellOut(written, /,/g, note, `commas in labels, to COMMA${input}`);
  rule = spellOut(rule, /[[\]]/g, note, `square brackets in labels, to -lsb- and -rsb-${input}`);
  // cdec would take the start of such a line for a feature of the line before. Joshua's tables are spelled alike,
  // since nothing in them need show that they are not cdec's.
  if (shape === 'string') rule = spellOut(rule, /=/g, note, "'=' in labels, to -eq-");
  if (rule === written) return rule;
  const before = labelsOf(written);
  const isTaken = labelsOf(rule).some((label, at) => label !== before[at] && roots?.has(label));
  return isTaken ? leaveOut(note, 'rules with a label that would be spelled like another label') : rule;
}

const badFeatureName = { cdec: spaceOr(/[;=]/), joshua: spaceOr(new RegExp(`=|${joshuaFalseScore.source}`)) };

function printFeatures(features: Features, dialect: Dialect): string {
  let unnamed = 0;
  const fields = features.map(([name, value], place) => {
    const isPositional =
      dialect === 'cdec'
        ? name === positionalPrefix.cdec + place && place < cdecLimits.unnamedScores
        : name === positionalPrefix.joshua + unnamed;
    if (!isPositional) return `${name}=${value}`;
    unnamed++;
    return String(dialect === 'cdec' ? value : 0 - value);
  });
  return fields.join(' ');
}

function printAlignment(rule: Rule, dialect: Dialect, note: Note): string {
  const links = rule.alignment.length > 0 ? linksAmongItems(rule) : [];
  const fits =
    dialect === 'cdec'
      ? links.length <= cdecLimits.links
      : links.every((link) => Math.max(...link) <= joshuaLastPosition);
  if (!fits) note('dropped: alignments too large for the decoder');
  return fits ? printLinks(links) : '';
}

function stringSides({ root, source, target }: Rule): string[] {
  const variables = variablesOf(source).map(({ text }, position) => `[${text},${position + 1}]`);
  let next = 0;
  return [
    `[${root}]`,
    source.map(({ kind, text }) => (kind === 'word' ? text : variables[next++])).join(' '),
    target.map((item) => (typeof item === 'string' ? item : variables[item])).join(' '),
  ];
}

function treeSides({ root, source, target }: Rule): string[] {
  const below = source.map(({ kind, text }) => {
    if (kind === 'variable') return ` [${text}]`;
    return kind === 'word' ? ` ${text}` : kind === 'open' ? ` (${text}` : ')';
  });
  return [
    `(${root}${below.join('')})`,
    target.map((item) => (typeof item === 'string' ? item : `[${item + 1}]`)).join(' '),
  ];
}

const targetWord = spaceOr(/\|\|\||^\[([^,[\]]+,)?\d+\]$/);
const forbidden = {
  tree: { word: spaceOr(/[()]|\|\|\||^\[.+\]$/), label: spaceOr(/[()]|\|\|\|/), targetWord },
  cdec: {
    word: spaceOr(/\|\|\||^\[[^,[\]]+(,\d+)?\]$/),
    label: spaceOr(new RegExp(`\\|\\|\\||^${cdecGoal}$`)),
    targetWord,
  },
  joshua: { word: spaceOr(), label: spaceOr(/\|\|\|/) },
};

export const cdecWriter: Writer = {
  holdsCounts: false,
  keepsTrees: (shapes) => !shapes.has('string'),
  refusesUnaryCycles: (shapes) => shapes.has('string'),
  line(written, note, shapes, roots) {
    const asTree = !shapes.has('string');
    const rule = withLabelsSpelled(asTree ? written : flatten(written, note), note, roots);
    if (!rule || !holdsAll(rule, note, asTree ? forbidden.tree : forbidden.cdec)) return undefined;
    const leaves = rule.source.filter(({ kind }) => kind === 'word' || kind === 'variable');
    if (
      Math.max(leaves.length, rule.target.length) > cdecLimits.items ||
      variablesOf(leaves).length > cdecLimits.variables
    )
      return leaveOut(
        note,
        `rules with more than ${cdecLimits.items} items on a side or ${cdecLimits.variables} variables`,
      );

    const features = printFeatures(writableFeatures(rule.features, note, badFeatureName.cdec), 'cdec');
    const alignment = printAlignment(rule, 'cdec', note);
    const columns = [...(asTree ? treeSides : stringSides)(rule), features];
    // A tree rule must have a column of features, and cdec does not count an empty last column.
    if (alignment || (asTree && !features)) columns.push(alignment);
    return columns.join(' ||| ');
  },
};

export const joshuaWriter: Writer = {
  holdsCounts: false,
  line(written, note, _, roots) {
    const escape = (word: string) => {
      if (unescapeWord(word, joshuaEscapes) !== word)
        note('changed: -lsb-, -rsb- and -pipe- in words, which to Joshua are [, ] and |');
      return escapeWord(word, joshuaEscapes);
    };
    const escaped = respell(flatten(written, note), escape, (label) => label);
    const rule = withLabelsSpelled(escaped, note, roots);
    if (!rule || !holdsAll(rule, note, forbidden.joshua)) return undefined;
    const features = writableFeatures(rule.features, note, badFeatureName.joshua);
    if (features.some(([, value]) => Math.abs(value) > largestFloat))
      return leaveOut(note, 'rules with a score too large for single precision');

    const [root, source, target] = stringSides(rule);
    const alignment = printAlignment(rule, 'joshua', note);
    // Joshua reads an empty column as one empty word, and a space as no word.
    const columns = [root, source, target || ' ', printFeatures(features, 'joshua')];
    return [...columns, ...(alignment ? [alignment] : [])].join(' ||| ');
  },
};
