// The beam search finds a forest's best derivations under the language model, for every kind of rule (Liu 2006,
// section 4; Zhou 2008, section 3.2). The model scores words across the borders of rules, so a node has no single best
// derivation. It has hypotheses: the best derivation for each pair of boundaries (first and last words) that the model
// can tell apart. Derivations with the same state (those boundaries, and the phrase's `kind` in lm/joiner.ts) are
// recombined into one hypothesis.
//
// Read ../forest.ts first. An edge has tails (its child nodes) and a bundle of steps (rules with one source side, best
// first). In this folder, `rank` is a step's place in its bundle.
//
// `BeamSearch.run` goes through five stages:
// 1. Plan (plan.ts). From the root down, pick the nodes and edges worth searching, by the forest's own scores. Those
//    already count each rule's own words (compiled-targets.ts). The rest of the lazy forest is never unfolded.
// 2. First pass. From the leaves up, find a few hypotheses for each planned node.
// 3. Neighbours (find-neighbours.ts). From the root down, use those to work out which words are likely to stand before
//    and after each node's output, and each node's loss: how far the best derivation through it is below the best of all.
// 4. Second pass. From the leaves up again, with the full beam, which narrows as a node's loss grows. Hypotheses are now
//    ranked by priority: their score plus a context estimate, which is what they would gain next to those likely
//    neighbours (neighbours.ts). Estimates only decide what is kept; they are no part of a final score.
// 5. Result (result.ts). The hypotheses become a new forest, from which `KBest` reads the translations.
//
// Both passes search one node at a time with `NodeSearch` (node-search.ts), a kind of cube pruning. It takes each
// tail's hypotheses as a tree of groups that share boundary words (hypothesis-group.ts), and has `Joiner`
// (lm/joiner.ts) score the words where a rule's target meets them. Each hypothesis that it makes counts as one "pop",
// and a derivation that is recombined into a better one as a fraction of a pop.

import { getOrCreate } from '../../../base/collections';
import { stronglyConnected } from '../../../base/components';
import type { CheckCancelled } from '../../../base/errors';
import type { Grammar } from '../../grammar/grammar';
import { joinOne, type Edge, type ForestNode } from '../forest';
import { overflow } from '../scorer';
import { defaultBeam, type SearchOptions } from '../search';
import { NeighbourFinder } from './find-neighbours';
import { HypothesisGroup, groupOf, type ContextEstimator } from './hypothesis-group';
import type { Cube, NodeLimits, NodeSearch } from './node-search';
import { planSearch, type Planned, type PlannedEdge } from './plan';
import { forestOfHypotheses } from './result';
import { withinTableLimits } from './table-limits';

// Chosen on development data. All but counts and rates are in log10 of the model, so that they hold whatever the scale
// of the weights. They are for the default beam, and grow with a wider one.
const firstPass = { pops: 5, width: 3, estimatedJoinScore: 0.5 };
/** A node's width, and its pops, shrink with its loss at these rates. */
const secondPass = { width: 6.5, estimatedJoinScore: 4, narrowing: 0.6, thinning: 0.4 };
const planLimits = { loss: 10, labels: 12 };
/** A sentence has several times as many nodes as its tree, so each gets less of the beam. */
const shareInASentence = 0.25;
/** For a longer k-best list neither the plan nor the second pass prunes by score, or the list would come out short. */
const longestPrunedList = 20;
/** Converts another decoder's pop limit: about this many of its pops find as much as one of ours. */
const foreignPopsPerPop = 20;
const mostRoundsOfACycle = 100;

/** The search of one input's forest. */
export class BeamSearch {
  private readonly beam: number;
  private pops = 0;
  /** How many times wider than the default the beam is; Infinity turns off pruning by score. */
  private readonly widening: number;
  private planned = new Map<ForestNode, Planned>();
  /** Each node's hypotheses from the latest pass: as a list, best first, and as the root of their tree of groups. */
  private readonly hypotheses = new Map<ForestNode, HypothesisGroup[]>();
  private readonly groups = new Map<ForestNode, HypothesisGroup>();

