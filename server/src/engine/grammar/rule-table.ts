import { firstWhere, getOrCreate, groupBy, lazy } from '../../base/collections';
import { rangeOnLine, type Range } from '../../base/range';
import { agreementKey, marksFrom } from './agreement';
import { frontiersOf } from './frontiers';
import { repeatsIn } from './repeats';
import {
  closeItem,
  type Agreement,
  type Features,
  type Link,
  type OpenClass,
  type Rule,
  type Side,
  type SourceItem,
  type TargetItem,
} from './rule';
import { countOf, RuleDetails } from './rule-details';
import { nameOf } from './rule-names';
import { SequenceIndex } from './sequence-index';
import { sideCountsOf } from './side-counts';
import { sourceTokens, targetTokens, type RuleMarks } from './table-builder';
import type { TableData } from './table-data';
import { Close, Flat, kindOf, Open, symbolOf, token, Variable, Word } from './tokens';
import { Vocabulary } from './vocabulary';
import { openClassOf, stemOf } from './word-symbols';

/** A rule by its place: rules are numbered from 0 in the order of their file. */
export interface RuleRef {
  table: RuleTable;
  rule: number;
}

const tables = new WeakMap<TableData, RuleTable>();
/** Each read overwrites the last. */
const details = new RuleDetails();
const itemKinds = ['word', 'variable', 'open'] as const;

/** Reads a `TableData`. It never changes, so whatever is derived from it is computed once, on demand. */
export class RuleTable {
  readonly size: number;
  /** Whether any rule has braces, forms or an open class. */
  readonly hasAgreement: boolean;
  private lookup: Vocabulary | undefined;
  /** Rules by their tokens: source side first, then target. */
  readonly sources: SequenceIndex;

  static of(data: TableData): RuleTable {
    return getOrCreate(tables, data, () => new RuleTable(data));
  }

  private constructor(readonly data: TableData) {
    const { tokens, tokenStarts, order } = data;
    this.size = order.length;
    this.hasAgreement = data.agreements !== undefined;
    this.sources = new SequenceIndex({ tokens, starts: tokenStarts, ends: tokenStarts.subarray(1) }, order);
  }

  /** The table itself, unless it is a reversed one. */
  get written(): RuleTable {
    return this.data.written ? RuleTable.of(this.data.written) : this;
  }

  get vocabulary(): Vocabulary {
    return (this.lookup ??= new Vocabulary(this.data.symbols));
  }

  readonly targets = lazy(() => {
    const { tokens, targetStarts, tokenStarts } = this.data;
    return new SequenceIndex({ tokens, starts: targetStarts, ends: tokenStarts.subarray(1) });
  });

  /** For each rule, the counts of all rules here with its source, or its target. */
  readonly countsBy = {
    source: lazy(() => sideCountsOf(this.data, 'source')),
    target: lazy(() => sideCountsOf(this.data, 'target')),
  };

  /** Rules by their `Frontiers`. */
  readonly frontiers = lazy(() => {
    const { tokens, starts, order } = this.data.derived?.frontiers ?? frontiersOf(this.data);
    return new SequenceIndex({ tokens, starts, ends: starts.subarray(1) }, order);
  });

  /** Each root category, once for its tree rules and once for its string rules. */
  readonly roots = lazy(() =>
    this.sources.extensions(this.sources.root).map(([token, prefix]) => ({
      category: this.data.symbols[symbolOf(token)],
      isTree: kindOf(token) === Open,
      prefix,
    })),
  );

  /** The names of the paradigms that inflect each side's words. */
  readonly paradigms = lazy((): Record<Side, ReadonlySet<string>> => {
    const all = this.data.agreements?.distinct ?? [];
    const on = (side: Side) =>
      new Set(all.flatMap((agreement) => agreement[`${side}Forms`].flatMap((form) => form?.paradigm ?? [])));
    return { source: on('source'), target: on('target') };
  });

  /** Each list of two or more rules with the same sides, whatever their braces. */
  readonly sameSides = lazy(() => {
    const ranges = this.data.derived?.repeats ?? repeatsIn(this.data);
    return Array.from({ length: ranges.length / 2 }, (_, at) =>
      this.data.order.subarray(ranges[2 * at], ranges[2 * at + 1]),
    );
  });

