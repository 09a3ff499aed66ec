import type { Features, TargetItem } from '../grammar/rule';
import type { RuleRef } from '../grammar/rule-table';

/** One way to make output from the outputs of an edge's tails. */
export interface Step {
  /**
   * `rule`: a rule of the grammar. `copy`: an input word, or a node's children in order, for want of a rule.
   * `join`: bookkeeping that a derivation does not show.
   */
  kind: 'rule' | 'copy' | 'join';
  score: number;
  readonly target: readonly TargetItem[];
  ref?: RuleRef;
  /** Only for a copy; a rule's features are in its table. */
  features?: Features;
}

/** Steps that have the same source side, and so the same tails. They are ranked from 0, best first. */
export interface Bundle {
  /** The score of the best step. */
  readonly best: number;
  readonly size: number;
  scoreAt(rank: number): number;
  /** May make a new object each time: a search looks at far more scores than steps. */
  stepAt(rank: number): Step;
}

/** A hyperedge of the forest, for all the steps of a bundle at once. */
export interface Edge {
  bundle: Bundle;
  /** One per variable, in source order; but a `packed` tail stands for several. */
  tails: readonly ForestNode[];
}

/** All derivations of one label over one stretch of the input. */
export interface ForestNode {
  label: string;
  start: number;
  end: number;
  /** The score of its best derivation. */
  best: number;
  /** May be worked out on first use: a chart has far more edges than a search looks at. */
  readonly edges: readonly Edge[];
  /** The node of the input tree, if a tree was matched. */
  treeNode?: number;
  /**
   * The node is no constituent, but the ways to fill a rule's first variables: it yields their outputs side by
   * side. This keeps the forest cubic in the sentence for rules of any rank.
   */
  packed?: boolean;
  /** Shared by the nodes that reach one another through unary rules. The forest has no other cycles. */
  cycle?: object;
}

export interface Forest {
  root: ForestNode;
  /** False if no derivation covers the input, and `root` joins pieces. */
  complete: boolean;
}

export class ListedBundle implements Bundle {
  readonly best: number;
  readonly size: number;

  constructor(private readonly steps: readonly Step[]) {
    this.best = steps[0].score;
    this.size = steps.length;
  }

  scoreAt(rank: number): number {
    return this.steps[rank].score;
  }

  stepAt(rank: number): Step {
    return this.steps[rank];
  }
}

export function bundleOf(step: Step): Bundle {
  return new ListedBundle([step]);
}

export function stepsIn(bundle: Bundle): Step[] {
  return Array.from({ length: bundle.size }, (_, rank) => bundle.stepAt(rank));
}

export const joinOne = bundleOf({ kind: 'join', score: 0, target: [0] });
export const joinTwo = bundleOf({ kind: 'join', score: 0, target: [0, 1] });
export const joinNone = bundleOf({ kind: 'join', score: 0, target: [] });

export function bestOfEdge({ bundle, tails }: Edge): number {
  let score = bundle.best;
  for (const tail of tails) score += tail.best;
  return score;
}

export function nodeOver(edges: readonly Edge[], label: string, start: number, end: number): ForestNode {
  let best = -Infinity;
  for (const edge of edges) best = Math.max(best, bestOfEdge(edge));
  return { label, start, end, best, edges };
}

/** Several ways to fill the same variables, as one list of tails. */
export function packTails(
  ways: readonly (readonly ForestNode[])[],
  start: number,
  end: number,
): readonly ForestNode[] {
  if (ways.length === 1) return ways[0];
  const edges = ways.map((tails) => ({ bundle: joinNone, tails }));
  return [{ ...nodeOver(edges, '', start, end), packed: true }];
}

/** A node whose edges are found on first use. */
export class LazyNode implements ForestNode {
  packed = false;
  cycle: object | undefined;
  private found: Edge[] | undefined;

  constructor(
    readonly label: string,
    readonly start: number,
    readonly end: number,
    readonly best: number,
    private readonly findEdges: () => Edge[],
  ) {}

  get edges(): Edge[] {
    return (this.found ??= this.findEdges());
  }
}