  constructor(
    private readonly grammar: Grammar,
    private readonly nodeSearch: NodeSearch,
    private readonly k: number,
    private readonly options: SearchOptions,
    private readonly checkCancelled: CheckCancelled,
  ) {
    const listed = options.keepsBeam ? 1 : k;
    this.beam = Math.max(
      options.beam ??
        Math.max(defaultBeam, Math.ceil((grammar.settings.system?.popLimit ?? 0) / foreignPopsPerPop)),
      listed > longestPrunedList ? 2 * listed : listed,
    );
    this.widening = listed > longestPrunedList ? Infinity : Math.max(1, this.beam / defaultBeam);
  }

  private toScore(log10: number): number {
    return Math.abs(this.nodeSearch.targets.weight) * log10;
  }

  private widened(log10: number): number {
    return this.toScore(log10) * Math.sqrt(this.widening) || Infinity;
  }

  /** A forest with a node for each hypothesis, and an edge for each derivation recombined in it. */
  run(root: ForestNode): ForestNode {
    try {
      return forestOfHypotheses(this.findGoal(root), root);
    } finally {
      this.nodeSearch.release();
    }
  }

  /** Stages 1 to 4. The goal is the one hypothesis in which all derivations of the whole sentence are recombined. */
  private findGoal(root: ForestNode): HypothesisGroup {
    const { beam } = this;
    const { targets } = this.nodeSearch;
    const limits = {
      labels: planLimits.labels * Math.max(1, beam / defaultBeam),
      unpackings: Math.ceil(beam / 10),
      loss: this.widened(planLimits.loss),
    };
    const planned = (this.planned = planSearch(root, limits, this.checkCancelled));
    const tailsOf = (node: ForestNode) => planned.get(node)!.tails.filter((tail) => planned.has(tail));
    // A root that only joins whole-sentence nodes is skipped, so that <s> and </s> are scored while rules are chosen.
    const wholes = root.edges.every(({ bundle }) => bundle === joinOne) ? tailsOf(root) : [root];
    const isTree = [...planned.keys()].some(({ treeNode }) => treeNode !== undefined);
    this.pops = isTree || this.widening === Infinity ? beam : beam * shareInASentence;
    const bottomUp = stronglyConnected(wholes, tailsOf);

    const firstPassLimits = {
      pops: Math.min(beam, firstPass.pops),
      width: this.toScore(firstPass.width),
      estimatedJoinScore: this.toScore(firstPass.estimatedJoinScore),
      keepsAllDerivations: false,
    };
    for (const nodes of bottomUp) this.searchComponent(nodes, () => firstPassLimits);
    const neighbours = new NeighbourFinder(planned, this.hypotheses, targets).find(
      bottomUp.toReversed(),
      wholes,
    );
    const isInner = new Set(bottomUp.flat().flatMap(tailsOf));
    for (const nodes of bottomUp.filter(([node]) => isInner.has(node))) {
      this.searchComponent(nodes, (node) => this.secondPassLimits(neighbours.get(node)!.loss), neighbours);
    }
    const cubes = wholes.flatMap((whole) => this.cubesOf(whole, planned.get(whole)!.edges, this.groups));
    const [goal] = this.nodeSearch.run(cubes, this.secondPassLimits(0), 'sentence', this.checkCancelled);
    if (!goal) throw overflow();
    return goal;
  }

  /** A node with a greater loss is less likely to be used, so it gets a narrower beam. */
  private secondPassLimits(loss: number): NodeLimits {
    const { stackThreshold } = this.options;
    const width =
      stackThreshold === undefined
        ? Math.max(0, this.widened(secondPass.width) - secondPass.narrowing * Math.min(loss, 1e9))
        : -Math.log(stackThreshold);
    const pops = this.pops * Math.exp((-secondPass.thinning * Math.min(loss, 1e9)) / this.widened(1));
    return {
      pops: Math.max(pops, 1),
      width,
      estimatedJoinScore: this.toScore(secondPass.estimatedJoinScore),
      keepsAllDerivations: this.k > 1,
    };
  }

