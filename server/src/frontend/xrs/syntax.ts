import type { StatementDiagnostic } from '../../base/diagnostic';
import type { Span } from '../../base/range';
import type { Link } from '../../engine/grammar/rule';
import type { Tree } from '../../engine/input/tree';

/** A word, label or name: unquoted and in NFC, with the place where it is written. */
export interface Atom extends Span {
  text: string;
}

/** Braces glued to a label, word or ending. Its span includes the two braces. */
export interface BracesSyntax extends Span {
  /** As written: `sg`, `num:sg` or `$num2`. After a word, the first one names a paradigm. */
  items: Atom[];
}

/** With braces, its text is a stem or lemma, and may be empty. Its span does not include them. */
export interface WordSyntax extends Atom {
  kind: 'word';
  braces?: BracesSyntax;
}

/** Its text is `x` and its number, without leading zeros. Its span includes the label, but not the braces. */
export interface VariableSyntax extends Atom {
  kind: 'variable';
  label?: Atom;
  braces?: BracesSyntax;
}

/** An `open` is the label before a bracket; a `close` is the closing bracket. */
export interface BracketSyntax extends Atom {
  kind: 'open' | 'close';
  /** Always a mistake, which `bad-param` reports. */
  braces?: BracesSyntax;
}

export type FlatItem = WordSyntax | VariableSyntax;
export type SideItem = FlatItem | BracketSyntax;

export type AttributeRole =
  'feature' | 'count' | 'prob' | 'forward' | 'backward' | 'align' | 'sourceCount' | 'targetCount';

export interface Attribute {
  role: AttributeRole;
  name: Atom;
  value: Atom;
  /** The value that the rule holds, where a format writes another: the logarithm of a Moses score, for example. */
  number?: number;
  links?: Link[];
}

/** Its span runs from the first token to the last before the attributes. */
interface Attributed extends Span {
  attributes: Attribute[];
  /** The attributes with their braces. */
  attributeList?: Span;
}

/** A rule of any file format. */
export interface RuleSyntax extends Attributed {
  kind: 'rule';
  name?: Atom;
  shape: 'tree' | 'string';
  root: Atom;
  rootBraces?: BracesSyntax;
  /** What stands under the root. */
  source: SideItem[];
  arrow: Span;
  target: FlatItem[];
  /** Set if the line has counts for the source and the target, but none for the rule. */
  lacksCount?: true;
}

export interface RowSyntax extends Attributed {
  kind: 'row';
  side: 'source' | 'target';
  name: Atom;
  root: Atom;
  /** Always a mistake, which `bad-param` reports. */
  rootBraces?: BracesSyntax;
  arrow: Span;
  items: FlatItem[];
}

export interface MapSyntax extends Attributed {
  kind: 'map';
  source: Atom;
  target: Atom;
}

export interface SettingSyntax extends Span {
  kind: 'import' | 'lm' | 'start' | 'binarize';
  value: Atom;
  /** The label after `as`, in the import of a word list. */
  label?: Atom;
  /** Those of the start label, or of the label after `as`. */
  braces?: BracesSyntax;
}

export interface ParamSyntax extends Span {
  kind: 'param';
  name: Atom;
  values: Atom[];
}

/** Its text may be empty. Its span does not include the braces. */
export interface EndingSyntax extends Atom {
  braces?: BracesSyntax;
}

/** It has either endings or the file of a UniMorph table. */
export interface ParadigmSyntax extends Span {
  kind: 'paradigm';
  name: Atom;
  endings: EndingSyntax[];
  file?: Atom;
}

export interface CopySyntax extends Attributed {
  kind: 'copy';
  openClass: Atom & { text: 'number' | 'capitalized' | 'unknown' };
  root: Atom;
  rootBraces?: BracesSyntax;
}

export interface WeightsSyntax extends Attributed {
  kind: 'weights';
}

export interface GlueSyntax extends Attributed {
  kind: 'glue';
}

export interface TreebankSyntax extends Span {
  kind: 'treebank';
}

export interface TextSyntax extends Span {
  kind: 'text';
  source: Atom;
  target: Atom;
}

export interface TestSyntax extends Span {
  kind: 'test';
  input: Span & { words: string[]; tree?: Tree };
  /** Set if the arrow is `<=>`. */
  isTwoWay?: true;
  /** The words after the arrow, joined by spaces. With no word there, its span is the empty one after the arrow. */
  expected?: Atom;
  /** Each word of the sentence and of the expected translation. A tree's words are not among them. */
  words: FlatItem[];
}

/** A statement that cannot be read, with what could be made out of its beginning. */
export interface BrokenSyntax {
  kind: 'broken';
  name?: Atom;
  root?: Atom;
  /** It starts with `param` or `paradigm`. */
  isDeclaration?: true;
}

export type Syntax =
  | RuleSyntax
  | RowSyntax
  | MapSyntax
  | SettingSyntax
  | ParamSyntax
  | ParadigmSyntax
  | CopySyntax
  | WeightsSyntax
  | GlueSyntax
  | TreebankSyntax
  | TextSyntax
  | TestSyntax
  | BrokenSyntax;

export interface Parsed {
  syntax: Syntax;
  diagnostics: StatementDiagnostic[];
  /** For a test: how it reads in a grammar that says `text`. */
  asText?: TestSyntax;
  /** Descriptions of the parts of the line that a `Rule` cannot store, such as "target labels". */
  unread?: string[];
}

/** The test that a statement is, in a grammar that says `text` or in one that does not. */
export function testIn({ syntax, asText }: Parsed, takesText: boolean): TestSyntax | undefined {
  return (takesText && asText) || (syntax.kind === 'test' ? syntax : undefined);
}

export function variableName(digits: string): string {
  return `x${digits.replace(/^0+(?=\d)/, '')}`;
}

export function attributeFor(syntax: Attributed, role: AttributeRole): Attribute | undefined {
  return syntax.attributes.find((attribute) => attribute.role === role);
}

export function spanOver(first: Span, last: Span | undefined): Span {
  return { start: first.start, end: (last ?? first).end };
}

/** A word, label or variable together with its braces. */
export function spanWithBraces(item: Span & { braces?: Span }): Span {
  return spanOver(item, item.braces);
}

/** Thrown to end the reading of one statement. It does not extend `Error`, since a stack trace would only cost time. */
export class ParseError {
  readonly diagnostic: StatementDiagnostic;

  constructor(message: string, span: Span, related?: StatementDiagnostic['related']) {
    this.diagnostic = { code: 'syntax', message, span: { start: span.start, end: span.end }, related };
  }
}