  /** The rules that are written more than once, each as the list of its copies. */
  readonly repeats = lazy(() => {
    if (!this.hasAgreement) return this.sameSides();
    return this.sameSides()
      .flatMap((rules) => [...groupBy(rules, (rule) => agreementKey(this.agreement(rule))).values()])
      .flatMap((copies) => (copies.length > 1 ? [Int32Array.from(copies)] : []));
  });

  // For loops that cannot afford `read`. A rule's tokens (see tokens.ts) lie at the positions from `sourceStart` to
  // `targetStart`, the first of them its root, and from there to `targetEnd`.

  sourceStart(rule: number): number {
    return this.data.tokenStarts[rule];
  }

  targetStart(rule: number): number {
    return this.data.targetStarts[rule];
  }

  targetEnd(rule: number): number {
    return this.data.tokenStarts[rule + 1];
  }

  tokenAt(position: number): number {
    return this.data.tokens[position];
  }

  shape(rule: number): Rule['shape'] {
    return kindOf(this.tokenAt(this.sourceStart(rule))) === Open ? 'tree' : 'string';
  }

  name(rule: number): string | undefined {
    return nameOf(this.data.names, rule);
  }

  rootSymbol(rule: number): number {
    return symbolOf(this.data.tokens[this.data.tokenStarts[rule]]);
  }

  root(rule: number): string {
    return this.data.symbols[this.rootSymbol(rule)];
  }

  /** Rules whose braces are written alike share one object. */
  agreement(rule: number): Agreement | undefined {
    const { agreements } = this.data;
    const place = agreements && rule < agreements.places.length ? agreements.places[rule] : -1;
    return place < 0 ? undefined : agreements!.distinct[place];
  }

  openClass(rule: number): OpenClass | undefined {
    if (!this.hasAgreement) return undefined;
    const first = this.tokenAt(this.sourceStart(rule) + 1);
    return kindOf(first) === Word ? openClassOf(this.data.symbols[symbolOf(first)]) : undefined;
  }

  /** The word or stem at a position of `Rule.source` or `Rule.target`. */
  wordAt(rule: number, side: Side, position: number): string {
    const start = side === 'source' ? this.sourceStart(rule) + 1 : this.targetStart(rule);
    return this.wordOf(this.tokenAt(start + position));
  }

  private wordOf(token: number): string {
    const symbol = this.data.symbols[symbolOf(token)];
    return this.hasAgreement ? stemOf(symbol) : symbol;
  }

  count(rule: number): number {
    return countOf(this.data, rule);
  }

  hasCounts(): boolean {
    return this.data.order.some((rule) => {
      const [count, sourceCount, targetCount] = details.read(this.data, rule).counts;
      return count !== 1 || sourceCount > 0 || targetCount > 0;
    });
  }

  /** How often the extractor saw the rule's source, or its target; NaN if the table does not say. */
  statedSideCount(rule: number, side: Side): number {
    return details.read(this.data, rule).counts[side === 'source' ? 1 : 2];
  }

  /** NaN if the rule states none. */
  statedProb(rule: number): number {
    return rule < this.data.probs.length ? this.data.probs[rule] : NaN;
  }

  /** The category of each variable, in source order. */
  variables(rule: number): string[] {
    const { tokens, tokenStarts, targetStarts, symbols } = this.data;
    const categories: string[] = [];
    for (let at = tokenStarts[rule]; at < targetStarts[rule]; at++) {
      if (kindOf(tokens[at]) === Variable) categories.push(symbols[symbolOf(tokens[at])]);
    }
    return categories;
  }

  /** The number of variables. */
  rank(rule: number): number {
    const { tokens, tokenStarts, targetStarts } = this.data;
    let rank = 0;
    for (let at = targetStarts[rule]; at < tokenStarts[rule + 1]; at++)
      if (kindOf(tokens[at]) === Variable) rank++;
    return rank;
  }

  targetLength(rule: number): number {
    return this.data.tokenStarts[rule + 1] - this.data.targetStarts[rule];
  }

  target(rule: number): TargetItem[] {
    const { tokens, tokenStarts, targetStarts } = this.data;
    const target: TargetItem[] = [];
    for (let at = targetStarts[rule]; at < tokenStarts[rule + 1]; at++) {
      target.push(kindOf(tokens[at]) === Word ? this.wordOf(tokens[at]) : symbolOf(tokens[at]));
    }
    return target;
  }

