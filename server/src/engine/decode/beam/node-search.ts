import type { CheckCancelled } from '../../../base/errors';
import { floatsOf } from '../../grammar/model-data';
import { Opaque, Transparent } from '../../lm/joiner';
import type { Bundle, ForestNode } from '../forest';
import { Agenda } from './agenda';
import { Group, split, type Outlook } from './group';
import { noPart, Part, type Templates } from './templates';

/** An edge's steps over the hypotheses of their variables. */
export interface Cube {
  bundle: Bundle;
  node: ForestNode;
  tails: Group[];
}

/** Amounts are in units of the score. */
export interface NodeLimits {
  /** How many hypotheses to make. */
  pops: number;
  /** How far below the best a hypothesis may score. */
  width: number;
  /** What a step is expected to gain when its words are joined to its variables'. */
  hope: number;
  /** Keep every derivation of a hypothesis, as a k-best list needs. */
  keepsAllWays: boolean;
}

/** `sentence` for a node that is the whole output, and gets its markers. */
type Surroundings = Outlook | 'sentence' | undefined;

/** A derivation that is recombined with a better one uses up less of the beam than one that adds something. */
const costOfRepeat = 0.3;

/** An item is one step over one group for each variable. A search makes very many, so they are runs of numbers. */
const enum Item {
  Cube,
  Rank,
  /** 0 until the item is first taken; until then `Joining` is only a hope. */
  Template,
  /** Where its groups start in `groups`. */
  Groups,
  /** A float: the part of its score that comes from joining the groups, and from the prospects of the result. */
  Joining,
  Size,
}

/**
 * Finds one node's best hypotheses by incremental search (Heafield, Koehn and Lavie 2013). It is cube pruning
 * (Chiang 2007) that moves through groups of hypotheses, so that one bad boundary word costs all of them at once.
 */
export class NodeSearch {
  private readonly agenda = new Agenda();
  private items = new Int32Array(256 * Item.Size);
  private floats = floatsOf(this.items);
  private itemsEnd = 0;
  private groups: Group[] = [];
  private cubes: readonly Cube[] = [];
  private byHash = new Map<number, Group>();
  private hypotheses: Group[] = [];
  private outlook: Outlook | undefined;
  private isWhole = false;
  /** That of the item in hand. */
  private score = -Infinity;
  private floor = -Infinity;

  constructor(readonly templates: Templates) {}

