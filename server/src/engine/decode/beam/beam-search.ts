import { getOrCreate } from '../../../base/collections';
import { stronglyConnected } from '../../../base/components';
import type { CheckCancelled } from '../../../base/errors';
import type { Grammar } from '../../grammar/grammar';
import { joinOne, type Edge, type ForestNode } from '../forest';
import { overflow } from '../scorer';
import { defaultBeam, type SearchOptions } from '../search';
import { NeighbourFinder } from './find-neighbours';
import { Group, groupOf, type Outlook } from './group';
import type { Cube, NodeLimits, NodeSearch } from './node-search';
import { planSearch, type Planned } from './plan';
import { forestOfHypotheses } from './result';
import { withinTableLimits } from './table-limits';

// Chosen on development data. Widths, hopes and losses are in log10 of the model, so that they hold whatever the scale
// of the weights. They are for the default beam, and grow with a wider one.
const draft = { pops: 5, width: 3, hope: 0.5 };
/** A node's width, and its pops, shrink with its loss at these rates. */
const final = { width: 6.5, hope: 4, narrowing: 0.6, thinning: 0.4 };
const plan = { loss: 10, labels: 12 };
/** A sentence has several times as many nodes as its tree, so each gets less of the beam. */
const shareInASentence = 0.25;
/** Longer lists than this are wanted for their own sake, so nothing is cut from them by score. */
const longestPrunedList = 20;
/** About this many pops of plain incremental search find as much as one of ours. */
const popsOfOthersPerOurs = 20;
const mostRoundsOfACycle = 100;

/**
 * Searches a forest bottom-up with the language model (Liu 2006, section 4; Zhou 2008, section 3.2), for every kind of
 * rule. A first, narrow pass shows which words are likely to stand next to each node's. The second pass then keeps the
 * hypotheses that suit those, rather than the ones that look best alone.
 */
