import { UserError } from '../../base/errors';
import { ByteList, FloatList, IntList } from '../../base/growable';
import { limits } from '../../base/limits';
import type { Range } from '../../base/range';
import { formatCount } from '../../base/wording';
import { AgreementPacker, listMarks, marksFrom, type AgreementMarks } from './agreement';
import type { Agreement, Inflection, Rule, SourceItem } from './rule';
import { RuleDetails } from './rule-details';
import { RuleNamesBuilder } from './rule-names';
import { sortSequences } from './sort-sequences';
import type { TableData } from './table-data';
import { closeToken, Flat, Open, token, Variable, Word } from './tokens';
import { Vocabulary } from './vocabulary';
import { openClassSymbol, stemSymbol } from './word-symbols';

export type { AgreementMarks, InflectionMarks } from './agreement';

/** Where a rule's parts stand in its file, for diagnostics that need the whole grammar. */
export interface RuleMarks {
  rule: Range;
  root: Range;
  /** The label of each source variable. */
  variables: Range[];
  prob?: Range;
  agreement?: AgreementMarks;
}

const kinds = { word: Word, variable: Variable, open: Open };

function wordSymbol({ openClass }: Rule, word: string, form: Inflection | undefined): string {
  if (openClass) return openClassSymbol(openClass);
  return form ? stemSymbol(word, form.paradigm) : word;
}

export function sourceTokens(rule: Rule, numberOf: (symbol: string) => number): number[] {
  const tokenOf = ({ kind, text }: SourceItem, at: number) => {
    if (kind === 'close') return closeToken;
    const symbol = kind === 'word' ? wordSymbol(rule, text, rule.agreement?.sourceForms[at]) : text;
    return token(kinds[kind], numberOf(symbol));
  };
  return [
    token(rule.shape === 'tree' ? Open : Flat, numberOf(rule.root)),
    ...rule.source.map(tokenOf),
    closeToken,
  ];
}

export function targetTokens(rule: Rule, numberOf: (symbol: string) => number): number[] {
  return rule.target.map((item, at) =>
    typeof item === 'number'
      ? token(Variable, item)
      : token(Word, numberOf(wordSymbol(rule, item, rule.agreement?.targetForms[at]))),
  );
}

/**
 * Collects rules into a `TableData`. Most callers use `add`. A bulk reader fills `tokens` and
 * `details` itself, and then calls `endRule` or `abandonRule`.
 */
export class TableBuilder {
  readonly vocabulary = new Vocabulary();
  readonly tokens = new IntList();
  /** Of the rule that is being added. */
  readonly details = new RuleDetails();
  private readonly names = new RuleNamesBuilder();
  private readonly agreements = new AgreementPacker();
  private readonly tokenStarts = new IntList();
  private readonly targetStarts = new IntList();
  private readonly packedDetails = new ByteList();
  private readonly detailStarts = new IntList();
  private readonly markStarts = new IntList();
  private readonly marks = new IntList();
  private readonly lines = new IntList();
  private readonly probs = new FloatList();

  constructor(
    private readonly path: string,
    private readonly kind: TableData['kind'] = 'rules',
  ) {
    for (const starts of [this.tokenStarts, this.detailStarts, this.markStarts]) starts.push(0);
  }

  get size(): number {
    return this.lines.length;
  }

  add(rule: Rule, line: number, marks?: RuleMarks): void {
    const intern = (symbol: string) => this.vocabulary.intern(symbol);
    for (const token of sourceTokens(rule, intern)) this.tokens.push(token);
    const targetStart = this.tokens.length;
    for (const token of targetTokens(rule, intern)) this.tokens.push(token);
    this.details.counts.set([rule.count, rule.sourceCount ?? NaN, rule.targetCount ?? NaN]);
    this.details.lacksCount = rule.lacksCount === true;
    for (const [name, value] of rule.features) this.details.addFeature(intern(name), value);
    for (const [source, target] of rule.alignment) this.details.addLink(source, target);
    if (rule.name !== undefined) this.names.add(this.size, rule.name);
    if (rule.prob !== undefined) {
      while (this.probs.length < this.size) this.probs.push(NaN);
      this.probs.push(rule.prob);
    }
    if (rule.agreement || rule.openClass) this.agreements.add(this.size, rule.agreement);
    if (marks) this.addMarks(marks, rule.agreement);
    this.endRule(targetStart, line);
  }

  private addMarks(
    { rule, root, variables, prob, agreement: marks }: RuleMarks,
    agreement?: Agreement,
  ): void {
    while (this.markStarts.length <= this.size) this.markStarts.push(this.marks.length);
    const items = agreement ? listMarks(marks ?? marksFrom(agreement, () => rule)) : [];
    for (const { start, end } of [rule, root, ...variables, ...items, ...(prob ? [prob] : [])]) {
      this.marks.push(start.line);
      this.marks.push(start.character);
      this.marks.push(end.character);
    }
    this.markStarts.push(this.marks.length);
  }

  endRule(targetStart: number, line: number): void {
    this.details.writeTo(this.packedDetails);
    this.checkSize(line);
    this.details.clear();
    this.targetStarts.push(targetStart);
    this.tokenStarts.push(this.tokens.length);
    this.detailStarts.push(this.packedDetails.length);
    this.lines.push(line);
  }

  private checkSize(line: number): void {
    if (this.vocabulary.symbols.length > limits.symbols) {
      const limit = formatCount(limits.symbols);
      throw new UserError(
        `${this.path}:${line + 1}: The table has more than the limit of ${limit} distinct symbols.`,
      );
    }
    if (Math.max(this.packedDetails.length, this.tokens.length) > limits.tablePositions)
      throw new UserError(
        `${this.path}:${line + 1}: The table is too large to hold. Filter it, or split it into files.`,
      );
  }

  abandonRule(): void {
    this.tokens.length = this.tokenStarts.values[this.size];
    this.details.clear();
  }

  /** Forgets the rules, and keeps the vocabulary and the memory. */
  clear(): void {
    for (const list of [this.tokenStarts, this.detailStarts, this.markStarts]) list.length = 1;
    for (const list of [this.targetStarts, this.packedDetails, this.marks, this.lines, this.probs])
      list.length = 0;
    this.names.clear();
    this.agreements.clear();
    this.abandonRule();
  }

  finish(): TableData {
    const table = this.unsorted();
    const { tokens, tokenStarts } = table;
    return { ...table, order: sortSequences({ tokens, starts: tokenStarts, ends: tokenStarts.subarray(1) }) };
  }

  /** The rules so far, which can be read but not looked up. `clear` spoils them. */
  unsorted(): TableData {
    return {
      path: this.path,
      kind: this.kind,
      symbols: this.vocabulary.symbols,
      names: this.names.view(),
      tokens: this.tokens.view(),
      tokenStarts: this.tokenStarts.view(),
      targetStarts: this.targetStarts.view(),
      order: new Int32Array(0),
      lines: this.lines.view(),
      probs: this.probs.view(),
      details: this.packedDetails.view(),
      detailStarts: this.detailStarts.view(),
      markStarts: this.markStarts.view(),
      marks: this.marks.view(),
      agreements: this.agreements.view(),
    };
  }
}
