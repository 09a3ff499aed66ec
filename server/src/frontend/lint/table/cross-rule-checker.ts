import { addTo } from '../../../base/collections';
import type { Code, Diagnostic } from '../../../base/diagnostic';
import { HashRecords } from '../../../base/hash-records';
import { rangeOnLine } from '../../../base/range';
import { formatNumber, plural } from '../../../base/wording';
import type { FormatName } from '../../formats/grammar-file';
import { mix, readLayout, type Digest } from './digest';

const mostMass = 1.005;
/** Marks a sum that has been reported. */
const reported = -Infinity;

const highOfRule = (sourceHigh: number, targetLow: number) =>
  mix(sourceHigh, Math.imul(targetLow, 0x2c1b3c6d), 0x85ebca6b);
const lowOfRule = (sourceLow: number, targetHigh: number) =>
  mix(sourceLow, Math.imul(targetHigh, 0x297a2d39), 0xc2b2ae35);

/**
 * The checks between the rules of one extracted table. It remembers rules by 64-bit hashes alone: among 25
 * million, two different rules are taken for the same in about one file of 30,000.
 */
export class CrossRuleChecker {
  /** For each rule, the line where it first occurs. */
  private readonly rules = new HashRecords(1);
  /** For each source side, the sum of P(target | source) and the line where it first occurs. */
  private readonly sources = new HashRecords(2);
  /** For each target side, the sum of P(source | target). */
  private readonly targets = new HashRecords(1);
  private usualLayout: number | undefined;
  private isMixed = false;
  private lastSourceHigh = 0;
  private lastSourceLow = 0;
  private diagnostics: Diagnostic[] = [];

  constructor(
    private readonly path: string,
    private readonly format: FormatName,
  ) {}

  private report(code: Code, line: number, message: string, relatedLine?: number): void {
    const { path } = this;
    const related =
      relatedLine === undefined
        ? undefined
        : [{ path, range: rangeOnLine(relatedLine, 0, 0), message: 'It first stands here.' }];
    this.diagnostics.push({ path, range: rangeOnLine(line, 0, 0), code, message, related });
  }

  /** Takes the table's batches in order. */
  add({ lines, hashes, probabilities, layouts, diagnostics }: Digest): Diagnostic[] {
    const { rules, sources, targets } = this;
    this.diagnostics = diagnostics;
    if (lines.length > 0) this.usualLayout ??= commonest(layouts);
    this.prefetch(hashes);
    const needsAdjacency = this.format === 'travatar';
    for (let rule = 0; rule < lines.length; rule++) {
      const line = lines[rule];
      const sourceHigh = hashes[4 * rule];
      const sourceLow = hashes[4 * rule + 1];
      const targetHigh = hashes[4 * rule + 2];
      const targetLow = hashes[4 * rule + 3];
      if (layouts[rule] >> 1 !== this.usualLayout! >> 1) this.reportLayout(line, layouts[rule]);
      if (((layouts[rule] ^ this.usualLayout!) & 1) === 1) this.reportMixedShapes(line);

      let at = rules.find(highOfRule(sourceHigh, targetLow), lowOfRule(sourceLow, targetHigh));
      const isNew = rules.isNew;
      if (isNew) rules.ints[at] = line;
      else
        this.report('duplicate-rule', line, `This rule repeats line ${rules.ints[at] + 1}.`, rules.ints[at]);

      const startsRun = sourceHigh !== this.lastSourceHigh || sourceLow !== this.lastSourceLow;
      const checksRun = needsAdjacency && (layouts[rule] & 1) === 1;
      this.lastSourceHigh = sourceHigh;
      this.lastSourceLow = sourceLow;
      if (checksRun || probabilities[2 * rule] > 0) {
        at = sources.find(sourceHigh, sourceLow);
        if (sources.isNew) sources.ints[at + 1] = line;
        else if (checksRun && startsRun) this.reportSplit(line, sources.ints[at + 1]);
        if (isNew && (sources.floats[at] += probabilities[2 * rule]) > mostMass)
          this.reportMass(line, 'source', sources.floats, at);
      }
      if (isNew && probabilities[2 * rule + 1] > 0) {
        at = targets.find(targetHigh, targetLow);
        if ((targets.floats[at] += probabilities[2 * rule + 1]) > mostMass)
          this.reportMass(line, 'target', targets.floats, at);
      }
    }
    return this.diagnostics;
  }

  private prefetch(hashes: Int32Array): void {
    const { rules, sources, targets } = this;
    for (let at = 0; at < hashes.length; at += 4) {
      rules.prefetch(highOfRule(hashes[at], hashes[at + 3]), lowOfRule(hashes[at + 1], hashes[at + 2]));
      sources.prefetch(hashes[at], hashes[at + 1]);
      targets.prefetch(hashes[at + 2], hashes[at + 3]);
    }
  }

  private reportLayout(line: number, layout: number): void {
    const [own, usual] = [layout, this.usualLayout!].map(readLayout);
    // Moses does not read the counts, and its glue rules have none.
    if (own.scores === usual.scores && this.format === 'moses' && own.sideCounts === 0) return;
    const message =
      own.scores === usual.scores
        ? `The rule has ${own.sideCounts < usual.sideCounts ? 'fewer' : 'more'} counts than the other rules of the file.`
        : `The rule has ${plural(own.scores, 'score')} where the other rules of the file have ${usual.scores}.`;
    // A rule of cdec's may name the scores that it has, and the others are then 0.
    const isLegal = this.format === 'cdec' && own.scores < usual.scores;
    this.report(isLegal ? 'missing-score' : 'score-count', line, message);
  }

  private reportMixedShapes(line: number): void {
    if (this.isMixed || (this.format !== 'travatar' && this.format !== 'cdec')) return;
    this.isMixed = true;
    const message =
      'This file has both tree rules and string rules, and its decoder reads only one kind from a file.';
    this.report('breaks-decoder', line, message);
  }

  private reportSplit(line: number, firstLine: number): void {
    const message = `Line ${firstLine + 1} has this source side too, with others between. Travatar's default store keeps only the last run of such rules; sort the file.`;
    this.report('split-source', line, message, firstLine);
  }

  private reportMass(line: number, given: 'source' | 'target', sums: Float32Array, at: number): void {
    const name = given === 'source' ? 'P(target | source)' : 'P(source | target)';
    this.report(
      'probability-mass',
      line,
      `With this rule, ${name} adds up to ${formatNumber(sums[at])} over the rules with its ${given}, which is more than 1.`,
    );
    sums[at] = reported;
  }
}

function commonest(layouts: Int32Array): number {
  const counts = new Map<number, number>();
  for (const layout of layouts.subarray(0, 500)) addTo(counts, layout, 1);
  return [...counts].reduce((most, next) => (next[1] > most[1] ? next : most))[0];
}
