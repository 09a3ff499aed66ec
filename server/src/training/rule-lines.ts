import { sum } from '../base/collections';
import { estimateRules, type EstimatedRule, type Pruning } from './extract/estimate';
import type { ByteString, Tally } from './extract/tally';
import { TallySorter, mergeRuns } from './tally-runs';
import { printAttributes } from '../frontend/xrs/print';
import type { CountSetup } from './pair-counter';

/** The lines of an extracted grammar. It counts the rules as it goes. */
export class RuleLines implements Iterable<ByteString> {
  rules = 0;

  constructor(
    private readonly tallies: Iterable<Tally>,
    private readonly setup: CountSetup,
    private readonly pruning: Pruning,
  ) {}

  *[Symbol.iterator](): Iterator<ByteString> {
    const { method, binarize, treebank, wordPairs } = this.setup.settings;
    if (this.setup.settings.textStatement) yield this.setup.settings.textStatement;
    if (treebank) yield 'treebank';
    if (binarize !== 'none') yield `binarize ${binarize}`;
    if (method === 'hiero') yield 'glue';
    const groups = estimateRules(this.tallies, this.pruning, wordPairs);
    if (method === 'tables') return yield* this.tables(groups);
    for (const group of groups) {
      this.rules += group.length;
      for (const rule of group)
        yield `${rule.source} ->${rule.target === '' ? '' : ' '}${rule.target}${rule.ending}`;
    }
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
      for (const rule of group)
        byTarget.add({
          key: [rule.target, name, rule.ending].join('\t'),
          count: rule.count,
          seen: 1,
          example: '',
        });
    }

    let target: { text: string; count: number; maps: string[] } | undefined;
    const linesOf = (of: typeof target) =>
      of ? [row('target', `t${targets}`, of.text, of.count), ...of.maps] : [];
    for (const { key, count } of mergeRuns(folder, byTarget.finish())) {
      const [text, source, tail] = key.split('\t');
      if (target?.text !== text) {
        yield* linesOf(target);
        target = { text, count: 0, maps: [] };
        targets++;
      }
      target.count += count;
      target.maps.push(`map ${source} <=> t${targets}${tail}`);
      this.rules++;
    }
    yield* linesOf(target);
  }
}
