import { UserError } from '../../base/errors';
import { limits } from '../../base/limits';
import { formatCount } from '../../base/wording';
import { printSymbol } from '../../frontend/xrs/print';
import type { SentencePair } from './pair';

/** The words from `start` up to, but not including, `end`. */
export interface WordSpan {
  start: number;
  end: number;
}

export function checkRuleCount(rules: number): void {
  if (rules > limits.rulesPerPair)
    throw new UserError(`The pair gives more than the limit of ${formatCount(limits.rulesPerPair)} rules.`);
}

/** A sentence pair's links, indexed by word for the extractors. */
export class AlignedPair {
  /** For each source word, the positions of the target words linked to it, ascending. `sourcesOf` is the reverse. */
  readonly targetsOf: number[][];
  readonly sourcesOf: number[][];
  private readonly printedTarget: string[];
  private readonly wordNumbers: Int32Array;

  constructor({ source, target, links }: SentencePair) {
    this.targetsOf = source.words.map(() => []);
    this.sourcesOf = target.words.map(() => []);
    for (const [from, to] of links) {
      this.targetsOf[from].push(to);
      this.sourcesOf[to].push(from);
    }
    this.printedTarget = target.words.map(printSymbol);
    this.wordNumbers = new Int32Array(target.words.length);
  }

  /**
   * The smallest target span that is consistent with this source span: no link leaves the two. Undefined if there is
   * none.
   */
  translationOf({ start, end }: WordSpan): WordSpan | undefined {
    let [low, high] = [Infinity, -1];
    for (let at = start; at < end; at++) {
      const targets = this.targetsOf[at];
      if (targets.length > 0) [low, high] = [Math.min(low, targets[0]), Math.max(high, targets.at(-1)!)];
    }
    if (high < 0) return undefined;
    for (let at = low; at <= high; at++) {
      const sources = this.sourcesOf[at];
      if (sources.length > 0 && (sources[0] < start || sources.at(-1)! >= end)) return undefined;
    }
    return { start: low, end: high + 1 };
  }

  /** A rule's target and links, given the positions of its source words and what each of its variables stands for. */
  targetSide(
    sourceWords: readonly number[],
    { start, end }: WordSpan,
    holes: readonly WordSpan[],
  ): { target: string; alignment: string } {
    let target = '';
    for (let at = start, words = 0; at < end;) {
      let hole = holes.length - 1;
      while (hole >= 0 && holes[hole].start !== at) hole--;
      if (at > start) target += ' ';
      target += hole < 0 ? this.printedTarget[at] : (printedVariables[hole] ??= `x${hole + 1}`);
      if (hole < 0) this.wordNumbers[at++] = words++;
      else at = holes[hole].end;
    }
    let alignment = '';
    for (let number = 0; number < sourceWords.length; number++) {
      for (const to of this.targetsOf[sourceWords[number]]) {
        if (alignment !== '') alignment += ' ';
        alignment += printLink(number, this.wordNumbers[to]);
      }
    }
    return { target, alignment };
  }
}

// Cached, since every rule prints some of these.
const printedVariables: string[] = [];
const printedLinks: string[][] = [];

function printLink(from: number, to: number): string {
  return ((printedLinks[from] ??= [])[to] ??= `${from}-${to}`);
}