  features(rule: number): Features {
    return this.featuresIn(details.read(this.data, rule));
  }

  private featuresIn({ featureNames, featureValues }: RuleDetails): Features {
    const features: Features = [];
    for (let at = 0; at < featureNames.length; at++)
      features.push([this.data.symbols[featureNames.values[at]], featureValues.values[at]]);
    return features;
  }

  read(rule: number): Rule {
    const { tokens, tokenStarts, targetStarts, symbols } = this.data;
    const source: SourceItem[] = [];
    for (let at = tokenStarts[rule] + 1; at < targetStarts[rule] - 1; at++) {
      const kind = kindOf(tokens[at]);
      if (kind === Close) source.push(closeItem);
      else if (kind === Word) source.push({ kind: 'word', text: this.wordOf(tokens[at]) });
      else source.push({ kind: itemKinds[kind], text: symbols[symbolOf(tokens[at])] });
    }
    const { counts, links, lacksCount } = details.read(this.data, rule);
    const features = this.featuresIn(details);
    const alignment: Link[] = [];
    for (let at = 0; at < links.length; at += 2) alignment.push([links.values[at], links.values[at + 1]]);
    const [agreement, openClass] = [this.agreement(rule), this.openClass(rule)];
    const known = (value: number) => (Number.isNaN(value) ? undefined : value);
    return {
      name: this.name(rule),
      shape: this.shape(rule),
      root: this.root(rule),
      source,
      target: this.target(rule),
      count: counts[0],
      ...(lacksCount && { lacksCount }),
      prob: known(this.statedProb(rule)),
      sourceCount: known(counts[1]),
      targetCount: known(counts[2]),
      features,
      alignment,
      ...(agreement && { agreement }),
      ...(openClass && { openClass }),
    };
  }

  marks(rule: number): RuleMarks | undefined {
    const { markStarts, marks } = this.data;
    if (rule + 1 >= markStarts.length || markStarts[rule] === markStarts[rule + 1]) return undefined;
    const ranges: Range[] = [];
    for (let at = markStarts[rule]; at < markStarts[rule + 1]; at += 3) {
      ranges.push(rangeOnLine(marks[at], marks[at + 1], marks[at + 2]));
    }
    const variablesEnd = 2 + this.rank(rule);
    const agreement = this.agreement(rule);
    let next = variablesEnd;
    return {
      rule: ranges[0],
      root: ranges[1],
      variables: ranges.slice(2, variablesEnd),
      ...(agreement && { agreement: marksFrom(agreement, () => ranges[next++]) }),
      prob: ranges[next],
    };
  }

  ruleOnLine(line: number): number | undefined {
    const rule = firstWhere(0, this.size, (rule) => this.data.lines[rule] >= line);
    return this.data.lines[rule] === line ? rule : undefined;
  }

  private readonly find = (symbol: string) => this.vocabulary.find(symbol);

  withRoot(root: string): Int32Array {
    const { sources } = this;
    const [trees, strings] = [Open, Flat].map((kind) =>
      sources.members(sources.follow([token(kind, this.find(root))])),
    );
    const rules = new Int32Array(trees.length + strings.length);
    rules.set(trees);
    rules.set(strings, trees.length);
    return rules;
  }

  withSourceOf(rule: Rule): Int32Array {
    return this.sources.members(this.sources.follow(sourceTokens(rule, this.find)));
  }

  withSideOf(rule: Rule, side: Side): Int32Array {
    return side === 'source'
      ? this.withSourceOf(rule)
      : this.targets().equalTo(targetTokens(rule, this.find));
  }

  /** Whatever their braces. */
  withSidesOf(rule: Rule): Int32Array {
    return this.sources.equalTo([...sourceTokens(rule, this.find), ...targetTokens(rule, this.find)]);
  }

  /** `keyOf` says which braces are the same. */
  copiesOf(rule: Rule, keyOf: (agreement?: Agreement) => string = agreementKey): Int32Array {
    const rules = this.withSidesOf(rule);
    if (!this.hasAgreement && !rule.agreement) return rules;
    const key = keyOf(rule.agreement);
    return rules.filter((other) => keyOf(this.agreement(other)) === key);
  }
}
