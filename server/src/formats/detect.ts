import { formatNames, formats } from './formats';
import type { FormatName } from './grammar-file';
import { hasUnnamedScores, tellDialect } from './scfg/format';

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
