import { BestFirst } from '../../../base/best-first';
import type { CheckCancelled } from '../../../base/errors';
import { floatsOf } from '../../grammar/model-data';
import { Opaque, Transparent } from '../../lm/joiner';
import type { Bundle, ForestNode } from '../forest';
import { HypothesisGroup, split, type ContextEstimator } from './hypothesis-group';
import type { CompiledTargets } from './compiled-targets';

/** An edge with the hypotheses of its tails. Each choice of a step, and of a hypothesis for each tail, is a derivation. */
export interface Cube {
  bundle: Bundle;
  node: ForestNode;
  tails: HypothesisGroup[];
  /** What the edge's own words add in a lattice. */
  runScore: number;
}

/** Amounts are in units of the score. */
export interface NodeLimits {
  /** How many hypotheses to make. */
  pops: number;
  /** The beam threshold: how far below the best a hypothesis's priority may be. */
  width: number;
  /** Stands in for an item's join score until that is computed. The higher it is, the more steps are tried. */
  estimatedJoinScore: number;
  /** Keep every derivation of a hypothesis, as a k-best list needs. */
  keepsAllDerivations: boolean;
}

/** `sentence` for a node that is the whole output, and gets its markers. */
type Surroundings = ContextEstimator | 'sentence' | undefined;

/** In pops: a derivation that is recombined into a better one uses up less of the beam than a new hypothesis. */
const costOfRecombination = 0.3;

/** An item is one step with one group for each variable. A search makes very many, so they are packed in one array. */
const enum Item {
  Cube,
  Rank,
  /** The first part of the step's compiled target; 0 until the item is first taken and `open`ed. */
  Target,
  /** Where its groups start in `groups`. */
  Groups,
  /** A float: the language model's change to the score from joining the parts, plus the result's context estimate. */
  JoinScore,
  Size,
}

/**
 * Finds one node's best hypotheses by incremental search (Heafield, Koehn and Lavie 2013). It is cube pruning
 * (Chiang 2007) that moves through groups of hypotheses, so that one bad boundary word costs all of them at once.
 *
 * The best item on the agenda is taken, and one of three things is done with it:
 * - `open` a new item: compile its target, and put the cube's next step on the agenda;
 * - `narrow` an item that has a set of hypotheses for some variable: split that set, to reveal another word;
 * - `complete` an item that has one hypothesis for each variable: make it a hypothesis of this node. That is a pop.
 * After the first two the item is rescored, and is kept in hand for as long as it remains the best.
 */
export class NodeSearch {
  private readonly agenda = new BestFirst<number>();
  private items = new Int32Array(256 * Item.Size);
  private floats = floatsOf(this.items);
  private itemsEnd = 0;
  private groups: HypothesisGroup[] = [];
  private cubes: readonly Cube[] = [];
  private byHash = new Map<number, HypothesisGroup>();
  private hypotheses: HypothesisGroup[] = [];
  private context: ContextEstimator | undefined;
  private isWhole = false;
  /** The priority of the item in hand. */
  private score = -Infinity;
  /** Items below this are pruned: the best hypothesis's priority less the beam's width. */
  private floor = -Infinity;

  constructor(readonly targets: CompiledTargets) {}

  /** Returns the node's hypotheses, highest priority first. */
  run(
    cubes: readonly Cube[],
    limits: NodeLimits,
    surroundings: Surroundings,
    checkCancelled: CheckCancelled,
  ): HypothesisGroup[] {
    const { agenda } = this;
    this.begin(cubes, surroundings);
    for (let cube = 0; cube < cubes.length; cube++) this.offerStep(cube, 0, limits.estimatedJoinScore);
    let { pops } = limits;
    let turns = 0;
    for (let item = this.take(); item >= 0 && pops > 0;) {
      if ((turns++ & 1023) === 0) checkCancelled();
      if (this.items[item + Item.Target] === 0) {
        this.open(item, limits.estimatedJoinScore);
      } else {
        const place = this.leastRevealed(item);
        if (place < 0) {
          pops -= this.complete(item, limits) ? 1 : costOfRecombination;
          item = this.take();
          continue;
        }
        this.narrow(item, place);
      }
      this.score += this.rejoin(item);
      if (this.score < this.floor) item = this.take();
      else if (this.score < agenda.bestScore) item = this.exchange(item);
    }
    // A score that has overflowed cannot be compared, and would spoil all that is built on it.
    return this.hypotheses
      .filter(({ score }) => Number.isFinite(score))
      .sort((a, b) => b.priority - a.priority);
  }