  /** The most promising first. */
  run(
    cubes: readonly Cube[],
    limits: NodeLimits,
    surroundings: Surroundings,
    checkCancelled: CheckCancelled,
  ): Group[] {
    const { agenda } = this;
    this.begin(cubes, surroundings);
    for (let cube = 0; cube < cubes.length; cube++) this.offerStep(cube, 0, limits.hope);
    let { pops } = limits;
    let turns = 0;
    for (let item = this.take(); item >= 0 && pops > 0;) {
      if ((turns++ & 1023) === 0) checkCancelled();
      if (this.items[item + Item.Template] === 0) {
        this.open(item, limits.hope);
      } else {
        const place = this.leastShown(item);
        if (place < 0) {
          pops -= this.complete(item, limits) ? 1 : costOfRepeat;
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
      .sort((a, b) => b.promise - a.promise);
  }

  /** After a sentence. What the last node left here leads to the whole chart, which would stay in memory. */
  release(): void {
    this.begin([], undefined);
    this.templates.tidy();
  }

  private begin(cubes: readonly Cube[], surroundings: Surroundings): void {
    this.cubes = cubes;
    this.isWhole = surroundings === 'sentence';
    this.outlook = surroundings === 'sentence' ? undefined : surroundings;
    this.groups = [];
    this.hypotheses = [];
    this.byHash = new Map();
    this.floor = -Infinity;
    this.itemsEnd = this.agenda.size = 0;
  }

  /** The best item, or -1 if none is good enough. */
  private take(): number {
    const { agenda } = this;
    if (agenda.size === 0 || agenda.bestScore < this.floor) return -1;
    const item = agenda.best;
    this.score = agenda.bestScore;
    agenda.removeBest();
    return item;
  }

  /** Puts back the item in hand, and takes the best. */
  private exchange(item: number): number {
    const { agenda, score } = this;
    const { best } = agenda;
    this.score = agenda.bestScore;
    agenda.replaceBest(item, score);
    return best;
  }

  private addItem(cube: number, rank: number, template: number, joining: number): number {
    const item = this.itemsEnd;
    if ((this.itemsEnd += Item.Size) > this.items.length) {
      const old = this.items;
      (this.items = new Int32Array(2 * old.length)).set(old);
      this.floats = floatsOf(this.items);
    }
    const { items } = this;
    items[item + Item.Cube] = cube;
    items[item + Item.Rank] = rank;
    items[item + Item.Template] = template;
    items[item + Item.Groups] = this.groups.length;
    this.floats[item + Item.Joining] = joining;
    return item;
  }

  private offerStep(cube: number, rank: number, hope: number): void {
    const { bundle, tails } = this.cubes[cube];
    let score = bundle.scoreAt(rank) + Math.fround(hope);
    for (let at = 0; at < tails.length; at++) score += tails[at].score;
    if (score >= this.floor) this.agenda.push(this.addItem(cube, rank, 0, hope), score);
  }

  private open(item: number, hope: number): void {
    const { items, groups } = this;
    const cube = items[item + Item.Cube];
    const rank = items[item + Item.Rank];
    const { bundle, tails } = this.cubes[cube];
    items[item + Item.Template] = this.templates.of(bundle, rank);
    items[item + Item.Groups] = groups.length;
    for (let at = 0; at < tails.length; at++) groups.push(tails[at]);
    if (rank + 1 < bundle.size) this.offerStep(cube, rank + 1, hope);
  }

  private endOfGroups(item: number): number {
    return this.items[item + Item.Groups] + this.cubes[this.items[item + Item.Cube]].tails.length;
  }

  /** The place in `groups` of the item's set that shows the fewest words; -1 if each is one hypothesis. */
  private leastShown(item: number): number {
    const { groups } = this;
    let place = -1;
    for (let at = this.items[item + Item.Groups], end = this.endOfGroups(item); at < end; at++) {
      if (groups[at].ways === undefined && (place < 0 || groups[at].shown < groups[place].shown)) place = at;
    }
    return place;
  }

  /** Goes on with the best part of one of the item's sets, and puts the rest back. */
  private narrow(item: number, place: number): void {
    const { groups, items } = this;
    const group = groups[place];
    if (group.first === undefined) split(this.templates.joiner.nodes, group);
    const first = group.first!;
    const rest = group.rest!;
    const showsMore = rest.left !== group.left || rest.right !== group.right || rest.kind !== group.kind;
    let score = this.score - group.score + rest.score;
    this.score += first.score - group.score;
    groups[place] = first;
    if (!showsMore && score < this.floor) return;
    const other = this.addItem(
      items[item + Item.Cube],
      items[item + Item.Rank],
      items[item + Item.Template],
      this.floats[item + Item.Joining],
    );
    for (let at = items[item + Item.Groups], end = this.endOfGroups(item); at < end; at++)
      groups.push(at === place ? rest : groups[at]);
    if (showsMore) score += this.rejoin(other);
    if (score >= this.floor) this.agenda.push(other, score);
  }

  /** Returns what that changes in the item's score. */
  private rejoin(item: number): number {
    const { joiner, weight } = this.templates;
    const { outlook, floats } = this;
    this.join(item, outlook === undefined ? Opaque : Transparent);
    let joining = weight * joiner.score;
    if (outlook !== undefined) joining += outlook.prospect(joiner.left, joiner.right, joiner.kind);
    const before = floats[item + Item.Joining];
    floats[item + Item.Joining] = joining;
    return floats[item + Item.Joining] - before;
  }

  private join(item: number, kind: number): void {
    const { groups, templates, items } = this;
    const { joiner } = templates;
    const parts = templates.parts.values;
    const firstGroup = items[item + Item.Groups];
    if (this.isWhole) joiner.beginSentence();
    else joiner.begin(kind);
    for (let at = items[item + Item.Template]; parts[at] !== noPart; at += Part.Size) {
      const head = parts[at];
      const group = head < 0 ? groups[firstGroup + ~head] : undefined;
      if (group === undefined) joiner.add(head >> 2, parts[at + Part.Right], head & 3);
      else joiner.add(group.left, group.right, group.kind);
    }
    if (this.isWhole) joiner.addPhrase(templates.sentenceEnd);
  }

  /** False if a derivation with the same boundary words is at least as good. */
  private complete(item: number, { keepsAllWays, width }: NodeLimits): boolean {
    const { joiner, weight } = this.templates;
    const { items } = this;
    this.join(item, Transparent);
    const score = this.score - this.floats[item + Item.Joining] + weight * joiner.score;
    const hypothesis = this.recombine(joiner.left, this.isWhole ? 0 : joiner.right, joiner.kind);
    const isBetter = score > hypothesis.score;
    if (isBetter || keepsAllWays) {
      const { node, bundle } = this.cubes[items[item + Item.Cube]];
      const children = this.groups.slice(items[item + Item.Groups], this.endOfGroups(item));
      const way = { node, bundle, rank: items[item + Item.Rank], children, score };
      if (hypothesis.ways && keepsAllWays) hypothesis.ways.push(way);
      else hypothesis.ways = [way];
    }
    if (!isBetter) return false;
    hypothesis.score = score;
    hypothesis.promise = this.score;
    this.floor = Math.max(this.floor, this.score - width);
    return true;
  }

  private recombine(left: number, right: number, kind: number): Group {
    const hash = (Math.imul(left, 0x9e3779b1) ^ (right << 1) ^ kind) & 0x3fffffff;
    const first = this.byHash.get(hash);
    let hypothesis = first;
    while (hypothesis && (hypothesis.left !== left || hypothesis.right !== right || hypothesis.kind !== kind))
      hypothesis = hypothesis.sibling;
    if (hypothesis) return hypothesis;
    hypothesis = new Group(-Infinity, left, right, kind);
    hypothesis.sibling = first;
    this.byHash.set(hash, hypothesis);
    this.hypotheses.push(hypothesis);
    return hypothesis;
  }
}
