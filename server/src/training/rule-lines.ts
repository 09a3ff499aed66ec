import { sum } from '../base/collections';
import { estimateRules, type EstimatedRule, type Pruning } from './extract/estimate';
import { withoutLoneSources } from './extract/lone-sources';
import { SignificancePruner, variableCosts } from './extract/significance-pruning';
import type { ByteString, Tally } from './extract/tally';
import { TallySorter, mergeRuns, writeRun } from './tally-runs';
import { ExampleNumbers, printExample } from '../frontend/xrs/examples';
import { printAttributes } from '../frontend/xrs/print';
import type { CountSetup } from './pair-counter';

export interface RuleOutput extends Pruning {
  /** Write each example once, with a number by which later rules refer to it. */
  numberExamples?: boolean;
}

/** The lines of an extracted grammar. It counts the rules as it goes. */
export class RuleLines implements Iterable<ByteString> {
  rules = 0;
  private readonly exampleNumbers = new ExampleNumbers();

  constructor(
    private readonly tallies: Iterable<Tally>,
    private readonly setup: CountSetup,
    private readonly output: RuleOutput,
    private readonly onSecondPass?: (fraction: number) => void,
  ) {}

  *[Symbol.iterator](): Iterator<ByteString> {
    const { method, binarize, treebank } = this.setup.settings;
    if (this.setup.settings.textStatement) yield this.setup.settings.textStatement;
    if (treebank) yield 'treebank';
    if (binarize !== 'none') yield `binarize ${binarize}`;
    if (method === 'hiero') yield 'glue';
    const groups = this.estimate();
    if (method === 'tables') return yield* this.tables(groups);
    for (const group of groups) {
      this.rules += group.length;
      for (const rule of group)
        yield `${rule.source} ->${rule.target === '' ? '' : ' '}${rule.target}${rule.attributes}${this.comment(rule.example)}`;
    }
  }

  private estimate(): Iterable<EstimatedRule[]> {
    const { tallies, output } = this;
    const { folder, settings } = this.setup;
    if (typeof output.prune !== 'number') return estimateRules(tallies, output, settings.wordPairs);
    // The test needs the counts of all targets, so the tallies are gone through twice.
    const isHiero = settings.method === 'hiero';
    const pruner = new SignificancePruner(output.prune, isHiero ? variableCosts.string : variableCosts.tree);
    const run = writeRun(folder, pruner.count(isHiero ? withoutLoneSources(tallies) : tallies));
    return estimateRules(mergeRuns(folder, [run], this.onSecondPass), output, settings.wordPairs, pruner);
  }

  private comment(example: ByteString): ByteString {
    return this.output.numberExamples ? this.exampleNumbers.print(example) : printExample(example);
  }

  /** The source table, and then each target row with its maps, which takes a second sort. */
  private *tables(groups: Iterable<EstimatedRule[]>): Iterable<ByteString> {
    const { folder, bytes } = this.setup;
    const byTarget = new TallySorter(folder, bytes, 'latin1');
    const row = (side: string, name: string, text: string, count: number) =>
      `${side} ${name}: ${text}${printAttributes({ count, features: [] })}`;
    let [sources, targets] = [0, 0];
    for (const group of groups) {
      if (group.length === 0) continue;
      const name = `s${++sources}`;
      yield row(
        'source',
        name,
        group[0].source,
        sum(group, ({ count }) => count),
      );
      byTarget.addPair(
        group.map(({ target, attributes, count, example }) => ({
          key: [target, name, attributes].join('\t'),
          count,
          example,
        })),
      );
    }

    let target: { text: string; count: number; maps: string[] } | undefined;
    const linesOf = (of: typeof target) =>
      of ? [row('target', `t${targets}`, of.text, of.count), ...of.maps] : [];
    for (const { key, count, example } of mergeRuns(folder, byTarget.finish())) {
      const [text, source, attributes] = key.split('\t');
      if (target?.text !== text) {
        yield* linesOf(target);
        target = { text, count: 0, maps: [] };
        targets++;
      }
      target.count += count;
      target.maps.push(`map ${source} <=> t${targets}${attributes}${this.comment(example)}`);
      this.rules++;
    }
    yield* linesOf(target);
  }
}
