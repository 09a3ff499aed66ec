import { parseStatement } from '../xrs/parse';
import { StatementSplitter } from '../xrs/statements';
import { formatNames, formats, isLineTable } from './formats';
import type { FormatName } from './grammar-file';
import { hasIsiAttributes } from './isi/format';
import { whatItIsInstead } from './not-a-grammar';
import { hasUnnamedScores, tellDialect } from './scfg/format';

export interface Detected {
  format: FormatName;
  /** False if no format recognised enough of the lines. `format` is then `xrs`, for a grammar that is just begun. */
  isRecognised: boolean;
  /** What had to be taken for granted, where it changes the meaning. */
  assumption?: string;
}

const assumptions = {
  cdec: 'Assumed to be cdec, so unnamed scores keep their sign. Joshua, whose rules look the same, would negate them.',
  joshua:
    'Assumed to be Joshua, so unnamed scores are negated. cdec, whose rules look the same, would keep their sign.',
  xrs: "Assumed to be xRs, so what follows '###' is a comment. ISI's rules, which look the same, have their scores there.",
};

export const linesThatShowFormat = 300;
/** The editor asks after every keystroke, so the vote ends once this many lines were recognised. */
const votersNeeded = 12;
/** A format that fits a smaller share of a file fits it by chance. */
const leastShare = 0.1;
/** An `.xrs` file with this many statements, of which hardly any resembles a rule, is taken not to be a grammar. */
const mostAimlessStatements = 20;

/** The starts of the first lines that hold something. */
function openingLines(opening: string): string[] {
  return opening
    .split('\n', linesThatShowFormat)
    .map((line) => line.slice(0, 2_000))
    .filter((line) => !isBlankOrComment(line));
}

function isBlankOrComment(line: string): boolean {
  return /^\s*([#%](?!.*\|\|\|)|$)/.test(line);
}

/** `.xrs` also reads most of ISI's and Tiburon's rules, so it gets the vote only where no other format does. */
function votesOf(line: string): FormatName[] {
  const others = formatNames.filter((name) => name !== 'xrs' && formats[name].recognises(line));
  return others.length === 0 && formats.xrs.recognises(line) ? ['xrs'] : others;
}

function vote(lines: string[]): FormatName | undefined {
  const votes = new Map<FormatName, number>([['xrs', 0], ...formatNames.map((name) => [name, 0] as const)]);
  let [tried, voters] = [0, 0];
  for (; tried < lines.length && voters < votersNeeded; tried++) {
    const names = votesOf(lines[tried]);
    for (const name of names) votes.set(name, votes.get(name)! + 1);
    if (names.length > 0) voters++;
  }
  // A tie goes to the earlier format.
  const [winner, most] = [...votes].reduce((best, next) => (next[1] > best[1] ? next : best));
  return most === 0 || (isLineTable(winner) && most < leastShare * tried) ? undefined : winner;
}

/** A `test` or a setting. Neither of the formats whose rules look like ours has such lines. */
function isOwnStatement(line: string): boolean {
  return /^[a-z]+\s/.test(line) && !['rule', 'broken'].includes(parseStatement(line).syntax.kind);
}

/** Picks the format that recognises most of the opening lines, so that one odd line does not mislead it. */
export function detect(opening: string): Detected {
  const lines = openingLines(opening);
  let format = vote(lines);
  if (format === 'cdec') {
    const { dialect, isSure } = tellDialect(lines);
    const assumption = !isSure && lines.some(hasUnnamedScores) ? assumptions[dialect] : undefined;
    return { format: dialect, isRecognised: true, assumption };
  }
  if ((format === 'isi' || format === 'tiburon') && lines.some(isOwnStatement)) format = 'xrs';
  const mayBeIsi = format === 'xrs' && lines.some(hasIsiAttributes) && !lines.some(isOwnStatement);
  return {
    format: format ?? 'xrs',
    isRecognised: format !== undefined,
    assumption: mayBeIsi ? assumptions.xrs : undefined,
  };
}

export function detectFormat(opening: string): FormatName {
  return detect(opening).format;
}

function isAttemptAtRule(statement: string): boolean {
  return (
    /->|=>|\u2192|::=/.test(statement) ||
    parseStatement(statement).diagnostics.some(({ repairs }) => repairs?.length)
  );
}

/**
 * `detect` falls back on `.xrs`. For a file of something else that would give an unrelated error on every line, so
 * this gives the one message to show instead. It is undefined if the file may well be a grammar.
 */
export function whyNotXrs(path: string, opening: string, isWholeFile: boolean): string | undefined {
  // Whole statements, however long: a part of one would not parse.
  const lines = opening.split('\n');
  const statements: string[] = [];
  const splitter = new StatementSplitter(({ text }) => statements.push(text));
  for (let at = 0; at < lines.length && statements.length < linesThatShowFormat; at++)
    splitter.push(lines[at]);
  if (isWholeFile) splitter.flush();
  const enough = leastShare * statements.length;
  let sound = 0;
  for (let at = 0; at < statements.length && sound < enough; at++)
    if (parseStatement(statements[at]).syntax.kind !== 'broken') sound++;
  if (sound >= enough) return undefined;

  // A file named `.xrs`, or standard input, is probably meant as a grammar, so each line keeps its own error.
  const looksAttempted =
    statements.length < mostAimlessStatements || statements.filter(isAttemptAtRule).length >= enough;
  if (looksAttempted && /(\.xrs(\.gz)?|^-)$/i.test(path)) return undefined;
  const instead = whatItIsInstead(openingLines(opening));
  return (
    instead ?? 'This file is in none of the formats that are read. If it is, name its format with --format.'
  );
}
