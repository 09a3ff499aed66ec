import type { Diagnostic } from '../../base/diagnostic';
import type { Range } from '../../base/range';
import { MapPacker, RowPacker, type MapData, type RowData } from '../../engine/grammar/packed-rows';
import type { Features } from '../../engine/grammar/rule';
import type { SynthesisData } from '../../engine/grammar/synthesis-data';
import type { SpanLimit, System } from '../../engine/grammar/system';
import type { TableData } from '../../engine/grammar/table-data';
import type { JoinData } from '../../engine/grammar/tree-tables';
import type { PackedInput } from '../../engine/input/input';
import type { Languages } from '../../engine/text/languages';
import { NameListBuilder, type NameList } from './name-list';

export type FormatName =
  | 'xrs'
  | 'travatar'
  | 'cdec'
  | 'joshua'
  | 'moses'
  | 'niutrans'
  | 'isi'
  | 'tiburon'
  | 'travatar-ini'
  | 'cdec-ini'
  | 'joshua-config'
  | 'moses-ini'
  | 'synthesis'
  | 'word-list';

/** `start *{…}` asks these values of the top of every derivation, whatever its label. */
export const anyStartLabel = '*';

export interface Marked {
  text: string;
  range: Range;
}

export interface Import extends Marked {
  /** Set where the importing file decides the format, as a decoder's configuration does. */
  format?: FormatName;
  limit?: SpanLimit;
  /** Joshua and Moses name a table's scores after its owner: `prefix` takes the place of `usualPrefix`. */
  owner?: { usualPrefix: string; prefix: string; ownsSparseFeatures?: boolean };
  /** How many scores the configuration says that each rule has. */
  scoreCount?: number;
  /** For a word list: the label after `as`, and the items in that label's braces. */
  label?: Marked;
  braces?: Marked[];
}

/** `param num: sg pl` */
export interface ParamDeclaration {
  name: Marked;
  values: Marked[];
}

/** `paradigm s: ""{sg} s{pl}`, or `paradigm spanish from "verbs.tsv"` */
export interface ParadigmDeclaration {
  name: Marked;
  /** Each with the items in its braces. Empty if there is a `file`. */
  endings: { ending: Marked; braces: Marked[] }[];
  /** The path of a UniMorph table, as written. */
  file?: Marked;
}

export interface TestCase {
  /** The whole statement, without its comment. */
  range: Range;
  /** The tree as written, or the sentence's words joined by spaces. */
  written: Marked;
  input: PackedInput;
  expected?: Marked;
  /** It was read as ordinary text. */
  isText?: boolean;
  /** Written with `<=>`: the expected translation must also give the input, in reverse. */
  isTwoWay?: boolean;
}

/** All that one file says, whatever its format. It is plain data, and can cross to a worker. */
export interface GrammarFile {
  path: string;
  format: FormatName;
  table: TableData;
  rows: RowData;
  maps: MapData;
  /** Its own rows and maps, if a worker has joined them ahead. */
  joined?: JoinData;
  /** Every name of a rule or row, also of those with errors. */
  names: NameList;
  imports: Import[];
  models: Marked[];
  /** The order that a configuration states for its model. */
  modelOrder?: Marked;
  start?: Marked;
  /** The items in the braces of `start`. */
  startBraces?: Marked[];
  params: ParamDeclaration[];
  paradigms: ParadigmDeclaration[];
  weights: Features;
  /** Where the weights are stated. */
  weightNames: Marked[];
  glue?: { range: Range; features: Features };
  tests: TestCase[];
  /** The tests as they read in a grammar that says `text`. */
  textTests: TestCase[];
  text?: Languages;
  binarize?: 'left' | 'right' | 'none';
  /** Set by the statement `treebank`: input trees lose traces and function tags before they are matched. */
  treebank?: boolean;
  synthesis?: SynthesisData;
  /** A word list as it was read. What rules it makes depends on the statements that import it. */
  wordListText?: string;
  /** For a configuration: its decoder, its file of weights, and where the rules of its own `table` apply. */
  system?: System;
  weightsFile?: Marked;
  limit?: SpanLimit;
  /** A file of the labels that a copied word may have, each with its probability. */
  copyLabelsFile?: Marked;
  /** The roots of rules and rows that were left out for an error. */
  brokenRoots: Set<string>;
  /** A `param` or `paradigm` was left out for an error. */
  hasBrokenDeclaration?: boolean;
  /** Each kind of content that a `Rule` cannot store, with the number of lines that have it. */
  unread: Map<string, number>;
  /** How many rules and rows were left out for an error. */
  leftOut: number;
  /** What was taken for granted about the format. */
  assumption?: string;
  /** It could not be read to its end. */
  isIncomplete?: boolean;
  /** The number of the last line, if no line end follows it. */
  openEndLine?: number;
  /** Set if `table` holds only enough of the rules to check labels, and the rest were checked as they were read. */
  isOutline?: boolean;
  /** The diagnostics that need no other file. */
  diagnostics: Diagnostic[];
}

export function emptyFile(format: FormatName, table: TableData): GrammarFile {
  const lists = {
    rows: new RowPacker(table.path).finish(),
    maps: new MapPacker(table.path).finish(),
    names: new NameListBuilder().finish(),
    imports: [],
    models: [],
    params: [],
    paradigms: [],
    weights: [],
    weightNames: [],
    tests: [],
    textTests: [],
    diagnostics: [],
  };
  return { path: table.path, format, table, brokenRoots: new Set(), unread: new Map(), leftOut: 0, ...lists };
}

/** Takes a file as UTF-8, in blocks of whole lines that each end in \n. */
export interface FileReader {
  /** How many diagnostics it holds so far. */
  readonly diagnosticCount: number;
  push(block: Buffer): void;
  finish(): GrammarFile;
}

export function linesOf(block: Buffer): string[] {
  return block.toString('utf8').split('\n').slice(0, -1);
}
