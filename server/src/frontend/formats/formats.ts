import type { Rule } from '../../engine/grammar/rule';
import type { RuleMarks } from '../../engine/grammar/table-builder';
import { marksOf } from '../xrs/lower';
import { cdecIni } from './config/cdec';
import { joshuaConfig } from './config/joshua';
import { mosesIni } from './config/moses';
import { travatarIni } from './config/travatar';
import type { Format } from './format';
import type { FileReader, FormatName } from './grammar-file';
import { isi } from './isi/format';
import { moses } from './moses/format';
import { niutrans } from './niutrans/format';
import { cdec, joshua } from './scfg/format';
import { synthesisModel } from './synthesis-model';
import { TableReader } from './table-reader';
import { tiburon } from './tiburon/format';
import { travatar } from './travatar/format';
import { wordList } from './word-list/format';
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
  'moses-ini': mosesIni,
  synthesis: synthesisModel,
  'word-list': wordList,
};

/** Those that a file can be opened in. A word list is read only by `import … as`. */
export const formatNames = Object.keys(formats).filter((name) => name !== 'word-list') as FormatName[];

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
