import { BestFirst } from '../../base/best-first';
import type { CheckCancelled } from '../../base/errors';
import { Opaque, Transparent } from '../../lm/joiner';
import type { ForestNode, Step } from '../forest';
import { Group, split, type Outlook } from './group';
import type { Template, Templates } from './templates';

/** Steps with one source side, best first, over the hypotheses of their variables. */
export interface Cube {
  node: ForestNode;
  steps: readonly Step[];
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

/** A derivation that is recombined with a better one uses up less of the beam than one that adds something. */
const costOfRepeat = 0.3;

/** One step over one group for each variable. */
class Item {
  constructor(
    public score: number,
    /** The part of the score that comes from joining the groups, and from the prospects of the result. */
    public joining: number,
    readonly cube: Cube,
    readonly rank: number,
    /** Missing until the item is first taken; until then `joining` is only a hope. */
    public template: Template | undefined,
    public groups: Group[],
  ) {}
}

/**
 * Finds one node's best hypotheses by incremental search (Heafield, Koehn and Lavie 2013). It is cube pruning
 * (Chiang 2007) that moves through groups of hypotheses, so that one bad boundary word costs all of them at once.
 */
export class NodeSearch {
  private readonly queue = new BestFirst<Item>();
  private readonly byHash = new Map<number, Group>();
  private readonly hypotheses: Group[] = [];
  private floor = -Infinity;

  /** `surroundings` is `sentence` for a node that is the whole output, and gets its markers. */
  constructor(
    private readonly templates: Templates,
    private readonly limits: NodeLimits,
    private readonly surroundings: Outlook | 'sentence' | undefined,
  ) {}

  /** The most promising first. */
  run(cubes: readonly Cube[], checkCancelled: CheckCancelled): Group[] {
    const { queue } = this;
    for (const cube of cubes) this.offerStep(cube, 0);
    let { pops } = this.limits;
    let turns = 0;
    for (let item = queue.pop(); item && item.score >= this.floor && pops > 0;) {
      if ((turns++ & 1023) === 0) checkCancelled();
      const place = item.template ? leastShown(item.groups) : -1;
      if (item.template && place < 0) {
        pops -= this.complete(item) ? 1 : costOfRepeat;
        item = queue.pop();
        continue;
      }
      if (item.template) this.narrow(item, place);
      else this.open(item);
      if (item.score < queue.bestScore) item = item.score >= this.floor ? queue.swap(item) : queue.pop();
    }
    return this.hypotheses.sort((a, b) => b.promise - a.promise);
  }

  private offerStep(cube: Cube, rank: number): void {
    const { hope } = this.limits;
    let score = cube.steps[rank].score + hope;
    for (const tail of cube.tails) score += tail.score;
    if (score >= this.floor) this.queue.push(new Item(score, hope, cube, rank, undefined, cube.tails));
  }

  private open(item: Item): void {
    const { cube, rank } = item;
    if (rank + 1 < cube.steps.length) this.offerStep(cube, rank + 1);
    item.template = this.templates.of(cube.steps[rank]);
    this.rejoin(item);
  }

  /** Goes on with the best part of one of the item's sets, and puts the rest back. */
  private narrow(item: Item, place: number): void {
    const { groups } = item;
    const group = groups[place];
    if (!group.first) split(this.templates.joiner, group);
    const first = group.first!;
    const rest = group.rest!;
    const other = new Item(
      item.score - group.score + rest.score,
      item.joining,
      item.cube,
      item.rank,
      item.template,
      replaced(groups, place, rest),
    );
    if (rest.left !== group.left || rest.right !== group.right || rest.kind !== group.kind)
      this.rejoin(other);
    if (other.score >= this.floor) this.queue.push(other);
    if (groups === item.cube.tails) item.groups = replaced(groups, place, first);
    else groups[place] = first;
    item.score += first.score - group.score;
    this.rejoin(item);
  }

  private rejoin(item: Item): void {
    const { joiner, weight } = this.templates;
    const { surroundings } = this;
    const hasOutlook = typeof surroundings === 'object';
    this.join(item, hasOutlook ? Transparent : Opaque);
    let joining = weight * joiner.score;
    if (hasOutlook) joining += surroundings.prospect(joiner.left, joiner.right, joiner.kind);
    item.score += joining - item.joining;
    item.joining = joining;
  }

  private join({ template, groups }: Item, kind: number): void {
    const { joiner, sentenceEnd } = this.templates;
    const isWhole = this.surroundings === 'sentence';
    if (isWhole) joiner.beginSentence();
    else joiner.begin(kind);
    for (let at = 0; at < template!.length; at++) {
      const part = template![at];
      joiner.addPhrase(typeof part === 'number' ? groups[part] : part);
    }
    if (isWhole) joiner.addPhrase(sentenceEnd);
  }

  /** False if a derivation with the same boundary words is at least as good. */
  private complete(item: Item): boolean {
    const { joiner, weight } = this.templates;
    const { cube, rank, groups } = item;
    this.join(item, Transparent);
    const score = item.score - item.joining + weight * joiner.score;
    const hypothesis = this.recombine(
      joiner.left,
      this.surroundings === 'sentence' ? 0 : joiner.right,
      joiner.kind,
    );
    const isBetter = score > hypothesis.score;
    if (isBetter || this.limits.keepsAllWays) {
      const way = { node: cube.node, step: cube.steps[rank], children: groups, score };
      if (hypothesis.ways && this.limits.keepsAllWays) hypothesis.ways.push(way);
      else hypothesis.ways = [way];
    }
    if (!isBetter) return false;
    hypothesis.score = score;
    hypothesis.promise = item.score;
    this.floor = Math.max(this.floor, item.score - this.limits.width);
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

/** Most rules have one or two variables, and a literal is much quicker than a copy. */
function replaced(groups: Group[], place: number, group: Group): Group[] {
  if (groups.length === 1) return [group];
  if (groups.length === 2) return place === 0 ? [group, groups[1]] : [groups[0], group];
  return groups.with(place, group);
}

/** The set that shows the fewest words; -1 if each group is one hypothesis. */
function leastShown(groups: readonly Group[]): number {
  let place = -1;
  for (let at = 0; at < groups.length; at++) {
    if (!groups[at].ways && (place < 0 || groups[at].shown < groups[place].shown)) place = at;
  }
  return place;
}