  /** Call after each sentence: the last node's cubes refer to the whole chart, and would keep it in memory. */
  release(): void {
    this.begin([], undefined);
    this.targets.tidy();
  }

  private begin(cubes: readonly Cube[], surroundings: Surroundings): void {
    this.cubes = cubes;
    this.isWhole = surroundings === 'sentence';
    this.context = surroundings === 'sentence' ? undefined : surroundings;
    this.groups = [];
    this.hypotheses = [];
    this.byHash = new Map();
    this.floor = -Infinity;
    this.itemsEnd = 0;
    this.agenda.clear();
  }

  /** The best item, or -1 if none is good enough. */
  private take(): number {
    const { agenda } = this;
    if (agenda.isEmpty || agenda.bestScore < this.floor) return -1;
    this.score = agenda.bestScore;
    return agenda.pop();
  }

  /** Puts back the item in hand, and takes the best. */
  private exchange(item: number): number {
    const { agenda, score } = this;
    const { best } = agenda;
    this.score = agenda.bestScore;
    agenda.replaceBest(item, score);
    return best;
  }

  private addItem(cube: number, rank: number, target: number, joinScore: number): number {
    const item = this.itemsEnd;
    if ((this.itemsEnd += Item.Size) > this.items.length) {
      const old = this.items;
      (this.items = new Int32Array(2 * old.length)).set(old);
      this.floats = floatsOf(this.items);
    }
    const { items } = this;
    items[item + Item.Cube] = cube;
    items[item + Item.Rank] = rank;
    items[item + Item.Target] = target;
    items[item + Item.Groups] = this.groups.length;
    this.floats[item + Item.JoinScore] = joinScore;
    return item;
  }

  private offerStep(cube: number, rank: number, estimatedJoinScore: number): void {
    const { bundle, tails, runScore } = this.cubes[cube];
    let score = bundle.scoreAt(rank) + runScore + Math.fround(estimatedJoinScore);
    for (let at = 0; at < tails.length; at++) score += tails[at].score;
    if (score >= this.floor) this.agenda.push(this.addItem(cube, rank, 0, estimatedJoinScore), score);
  }

  private open(item: number, estimatedJoinScore: number): void {
    const { items, groups } = this;
    const cube = items[item + Item.Cube];
    const rank = items[item + Item.Rank];
    const { bundle, tails } = this.cubes[cube];
    items[item + Item.Target] = this.targets.firstPart(bundle, rank);
    items[item + Item.Groups] = groups.length;
    for (let at = 0; at < tails.length; at++) groups.push(tails[at]);
    if (rank + 1 < bundle.size) this.offerStep(cube, rank + 1, estimatedJoinScore);
  }

  private endOfGroups(item: number): number {
    return this.items[item + Item.Groups] + this.cubes[this.items[item + Item.Cube]].tails.length;
  }

  /** The place in `groups` of the item's set that reveals the fewest words; -1 if each is one hypothesis. */
  private leastRevealed(item: number): number {
    const { groups } = this;
    let place = -1;
    for (let at = this.items[item + Item.Groups], end = this.endOfGroups(item); at < end; at++) {
      if (
        groups[at].backpointers === undefined &&
        (place < 0 || groups[at].revealed < groups[place].revealed)
      )
        place = at;
    }
    return place;
  }