  /**
   * Searches one node, or all the nodes of one unary cycle. A cycle is searched in rounds: the first takes the edges from
   * outside it, and each later one applies its unary edges to the last round's new hypotheses, until there are none.
   */
  private searchComponent(
    nodes: ForestNode[],
    limitsAt: (node: ForestNode) => NodeLimits,
    contexts?: Map<ForestNode, ContextEstimator>,
  ): void {
    const ngrams = this.nodeSearch.targets.joiner.nodes;
    const isCycle = nodes[0].cycle !== undefined;
    const isInner = ({ tails }: Edge) => isCycle && tails.length === 1 && nodes.includes(tails[0]);
    const kept = new Map<ForestNode, HypothesisGroup[]>();
    let latest = this.groups;
    for (let round = 0; latest.size > 0 || round === 0; round++) {
      const newGroups = new Map<ForestNode, HypothesisGroup>();
      for (const node of nodes) {
        const [limits, context, old] = [limitsAt(node), contexts?.get(node), kept.get(node)];
        const edges = this.planned.get(node)!.edges.filter((edge) => isInner(edge) === round > 0);
        let fresh = this.nodeSearch.run(
          this.cubesOf(node, edges, latest),
          limits,
          context,
          this.checkCancelled,
        );
        if (old) fresh = fresh.filter((found) => this.isWorthKeeping(found, old, limits));
        if (fresh.length === 0) continue;
        kept.set(
          node,
          (old ? old.concat(fresh).sort((a, b) => b.priority - a.priority) : fresh).slice(
            0,
            this.options.stackLimit,
          ),
        );
        if (isCycle && round < mostRoundsOfACycle) newGroups.set(node, groupOf(ngrams, fresh, context));
      }
      latest = newGroups;
    }
    for (const [node, found] of kept) {
      const hypotheses = isCycle ? mergeAlike(found, this.k > 1) : found;
      this.hypotheses.set(node, hypotheses);
      this.groups.set(node, groupOf(ngrams, hypotheses, contexts?.get(node)));
    }
  }

  /** Whether a hypothesis from a later round of a cycle is worth keeping beside the `old` ones. */
  private isWorthKeeping(
    { priority, left, right, kind }: HypothesisGroup,
    old: HypothesisGroup[],
    { pops, width, keepsAllDerivations }: NodeLimits,
  ): boolean {
    if (priority < old[0].priority - width || priority <= (old[Math.ceil(pops) - 1]?.priority ?? -Infinity))
      return false;
    // Another round may repeat an output or make a new one, and only the k-best list can tell which.
    if (keepsAllDerivations) return true;
    return !old.some(
      (other) =>
        other.left === left &&
        other.right === right &&
        other.kind === kind &&
        other.priority >= priority - 1e-6,
    );
  }

  private cubesOf(
    node: ForestNode,
    edges: readonly PlannedEdge[],
    groups: Map<ForestNode, HypothesisGroup>,
  ): Cube[] {
    const cubes: Cube[] = [];
    for (const edge of edges) {
      const tails = edge.tails.map((tail) => groups.get(tail)!);
      if (tails.every(Boolean)) cubes.push({ bundle: edge.bundle, node, tails, runScore: edge.runScore });
    }
    return withinTableLimits(cubes, this.options, this.grammar);
  }
}

/** Hypotheses of different rounds are kept apart while a cycle is searched, so that none comes to contain itself. */
function mergeAlike(hypotheses: HypothesisGroup[], keepsAllDerivations: boolean): HypothesisGroup[] {
  const merged = new Map<string, HypothesisGroup>();
  for (const { score, priority, left, right, kind, backpointers } of hypotheses) {
    const into = getOrCreate(merged, `${left} ${right} ${kind}`, () =>
      Object.assign(new HypothesisGroup(score, left, right, kind), { priority }),
    );
    if (keepsAllDerivations || !into.backpointers)
      into.backpointers = [...(into.backpointers ?? []), ...backpointers!];
  }
  return [...merged.values()];
}
