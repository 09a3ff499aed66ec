import type { Diagnostic } from '../../../base/diagnostic';
import { IntList } from '../../../base/growable';
import { rangeOnLine } from '../../../base/range';
import { formatNumber } from '../../../base/wording';
import type { Format } from '../../formats/format';
import { RuleDetails } from '../../../engine/grammar/rule-details';
import { RuleTable } from '../../../engine/grammar/rule-table';
import type { TableData } from '../../../engine/grammar/table-data';
import { closeToken, kindOf, symbolOf, Variable } from '../../../engine/grammar/tokens';
import { mostOutlinedFeatures } from './outline';

/** What `CrossRuleChecker` needs to know of a batch of rules. It is small, and the same whichever thread read them. */
export interface Digest {
  lines: Int32Array;
  /** Four per rule: the 64-bit hashes of its source and of its target. */
  hashes: Int32Array;
  /** Two per rule: P(target | source) and P(source | target) as the file gives them, or 0. */
  probabilities: Float32Array;
  /** One per rule: its numbers of scores and of counts, and whether it is a tree rule, packed by `layoutOf`. */
  layouts: Int32Array;
  diagnostics: Diagnostic[];
  /** The rules that are the first to have some feature, for the table's outline. */
  withNewFeature: number[];
}

export function layoutOf(denseScores: number, sideCounts: number, isTree: boolean): number {
  return (denseScores << 3) | (sideCounts << 1) | Number(isTree);
}

export function readLayout(layout: number): { scores: number; sideCounts: number; isTree: boolean } {
  return { scores: layout >> 3, sideCounts: (layout >> 1) & 3, isTree: (layout & 1) === 1 };
}

const sides = ['source', 'target'] as const;
/** Scores and counts are printed to about six digits, and fractional counts are summed from rounded ones. */
const tolerance = 0.005;

/** Digests the batches of one table. They share a vocabulary, which only grows. */
export class Digester {
  /** The counts and features of the current rule. */
  private readonly details = new RuleDetails();
  private readonly symbolHashes = new IntList();
  private readonly isDense = new IntList();
  private readonly isSeenAsFeature = new IntList();
  private featuresSeen = 0;
  /** By the number of dense scores: the symbols of the two conditional probabilities. */
  private conditionals: Int32Array[] = [];

  constructor(private readonly format: Format) {}

  private learn(symbols: string[]): void {
    for (let symbol = this.isDense.length; symbol < symbols.length; symbol++) {
      const text = symbols[symbol];
      let [a, b] = [0x811c9dc5 | 0, 0x1b873593];
      for (let at = 0; at < text.length; at++) {
        a = mix(a, text.charCodeAt(at), 0x85ebca6b);
        b = mix(b, text.charCodeAt(at), 0xc2b2ae35);
      }
      this.symbolHashes.push(a);
      this.symbolHashes.push(b);
      const isDense = this.format.isDense?.(text) === true;
      this.isDense.push(Number(isDense));
      this.isSeenAsFeature.push(0);
      if (isDense) this.conditionals = [];
    }
  }

  digest(data: TableData): Digest {
    const table = RuleTable.of(data);
    const { tokens } = data;
    const size = data.lines.length;
    this.learn(data.symbols);
    const digest: Digest = {
      lines: data.lines.slice(),
      hashes: new Int32Array(4 * size),
      probabilities: new Float32Array(2 * size),
      layouts: new Int32Array(size),
      diagnostics: [],
      withNewFeature: [],
    };
    const [isDense, isSeen] = [this.isDense.values, this.isSeenAsFeature.values];
    for (let rule = 0; rule < size; rule++) {
      this.hash(tokens, table.sourceStart(rule), table.targetStart(rule), false, digest.hashes, 4 * rule);
      this.hash(tokens, table.targetStart(rule), table.targetEnd(rule), true, digest.hashes, 4 * rule + 2);
      const { featureNames, counts } = this.details.read(data, rule);
      let dense = 0;
      const seenBefore = this.featuresSeen;
      for (let at = 0; at < featureNames.length; at++) {
        const feature = featureNames.values[at];
        dense += isDense[feature];
        this.featuresSeen += 1 - isSeen[feature];
        isSeen[feature] = 1;
      }
      if (this.featuresSeen > seenBefore && seenBefore < mostOutlinedFeatures)
        digest.withNewFeature.push(rule);
      const known = (counts[1] > 0 ? 1 : 0) + (counts[2] > 0 ? 1 : 0);
      digest.layouts[rule] = layoutOf(dense, known, table.shape(rule) === 'tree');
      this.checkProbabilities(data, rule, dense, digest);
    }
    return digest;
  }

  private hash(
    tokens: Int32Array,
    from: number,
    to: number,
    isTarget: boolean,
    into: Int32Array,
    place: number,
  ): void {
    const symbolHashes = this.symbolHashes.values;
    let a = 0x27d4eb2f;
    let b = 0x165667b1;
    for (let at = from; at < to; at++) {
      const token = tokens[at];
      const kind = kindOf(token);
      const isPlain = token === closeToken || (isTarget && kind === Variable);
      a = mix(a, isPlain ? token : (symbolHashes[2 * symbolOf(token)] + kind) | 0, 0x85ebca6b);
      b = mix(b, isPlain ? token : (symbolHashes[2 * symbolOf(token) + 1] + kind) | 0, 0xc2b2ae35);
    }
    into[place] = mix(a, b, 0x9e3779b1);
    into[place + 1] = mix(b, 0, 0x9e3779b1);
  }

  /** Where a probability and the counts disagree, the lower goes into the sums, so that one mistake gets one diagnostic. */
  private checkProbabilities(
    table: TableData,
    rule: number,
    dense: number,
    { probabilities, diagnostics }: Digest,
  ): void {
    const { symbols } = table;
    const { counts, lacksCount, featureValues } = this.details;
    const conditionals = (this.conditionals[dense] ??= this.findConditionals(symbols, dense));
    let message: string | undefined;
    for (let side = 0; side < 2; side++) {
      const whole = lacksCount ? NaN : counts[1 + side];
      const ratio = counts[0] / whole;
      const at = this.details.placeOf(conditionals[side]);
      // The conditional probabilities of every format are held as natural logarithms.
      const stated = at >= 0 ? Math.exp(featureValues.values[at]) : NaN;
      probabilities[2 * rule + side] = (ratio < stated ? (ratio > 1 ? 0 : ratio) : stated) || 0;
      if (!(whole > 0)) continue;
      if (ratio > 1 + tolerance) {
        message ??= `The rule's count, ${counts[0]}, is more than that of its ${sides[side]}, ${whole}.`;
      } else if (Math.abs(stated - ratio) > tolerance * ratio) {
        const counted = `${counts[0]} / ${whole} = ${formatNumber(ratio)}`;
        message ??= `${symbols[conditionals[side]]} stands for ${formatNumber(stated)}, but the counts give ${counted}.`;
      }
    }
    if (message)
      diagnostics.push({
        path: table.path,
        range: rangeOnLine(table.lines[rule], 0, 0),
        code: 'count-mismatch',
        message,
      });
  }

  private findConditionals(symbols: string[], dense: number): Int32Array {
    const isGiven = (side: string) => (text: string, symbol: number) =>
      this.isDense.values[symbol] === 1 && this.format.meaningOf?.(text, dense)?.given === side;
    return Int32Array.from(sides, (side) => symbols.findIndex(isGiven(side)));
  }
}

export function mix(hash: number, value: number, multiplier: number): number {
  const product = Math.imul(hash ^ value, multiplier);
  return product ^ (product >>> 15);
}
