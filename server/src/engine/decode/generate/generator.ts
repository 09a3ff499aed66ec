import TinyQueue from 'tinyqueue';
import { append } from '../../../base/collections';
import { UserError, type CheckCancelled } from '../../../base/errors';
import { limits } from '../../../base/limits';
import { cite } from '../../../base/wording';
import { seededRandom } from '../../../base/random';
import type { Grammar } from '../../grammar/grammar';
import type { RuleTable } from '../../grammar/rule-table';
import { kindOf, symbolOf, Variable, Word } from '../../grammar/tokens';
import { startValues } from '../agreement/start-values';
import { Slots } from '../chart/slots';
import { AgreeingSampler } from './agreeing-sampler';
import { draw, pairOfRule, type Choices, type Production, type SentencePair } from './productions';

const usualSize = 100;
const attemptsPerSample = 50;
const samplesPerPair = 20;

/** Samples derivations top-down by the rules' probabilities, from the rules that can lead to a sentence. */
export class Generator {
  private readonly slots: Slots;
  private readonly choices = new Map<number, Choices>();

  constructor(
    private readonly grammar: Grammar,
    checkCancelled: CheckCancelled,
  ) {
    this.slots = new Slots(grammar);
    this.settle(
      grammar.tables.flatMap((table) => this.productionsOf(table, checkCancelled)),
      checkCancelled,
    );
  }

  /** Up to `count` distinct pairs: fewer if the grammar hardly has more. */
  pairs(label: string, count: number, seed: number, checkCancelled: CheckCancelled): SentencePair[] {
    const slot = this.slots.of(label);
    if (slot === undefined) throw new UserError(`No rule has the root ${cite(label)}.`);
    const least = this.choices.get(slot)?.smallest.least;
    if (least === undefined)
      throw new UserError(
        `${cite(label)} yields no sentence: none of its rules can have all its variables filled.`,
      );
    if (least > limits.sentenceWords)
      throw new UserError(`Even the smallest derivation of ${cite(label)} is too large to show.`);
    const room = Math.min(Math.max(usualSize, 2 * least), limits.sentenceWords) - least;
    const random = seededRandom(seed);
    const { grammar } = this;
    const agreeing = grammar.morphology && new AgreeingSampler(grammar, this.choices, random, checkCancelled);
    const pairs = new Map<string, SentencePair>();
    for (let samples = 0; pairs.size < count && samples < count * samplesPerPair; samples++) {
      checkCancelled();
      const pair = agreeing
        ? agreeing.pair(slot, startValues(grammar, label), room)
        : this.pair(slot, room, random);
      if (!pair) break;
      pairs.set(JSON.stringify(pair), pair);
    }
    if (pairs.size === 0 && count > 0)
      throw new UserError(
        `${cite(label)} yields no sentence: no derivation was found in which its rules agree.`,
      );
    return [...pairs.values()];
  }

  private pair(slot: number, room: number, random: () => number): SentencePair {
    let derivation: Production[] | undefined;
    for (let attempt = 1; !derivation; attempt++)
      derivation = this.sample(slot, room, random, attempt === attemptsPerSample);
    return pairOf(derivation);
  }

  /**
   * A derivation in pre-order, at most `room` larger than the smallest. One that grows larger is rejected, which
   * keeps the odds between the others; but with `mustEnd` it is finished with the smallest rules.
   */
  private sample(
    top: number,
    room: number,
    random: () => number,
    mustEnd: boolean,
  ): Production[] | undefined {
    const derivation: Production[] = [];
    const pending = [top];
    while (pending.length > 0) {
      const choices = this.choices.get(pending.pop()!)!;
      const { smallest } = choices;
      let chosen = draw(choices, random);
      if (chosen.least - smallest.least > room) {
        if (!mustEnd) return undefined;
        chosen = smallest;
      }
      room -= chosen.least - smallest.least;
      derivation.push(chosen);
      pending.push(...chosen.needs.toReversed());
    }
    return derivation;
  }

  private productionsOf(table: RuleTable, checkCancelled: CheckCancelled): Production[] {
    const { symbols, kind } = table.data;
    const probabilities = this.grammar.probabilities();
    // Every copy of a rule or a mapping has the probability of all copies together.
    const repeatedMaps = new Set(
      kind === 'maps' ? table.repeats().flatMap((copies) => [...copies.subarray(1)]) : [],
    );
    const productions: Production[] = [];
    for (let rule = 0; rule < table.size; rule++) {
      checkCancelled();
      const isRepeat = !probabilities.copies.isFirst(table, rule) || repeatedMaps.has(rule);
      const probability = probabilities.probability(table, rule);
      if (isRepeat || !(probability > 0)) continue;
      const needs: number[] = [];
      let least = 1;
      for (let at = table.sourceStart(rule), end = table.targetStart(rule); at < end; at++) {
        if (kindOf(table.tokenAt(at)) === Word) least++;
        if (kindOf(table.tokenAt(at)) === Variable)
          needs.push(this.slots.of(symbols[symbolOf(table.tokenAt(at))]) ?? -1);
      }
      const fills = this.slots.filledBy(table.root(rule));
      productions.push({ table, rule, probability, fills, needs, least, unsettled: needs.length });
    }
    return productions;
  }

  /** Finds each slot's smallest derivation, smallest first, as Dijkstra's algorithm finds paths. */
  private settle(productions: Production[], checkCancelled: CheckCancelled): void {
    const waiting = new Map<number, Production[]>();
    for (const production of productions)
      for (const slot of production.needs) append(waiting, slot, production);
    const ready = new TinyQueue(
      productions.filter(({ unsettled }) => unsettled === 0),
      (a, b) => a.least - b.least,
    );
    for (let next = ready.pop(); next; next = ready.pop()) {
      checkCancelled();
      for (const slot of next.fills) {
        if (this.choices.has(slot)) continue;
        this.choices.set(slot, { productions: [], bounds: [], smallest: next });
        for (const parent of waiting.get(slot) ?? []) {
          parent.least += next.least;
          if (--parent.unsettled === 0) ready.push(parent);
        }
      }
    }
    for (const production of productions.filter(({ unsettled }) => unsettled === 0)) {
      for (const slot of production.fills) {
        const { productions, bounds } = this.choices.get(slot)!;
        productions.push(production);
        bounds.push((bounds.at(-1) ?? 0) + production.probability);
      }
    }
  }
}

function pairOf(derivation: Production[]): SentencePair {
  const done: SentencePair[] = [];
  for (const production of derivation.toReversed()) {
    const children = production.needs.map(() => done.pop()!);
    done.push(pairOfRule(production, children));
  }
  return done[0];
}
