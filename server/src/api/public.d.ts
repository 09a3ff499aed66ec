// The whole public API; the build ships this file as it is. Its data has the shape of the command's JSON.

export interface ReadOptions {
  /** As `--format`, such as `xrs`, `travatar` or `cdec-ini`. By default it is told by content. */
  format?: string;
  /** The encoding of files that are not Unicode, such as `gbk` or `euc-jp`. */
  encoding?: string;
}

export interface LoadOptions extends ReadOptions {
  /** As `--text`, such as `en:de`: the grammar takes and gives ordinary text in these languages. */
  text?: string;
  /** These replace the grammar's weights of the same names. */
  weights?: Record<string, number>;
  /** The path of an ARPA language model, in place of the grammar's own. */
  lm?: string;
}

export interface TranslateOptions {
  /** The most distinct translations to list. The default is 1. */
  k?: number;
  /** By default `beam` with a language model, and `exact` without. */
  search?: 'exact' | 'rescore' | 'beam';
  /** The hypotheses made at a node; for `rescore`, the length of the list. */
  beam?: number;
  /** What the input is. By default it is told by content. */
  input?: 'sentences' | 'trees' | 'conllu';
  /** Drops traces, function tags and indices from a tree. */
  treebank?: boolean;
  /** Parses a sentence by the rules' target sides, and puts out their source words. No language model is used. */
  reverse?: boolean;
  /** As the option of `load`, for this input only. */
  text?: string;
}

/** Stands for a grammar in memory. Only the object that `load` gave will do, not a copy of it. */
export interface Grammar {
  readonly file: string;
  /** What reading it showed. A statement with an error is left out. `lint` checks much more. */
  readonly findings: readonly Finding[];
}

/** Lines and columns count from 1. Columns are UTF-16 code units. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface Finding extends Place {
  severity: 'error' | 'warning';
  /** Stable, such as `deleted-variable`. */
  code: string;
  message: string;
  endLine: number;
  endColumn: number;
  related?: (Place & { message: string })[];
}

export interface Result {
  input: string;
  /** False if words were copied, or pieces put side by side, for want of rules. */
  complete: boolean;
  /** Why the input could not be translated. There are then no translations. */
  error?: string;
  /** How the input may have been misread, as the command says on standard error. Missing if there are none. */
  warnings?: string[];
  /** Distinct, and best first. */
  translations: Translation[];
}

export interface Translation {
  /** With `text`, the finished text. Without, the words joined by spaces. */
  text: string;
  /** The output words, as the rules put them out. */
  words: string[];
  /** The words that were parsed, as the rules spell them. A step's `span` counts these. */
  inputWords: string[];
  /** Places in `inputWords` and in `words`, from 0: the rules' `align`, rules of one source word, and copied words. */
  links: [input: number, output: number][];
  score: number;
  /** Most features that are 0 are left out. */
  features: Record<string, number>;
  /** With a language model: for each word and `</s>`, its cost and the length of the n-gram found. */
  wordCosts?: { word: string; cost: number; length: number }[];
  synthesis?: Synthesis;
  derivation: Step;
}

export interface Step {
  /** `copy` stands where no rule applied; `pieces` is the top of a partial translation. */
  kind: 'rule' | 'copy' | 'pieces';
  /** In `.xrs` spelling, with its variables numbered from `x1`. */
  rule?: string;
  name?: string;
  file?: string;
  line?: number;
  label?: string;
  /** The input words that it covers: from 0, the end not included. */
  span: [start: number, end: number];
  /** Of this step alone, without the language model. */
  score: number;
  /** The output of a `copy`. */
  text?: string;
  /** The steps for `x1`, `x2` and so on. */
  children: Step[];
}

export interface Synthesis {
  /** For each output word: its part of speech, the position of its head or -1, and its option's step. */
  words: { text: string; tag: string; head: number; step: number }[];
  /** The positions of the input words that no option covers. */
  untranslated: number[];
  /** The learned features that weighed most. */
  strongest: { name: string; value: number }[];
  lacksSourceTree: boolean;
}

/**
 * Reads a grammar, a rule table or a decoder's configuration, with all that it names.
 * Rejects with the `code` `XRS_UNREADABLE` if one of those files cannot be read in full.
 */
export function load(file: string, options?: LoadOptions): Promise<Grammar>;

/**
 * Every diagnostic of `xrs lint`, failed tests included.
 * Rejects with the `code` `XRS_UNREADABLE` if the file itself cannot be opened.
 */
export function lint(file: string, options?: ReadOptions): Promise<Finding[]>;

/** Translates one sentence, tree or CoNLL-U sentence, on the calling thread. */
export function translate(grammar: Grammar, input: string, options?: TranslateOptions): Promise<Result>;
