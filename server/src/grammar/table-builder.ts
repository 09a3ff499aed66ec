import { FloatList, IntList } from '../base/growable';
import type { Range } from '../base/range';
import type { Rule, SourceItem } from './rule';
import { sortSequences } from './sequence-index';
import type { TableData } from './table-data';
import { closeToken, Flat, Open, token, Variable, Word } from './tokens';
import { Vocabulary } from './vocabulary';

/** Where a rule's parts stand in its file, for diagnostics that need the whole grammar. */
export interface RuleMarks {
  rule: Range;
  root: Range;
  /** The label of each source variable. */
  variables: Range[];
  prob?: Range;
}

const kinds = { word: Word, variable: Variable, open: Open };

export function sourceTokens(rule: Rule, numberOf: (symbol: string) => number): number[] {
  const tokenOf = (item: SourceItem) =>
    item.kind === 'close' ? closeToken : token(kinds[item.kind], numberOf(item.text));
  return [
    token(rule.shape === 'tree' ? Open : Flat, numberOf(rule.root)),
    ...rule.source.map(tokenOf),
    closeToken,
  ];
}

export function targetTokens(rule: Rule, numberOf: (symbol: string) => number): number[] {
  return rule.target.map((item) =>
    typeof item === 'number' ? token(Variable, item) : token(Word, numberOf(item)),
  );
}

export function packLink(source: number, target: number): number {
  return (source << 16) | target;
}

/**
 * Collects rules into a `TableData`. Most callers use `add`. A bulk reader pushes onto the public
 * lists itself, and then calls `endRule` or `abandonRule`.
 */
export class TableBuilder {
  readonly vocabulary = new Vocabulary();
  readonly tokens = new IntList();
  readonly featureNames = new IntList();
  readonly featureValues = new FloatList();
  readonly links = new IntList();
  private readonly names = new Map<number, string>();
  private readonly tokenStarts = new IntList();
  private readonly targetStarts = new IntList();
  private readonly featureStarts = new IntList();
  private readonly linkStarts = new IntList();
  private readonly markStarts = new IntList();
  private readonly marks = new IntList();
  private readonly lines = new IntList();
  private readonly counts = new FloatList();
  private readonly probs = new FloatList();
  private readonly sideCounts = new FloatList();

  constructor(
    private readonly path: string,
    private readonly kind: TableData['kind'] = 'rules',
  ) {
    for (const starts of [this.tokenStarts, this.featureStarts, this.linkStarts, this.markStarts])
      starts.push(0);
  }

  get size(): number {
    return this.lines.length;
  }

  add(rule: Rule, line: number, marks?: RuleMarks): void {
    const intern = (symbol: string) => this.vocabulary.intern(symbol);
    for (const token of sourceTokens(rule, intern)) this.tokens.push(token);
    const targetStart = this.tokens.length;
    for (const token of targetTokens(rule, intern)) this.tokens.push(token);
    for (const [name, value] of rule.features) {
      this.featureNames.push(intern(name));
      this.featureValues.push(value);
    }
    for (const [source, target] of rule.alignment) this.links.push(packLink(source, target));
    if (rule.name !== undefined) this.names.set(this.size, rule.name);
    if (rule.prob !== undefined) {
      while (this.probs.length < this.size) this.probs.push(NaN);
      this.probs.push(rule.prob);
    }
    if (marks) this.addMarks(marks);
    this.endRule(targetStart, line, rule.count, rule.sourceCount ?? NaN, rule.targetCount ?? NaN);
  }

  private addMarks({ rule, root, variables, prob }: RuleMarks): void {
    while (this.markStarts.length <= this.size) this.markStarts.push(this.marks.length);
    for (const { start, end } of [rule, root, ...variables, ...(prob ? [prob] : [])]) {
      this.marks.push(start.line);
      this.marks.push(start.character);
      this.marks.push(end.character);
    }
    this.markStarts.push(this.marks.length);
  }

  endRule(targetStart: number, line: number, count: number, sourceCount: number, targetCount: number): void {
    this.targetStarts.push(targetStart);
    this.tokenStarts.push(this.tokens.length);
    this.featureStarts.push(this.featureNames.length);
    this.linkStarts.push(this.links.length);
    this.lines.push(line);
    this.counts.push(count);
    this.sideCounts.push(sourceCount);
    this.sideCounts.push(targetCount);
  }

  abandonRule(): void {
    this.tokens.length = this.tokenStarts.values[this.size];
    this.featureNames.length = this.featureValues.length = this.featureStarts.values[this.size];
    this.links.length = this.linkStarts.values[this.size];
  }

  /** Forgets the rules, and keeps the vocabulary and the memory. */
  clear(): void {
    for (const list of [this.tokenStarts, this.featureStarts, this.linkStarts, this.markStarts])
      list.length = 1;
    for (const list of [this.targetStarts, this.marks, this.lines, this.counts, this.probs, this.sideCounts])
      list.length = 0;
    this.names.clear();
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
      names: this.names,
      tokens: this.tokens.view(),
      tokenStarts: this.tokenStarts.view(),
      targetStarts: this.targetStarts.view(),
      order: new Int32Array(0),
      lines: this.lines.view(),
      counts: this.counts.view(),
      probs: this.probs.view(),
      sideCounts: this.sideCounts.view(),
      featureStarts: this.featureStarts.view(),
      featureNames: this.featureNames.view(),
      featureValues: this.featureValues.view(),
      linkStarts: this.linkStarts.view(),
      links: this.links.view(),
      markStarts: this.markStarts.view(),
      marks: this.marks.view(),
    };
  }
}