  /** Goes on with the best subset of one of the item's sets, and puts an item for the rest on the agenda. */
  private narrow(item: number, place: number): void {
    const { groups, items } = this;
    const group = groups[place];
    if (group.first === undefined) split(this.targets.joiner.nodes, group);
    const first = group.first!;
    const rest = group.rest!;
    const revealsMore = rest.left !== group.left || rest.right !== group.right || rest.kind !== group.kind;
    let score = this.score - group.score + rest.score;
    this.score += first.score - group.score;
    groups[place] = first;
    if (!revealsMore && score < this.floor) return;
    const other = this.addItem(
      items[item + Item.Cube],
      items[item + Item.Rank],
      items[item + Item.Target],
      this.floats[item + Item.JoinScore],
    );
    for (let at = items[item + Item.Groups], end = this.endOfGroups(item); at < end; at++)
      groups.push(at === place ? rest : groups[at]);
    if (revealsMore) score += this.rejoin(other);
    if (score >= this.floor) this.agenda.push(other, score);
  }

  /** Computes the item's join score from the words now revealed. Returns the change in its priority. */
  private rejoin(item: number): number {
    const { joiner, weight } = this.targets;
    const { context, floats } = this;
    this.join(item, context === undefined ? Opaque : Transparent);
    let joinScore = weight * joiner.score;
    if (context !== undefined) joinScore += context.estimate(joiner.left, joiner.right, joiner.kind);
    const before = floats[item + Item.JoinScore];
    floats[item + Item.JoinScore] = joinScore;
    return floats[item + Item.JoinScore] - before;
  }

  private join(item: number, kind: number): void {
    const { groups, targets, items } = this;
    const { joiner } = targets;
    if (this.isWhole) joiner.beginSentence();
    else joiner.begin(kind);
    targets.join(items[item + Item.Target], groups, items[item + Item.Groups]);
    if (this.isWhole) joiner.addPhrase(targets.sentenceEnd);
  }

  /** Makes the item a hypothesis. False if a derivation with the same boundary words is at least as good. */
  private complete(item: number, { keepsAllDerivations, width }: NodeLimits): boolean {
    const { joiner, weight } = this.targets;
    const { items } = this;
    this.join(item, Transparent);
    const score = this.score - this.floats[item + Item.JoinScore] + weight * joiner.score;
    const hypothesis = this.recombine(joiner.left, this.isWhole ? 0 : joiner.right, joiner.kind);
    const isBetter = score > hypothesis.score;
    if (isBetter || keepsAllDerivations) {
      const { node, bundle } = this.cubes[items[item + Item.Cube]];
      const children = this.groups.slice(items[item + Item.Groups], this.endOfGroups(item));
      const backpointer = { node, bundle, rank: items[item + Item.Rank], children, score };
      if (hypothesis.backpointers && keepsAllDerivations) hypothesis.backpointers.push(backpointer);
      else hypothesis.backpointers = [backpointer];
    }
    if (!isBetter) return false;
    hypothesis.score = score;
    hypothesis.priority = this.score;
    this.floor = Math.max(this.floor, this.score - width);
    return true;
  }

  /** The hypothesis with these boundary words. A new one has the score -Infinity. */
  private recombine(left: number, right: number, kind: number): HypothesisGroup {
    const hash = (Math.imul(left, 0x9e3779b1) ^ (right << 1) ^ kind) & 0x3fffffff;
    const first = this.byHash.get(hash);
    let hypothesis = first;
    while (hypothesis && (hypothesis.left !== left || hypothesis.right !== right || hypothesis.kind !== kind))
      hypothesis = hypothesis.nextInBucket;
    if (hypothesis) return hypothesis;
    hypothesis = new HypothesisGroup(-Infinity, left, right, kind);
    hypothesis.nextInBucket = first;
    this.byHash.set(hash, hypothesis);
    this.hypotheses.push(hypothesis);
    return hypothesis;
  }
}
