import type { Binding } from '../grammar/morphology/resolved-rule';
import type { Features, TargetItem } from '../grammar/rule';
import type { RuleRef } from '../grammar/rule-table';
import type { Arc } from '../input/lattice';

/** An arc of the input, with the score of its features. */
export interface ScoredArc extends Required<Arc> {
  score: number;
  /** How many positions it spanned before they were renumbered. */
  length: number;
}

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
  /** The text that each stem or open class of the rule's source side matched, in order. */
  sourceForms?: readonly string[];
  /** Set once the forms of a rule with braces are chosen: the values that those leave possible. */
  binding?: Binding;
  /** A copy's features, or what a rule's forms add to those in its table. */
  features?: Features;
  /** The word of the input that a step without a rule takes. */
  arc?: ScoredArc;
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
  /** One per variable, in source order; but a `packed` tail stands for several, and a run for none. */
  tails: readonly ForestNode[];
}

export interface Cycle {
  /** Empty rules may join all the labels of a span. A search should then look only at the nodes that it needs. */
  isLarge?: boolean;
}

/** All derivations of one label over one stretch of the input. */
export interface ForestNode {
  label: string;
  /** Positions of the input, which in a lattice do not count words. */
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
  /**
   * A packed node that fills no variable: the paths of a lattice that spell some of a rule's words. It only adds their
   * score.
   */
  isRun?: boolean;
  /** Shared by the nodes that reach one another through unary or empty rules. The forest has no other cycles. */
  cycle?: Cycle;
  /** The unary edges that were left out of `edges`, because going round their cycle would raise the score. */
  edgesLeftOut?: () => Edge[];
  /** If the forest is split by the values of params: the node of the same label and span that this is a part of. */
  unsplit?: ForestNode;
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

/** Whether the first tail stands for variables that have yet to be unpacked. No later tail can. */
export function startsPacked(tails: readonly ForestNode[]): boolean {
  return tails.length > 0 && tails[0].packed === true && !tails[0].isRun;
}

/** Tails with one node for each variable. */
export interface UnpackedTails {
  tails: readonly ForestNode[];
  /** The best score of the runs that were among them. */
  runScore: number;
}

export function withoutRuns(tails: readonly ForestNode[]): UnpackedTails {
  if (!tails.some(({ isRun }) => isRun)) return { tails, runScore: 0 };
  const runScore = tails.reduce((score, { isRun, best }) => (isRun ? score + best : score), 0);
  return { tails: tails.filter(({ isRun }) => !isRun), runScore };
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
  cycle: Cycle | undefined;
  declare edgesLeftOut?: () => Edge[];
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
