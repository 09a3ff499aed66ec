import { getOrCreate } from '../../base/collections';
import { Opaque, Unrevealed, type Joiner, type Phrase } from '../../lm/joiner';
import type { ForestNode } from '../forest';
import { Group, type Outlook } from './group';
import type { Planned } from './plan';
import type { Templates } from './templates';

// Chosen on development data, as are those of beam-search.ts.
const mostNeighbours = 20;
const mostSteps = 15;
const hypothesesOfANeighbour = 3;
/** In log10: how much worse than the best a derivation may be and still count. */
const reach = 4.5;
/** In log10: what a boundary that shows no word yet is expected to lose against the best-fitting one. */
const caution = 0.5;

/** What may stand on one side of a node's words, each with how far the best derivation with it falls short. */
class Side {
  private readonly offers = new Map<number, Group>();
  private best = -Infinity;
  phrases: Group[] = [];
  /** Stands for all neighbours that are not listed. */
  others = -Infinity;
  readonly known = new Map<number, number>();

  offer(key: number, { left, right, kind }: Phrase, score: number): void {
    const old = this.offers.get(key);
    if (!old) this.offers.set(key, new Group(score, left, right, kind));
    else if (score > old.score) old.score = score;
    if (score > this.best) this.best = score;
  }

  settle(span: number): void {
    const sorted = [...this.offers.values()].sort((a, b) => b.score - a.score);
    for (const phrase of sorted) phrase.score -= this.best;
    this.phrases = sorted.slice(0, mostNeighbours);
    this.others = Math.max(sorted[mostNeighbours]?.score ?? -Infinity, sorted.length === 0 ? 0 : -span);
  }
}

/** The likely neighbours of a node's output, and so a guess at how its boundary words will fare. */
export class Neighbours implements Outlook {
  readonly before = new Side();
  readonly after = new Side();
  /** How far the best derivation through the node falls short of the best of all. */
  loss = Infinity;
  private readonly probe: Phrase = { left: 0, right: 0, kind: Opaque };

  constructor(
    private readonly joiner: Joiner,
    private readonly weight: number,
  ) {}

  /** What joining such a phrase to its best-fitting neighbours would add to its score. */
  prospect(left: number, right: number, kind: number): number {
    const { before, after } = this;
    return (
      (before.known.get(2 * left + (kind === Opaque ? 1 : 0)) ?? this.fitBefore(left, kind)) +
      (after.known.get(right) ?? this.fitAfter(right))
    );
  }

  private fitBefore(left: number, kind: number): number {
    const { joiner, before, probe } = this;
    probe.left = left;
    probe.kind = kind === Opaque ? Opaque : Unrevealed;
    let best = before.others;
    for (const phrase of before.phrases) {
      joiner.begin(Opaque);
      joiner.right = phrase.right;
      joiner.addPhrase(probe);
      best = Math.max(best, phrase.score + this.weight * joiner.score);
    }
    if (left === 0 && kind !== Opaque) best -= caution * this.weight;
    before.known.set(2 * left + (kind === Opaque ? 1 : 0), best);
    return best;
  }

  private fitAfter(right: number): number {
    const { joiner, after } = this;
    let best = after.others;
    for (const phrase of after.phrases) {
      joiner.begin(Opaque);
      joiner.right = right;
      joiner.addPhrase(phrase);
      best = Math.max(best, phrase.score + this.weight * joiner.score);
    }
    if (right === 0) best -= caution * this.weight;
    after.known.set(right, best);
    return best;
  }
}

/** The nodes of a unary cycle pass losses to each other, so the one with the least so far goes next (Dijkstra). */
function* inOrderOfLoss(
  components: readonly ForestNode[][],
  neighboursOf: (node: ForestNode) => Neighbours,
): Generator<ForestNode> {
  for (const component of components) {
    for (const waiting = [...component]; waiting.length > 0; yield waiting.pop()!)
      waiting.sort((a, b) => neighboursOf(b).loss - neighboursOf(a).loss || 0);
  }
}

/** Works out each node's neighbours from the top down, given some hypotheses for each from a first, narrow search. */
export function findNeighbours(
  topDown: readonly ForestNode[][],
  wholes: readonly ForestNode[],
  plan: Map<ForestNode, Planned>,
  drafts: Map<ForestNode, Group[]>,
  templates: Templates,
): Map<ForestNode, Neighbours> {
  const { joiner, weight } = templates;
  const span = reach * Math.abs(weight);
  const all = new Map<ForestNode, Neighbours>();
  const neighboursOf = (node: ForestNode) => getOrCreate(all, node, () => new Neighbours(joiner, weight));
  const bestOf = (node: ForestNode) => drafts.get(node)?.[0]?.score ?? -Infinity;
  const offerBefore = (side: Side, phrase: Phrase, score: number) => side.offer(phrase.right, phrase, score);
  const offerAfter = (side: Side, phrase: Phrase, score: number) =>
    side.offer(4 * phrase.left + phrase.kind, phrase, score);

  const bestWhole = Math.max(...wholes.map(bestOf));
  for (const whole of wholes) {
    const own = neighboursOf(whole);
    own.loss = bestWhole - bestOf(whole);
    offerBefore(own.before, templates.sentenceStart, -own.loss);
    offerAfter(own.after, templates.sentenceEnd, -own.loss);
  }

  for (const node of inOrderOfLoss(topDown, neighboursOf)) {
    const own = neighboursOf(node);
    own.before.settle(span);
    own.after.settle(span);
    if (own.loss === Infinity) continue;
    const { edges } = plan.get(node)!;
    const insides = edges.map(({ tails }) => tails.reduce((sum, tail) => sum + bestOf(tail), 0));
    const top = edges.reduce((most, { bundle }, at) => Math.max(most, bundle.best + insides[at]), -Infinity);
    edges.forEach(({ bundle, tails }, at) => {
      if (tails.length === 0 || insides[at] === -Infinity) return;
      const { steps } = bundle;
      const theirs = tails.map(neighboursOf);
      for (let rank = 0; rank < Math.min(mostSteps, steps.length); rank++) {
        const loss = own.loss + top - steps[rank].score - insides[at];
        if (theirs.every((their) => loss > their.loss + span)) break;
        const template = templates.of(steps[rank]);
        template.forEach((part, place) => {
          if (
            typeof part !== 'number' ||
            (tails[part].cycle && tails[part].cycle === node.cycle && theirs[part].loss < Infinity)
          )
            return;
          const their = theirs[part];
          if (loss > their.loss + span) return;
          their.loss = Math.min(their.loss, loss);
          for (const isBefore of [true, false]) {
            const next = template[place + (isBefore ? -1 : 1)];
            const [side, offer] = isBefore ? [their.before, offerBefore] : [their.after, offerAfter];
            if (next === undefined) {
              for (const phrase of (isBefore ? own.before : own.after).phrases)
                offer(side, phrase, phrase.score - loss);
            } else if (typeof next === 'number') {
              const hypotheses = drafts.get(tails[next])!;
              for (const phrase of hypotheses.slice(0, hypothesesOfANeighbour))
                offer(side, phrase, phrase.score - hypotheses[0].score - loss);
            } else {
              offer(side, next, -loss);
            }
          }
        });
      }
    });
  }
  return all;
}
