import type { Rule } from '../grammar/rule';
import type { RuleMarks } from '../grammar/table-builder';
import { marksOf } from '../language/lower';
import { cdecIni } from './config/cdec';
import { joshuaConfig } from './config/joshua';
import { travatarIni } from './config/travatar';
import type { Format } from './format';
import type { FileReader, FormatName } from './grammar-file';
import { isi } from './isi/format';
import { moses } from './moses/format';
import { niutrans } from './niutrans/format';
import { cdec, hasUnnamedScores, joshua, tellDialect } from './scfg/format';
import { synthesisModel } from './synthesis-model';
import { TableReader } from './table-reader';
import { tiburon } from './tiburon/format';
import { travatar } from './travatar/format';
import { xrs } from './xrs/format';

/** Where two formats recognise as many lines, the earlier one wins. */
export const formats: Record<FormatName, Format> = {
  isi,
  tiburon,
  xrs,
  travatar,
  cdec,
  joshua,
  moses,
  niutrans,
  'travatar-ini': travatarIni,
  'cdec-ini': cdecIni,
  'joshua-config': joshuaConfig,
  synthesis: synthesisModel,
};

export const formatNames = Object.keys(formats) as FormatName[];

export function readerFor(name: FormatName, path: string): FileReader {
  return formats[name].reader?.(path) ?? new TableReader(path, name, formats[name]);
}

/** A table with one rule to a line, so that any part of it can be read alone. */
export function isLineTable(name: FormatName): boolean {
  return formats[name].reader === undefined;
}

/** The marks of a rule that a fast path stored without any: its line is as the format's writer would write it. */
export function marksByWriting(name: FormatName, rule: Rule, line: number): RuleMarks {
  const text = formats[name].writer!.line(rule, () => {}, new Set([rule.shape])) ?? '';
  const { syntax } = formats[name].parse!(text);
  const start = { start: { line, character: 0 }, end: { line, character: 1 } };
  if (syntax.kind === 'rule') return marksOf(syntax, { text, line });
  return { rule: start, root: start, variables: rule.source.map(() => start) };
}

export interface Detected {
  format: FormatName;
  /** False if no format recognised any line. */
  isRecognised: boolean;
  /** What had to be taken for granted, where it changes the meaning. */
  assumption?: string;
}

const assumptions = {
  cdec: 'Assumed to be cdec, so unnamed scores keep their sign. Joshua, whose rules look the same, would negate them.',
  joshua:
    'Assumed to be Joshua, so unnamed scores are negated. cdec, whose rules look the same, would keep their sign.',
};

const linesTried = 12;
export const linesThatShowFormat = 300;

/** Goes by what recognises most of the opening lines, so that a fault in the first does not mislead it. */
export function detect(opening: string): Detected {
  const lines = opening
    .split('\n', linesThatShowFormat)
    .map((line) => line.slice(0, 2_000))
    .filter((line) => !/^\s*([#%](?!.*\|\|\|)|$)/.test(line));
  const tried = lines.slice(0, linesTried);
  const votes = formatNames.map((name) => tried.filter((line) => formats[name].recognises(line)).length);
  const most = Math.max(...votes);
  const format = most === 0 ? 'xrs' : formatNames[votes.indexOf(most)];
  if (format !== 'cdec') return { format, isRecognised: most > 0 };
  const { dialect, isSure } = tellDialect(lines);
  return {
    format: dialect,
    isRecognised: true,
    assumption: !isSure && lines.some(hasUnnamedScores) ? assumptions[dialect] : undefined,
  };
}

export function detectFormat(opening: string): FormatName {
  return detect(opening).format;
}