export class BeamSearch {
  private readonly beam: number;
  private pops = 0;
  private readonly widening: number;
  private planned = new Map<ForestNode, Planned>();
  private readonly lists = new Map<ForestNode, Group[]>();
  private readonly stacks = new Map<ForestNode, Group>();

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
        Math.max(defaultBeam, Math.ceil((grammar.settings.system?.popLimit ?? 0) / popsOfOthersPerOurs)),
      listed > longestPrunedList ? 2 * listed : listed,
    );
    this.widening = listed > longestPrunedList ? Infinity : Math.max(1, this.beam / defaultBeam);
  }

  private inScore(log10: number): number {
    return Math.abs(this.nodeSearch.templates.weight) * log10;
  }

  private widened(log10: number): number {
    return this.inScore(log10) * Math.sqrt(this.widening) || Infinity;
  }

  /** A forest with a node for each hypothesis, and an edge for each derivation recombined in it. */
  run(root: ForestNode): ForestNode {
    try {
      return forestOfHypotheses(this.findGoal(root), root);
    } finally {
      this.nodeSearch.release();
    }
  }

  private findGoal(root: ForestNode): Group {
    const { beam } = this;
    const { templates } = this.nodeSearch;
    const limits = {
      labels: plan.labels * Math.max(1, beam / defaultBeam),
      ways: Math.ceil(beam / 10),
      loss: this.widened(plan.loss),
    };
    const planned = (this.planned = planSearch(root, limits, this.checkCancelled));
    const tailsOf = (node: ForestNode) => planned.get(node)!.tails.filter((tail) => planned.has(tail));
    // The sentence markers come in one level down, where there is still a choice of rules.
    const wholes = root.edges.every(({ bundle }) => bundle === joinOne) ? tailsOf(root) : [root];
    const isTree = [...planned.keys()].some(({ treeNode }) => treeNode !== undefined);
    this.pops = isTree || this.widening === Infinity ? beam : beam * shareInASentence;
    const bottomUp = stronglyConnected(wholes, tailsOf);

    const draftLimits = {
      pops: Math.min(beam, draft.pops),
      width: this.inScore(draft.width),
      hope: this.inScore(draft.hope),
      keepsAllWays: false,
    };
    for (const nodes of bottomUp) this.fill(nodes, () => draftLimits);
    const neighbours = new NeighbourFinder(planned, this.lists, templates).find(
      bottomUp.toReversed(),
      wholes,
    );
    const isInner = new Set(bottomUp.flat().flatMap(tailsOf));
    for (const nodes of bottomUp.filter(([node]) => isInner.has(node))) {
      this.fill(nodes, (node) => this.finalLimits(neighbours.get(node)!.loss), neighbours);
    }
    const cubes = wholes.flatMap((whole) => this.cubesOf(whole, planned.get(whole)!.edges, this.stacks));
    const [goal] = this.nodeSearch.run(cubes, this.finalLimits(0), 'sentence', this.checkCancelled);
    if (!goal) throw overflow();
    return goal;
  }

  /** A node that is unlikely to be used gets less room. */
  private finalLimits(loss: number): NodeLimits {
    const { stackThreshold } = this.options;
    const width =
      stackThreshold === undefined
        ? Math.max(0, this.widened(final.width) - final.narrowing * Math.min(loss, 1e9))
        : -Math.log(stackThreshold);
    const pops = this.pops * Math.exp((-final.thinning * Math.min(loss, 1e9)) / this.widened(1));
    return { pops: Math.max(pops, 1), width, hope: this.inScore(final.hope), keepsAllWays: this.k > 1 };
  }

  /** The nodes of a unary cycle take turns: each round builds on the last, while that finds something new. */
  private fill(
    nodes: ForestNode[],
    limitsAt: (node: ForestNode) => NodeLimits,
    outlooks?: Map<ForestNode, Outlook>,
  ): void {
    const ngrams = this.nodeSearch.templates.joiner.nodes;
    const isCycle = nodes[0].cycle !== undefined;
    const isInner = ({ tails }: Edge) => isCycle && tails.length === 1 && nodes.includes(tails[0]);
    const kept = new Map<ForestNode, Group[]>();
    let latest = this.stacks;
    for (let round = 0; latest.size > 0 || round === 0; round++) {
      const made = new Map<ForestNode, Group>();
      for (const node of nodes) {
        const [limits, outlook, old] = [limitsAt(node), outlooks?.get(node), kept.get(node)];
        const edges = this.planned.get(node)!.edges.filter((edge) => isInner(edge) === round > 0);
        let fresh = this.nodeSearch.run(
          this.cubesOf(node, edges, latest),
          limits,
          outlook,
          this.checkCancelled,
        );
        if (old) fresh = fresh.filter((found) => this.adds(found, old, limits));
        if (fresh.length === 0) continue;
        kept.set(
          node,
          (old ? old.concat(fresh).sort((a, b) => b.promise - a.promise) : fresh).slice(
            0,
            this.options.stackLimit,
          ),
        );
        if (isCycle && round < mostRoundsOfACycle) made.set(node, groupOf(ngrams, fresh, outlook));
      }
      latest = made;
    }
    for (const [node, found] of kept) {
      const hypotheses = isCycle ? mergeAlike(found, this.k > 1) : found;
      this.lists.set(node, hypotheses);
      this.stacks.set(node, groupOf(ngrams, hypotheses, outlooks?.get(node)));
    }
  }

  private adds(
    { promise, left, right, kind }: Group,
    old: Group[],
    { pops, width, keepsAllWays }: NodeLimits,
  ): boolean {
    if (promise < old[0].promise - width || promise <= (old[Math.ceil(pops) - 1]?.promise ?? -Infinity))
      return false;
    // Another round may repeat an output or make a new one, and only the k-best list can tell which.
    if (keepsAllWays) return true;
    return !old.some(
      (other) =>
        other.left === left &&
        other.right === right &&
        other.kind === kind &&
        other.promise >= promise - 1e-6,
    );
  }

  private cubesOf(node: ForestNode, edges: readonly Edge[], stacks: Map<ForestNode, Group>): Cube[] {
    const cubes: Cube[] = [];
    for (const edge of edges) {
      const tails = edge.tails.map((tail) => stacks.get(tail)!);
      if (tails.every(Boolean)) cubes.push({ bundle: edge.bundle, node, tails });
    }
    return withinTableLimits(cubes, this.options, this.grammar);
  }
}

/** Hypotheses of different rounds are kept apart while a cycle is searched, so that none comes to contain itself. */
function mergeAlike(hypotheses: Group[], keepsAllWays: boolean): Group[] {
  const merged = new Map<string, Group>();
  for (const { score, promise, left, right, kind, ways } of hypotheses) {
    const into = getOrCreate(merged, `${left} ${right} ${kind}`, () =>
      Object.assign(new Group(score, left, right, kind), { promise }),
    );
    if (keepsAllWays || !into.ways) into.ways = [...(into.ways ?? []), ...ways!];
  }
  return [...merged.values()];
}
