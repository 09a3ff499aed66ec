// Makes a forest agree. The chart and the tree matcher know only labels. This pass splits each of their nodes by the
// values that its derivations leave possible, and keeps only the edges whose tails agree.
//
// Once a rule's forms are chosen, its params are independent of one another. So the state of a derivation is one set of
// values for each param, and it follows from the states of its children. Each derivation, with its choice of forms,
// therefore occurs in the result just once.
//
// Two things keep the result small. A node is split only by the params that the rule above it asks about. And a rule's
// variables are combined from left to right, through a packed node for each binding of what is still needed.

import { append, getOrCreate } from '../../../base/collections';
import { stronglyConnected } from '../../../base/components';
import { UserError, type CheckCancelled } from '../../../base/errors';
import type { Morphology } from '../../grammar/morphology/morphology';
import type { Values } from '../../grammar/morphology/params';
import type { Binding } from '../../grammar/morphology/resolved-rule';
import { bestOfEdge, joinNone, type Bundle, type Edge, type ForestNode } from '../forest';
import type { Inflector, Variant } from './inflector';
import { asksNothing, boundParams, keyOf, type Pattern, type PatternVariable } from './pattern';
import { settleCycles, type OpenNode } from './settle-cycles';

/** The derivations of a node that have one state. */
interface Part {
  /** Of a packed node, its rule's binding so far. Of a constituent, one layer: its values. */
  binding: Binding;
  node: OpenNode;
}

/** A node to split: a constituent by the params that are `asked`, or a packed node for the rules of one pattern. */
interface Task {
  node: ForestNode;
  asked: Values;
  pattern: Pattern;
  /** How many variables a packed node fills. */
  filled: number;
  parts: Map<Values | string, Part>;
  /** Set while it waits for the tasks below it. */
  uses?: Use[];
  isSolved: boolean;
}

/** An edge of a task's node, for the rules of one pattern. */
interface Use {
  edge: Edge;
  pattern: Pattern;
  /** Undefined under a packed node. */
  variants: readonly Variant[] | undefined;
  /** For each tail but a run: its task and, if it fills one variable, what the pattern says of that. */
  tails: ({ task: Task; variable?: PatternVariable } | undefined)[];
}

/** One way to fill the first variables of a rule. */
interface Way {
  binding: Binding;
  tails: readonly ForestNode[];
}

// In tries to fit two states together. What is kept costs memory, and so counts for more.
const mostWork = 60_000_000;
const workOfAnEdge = 20;
const workOfAStep = 300;

/** Splits the nodes of one input's forest. */
export class Splitter {
  private readonly morphology: Morphology;
  private readonly tasks = new Map<ForestNode, Map<Values | Pattern, Task>>();
  /** The packed nodes made in the latest round of a cycle. */
  private packed: OpenNode[] = [];
  private work = 0;

  constructor(
    private readonly inflector: Inflector,
    /** True if no rule with braces or forms can occur in the node's derivations. Its edges are then never looked at. */
    private readonly isPlain: (node: ForestNode) => boolean,
    private readonly checkCancelled: CheckCancelled,
  ) {
    this.morphology = inflector.morphology;
  }

  /**
   * The derivations of a constituent that agree throughout, and whose top may have one of `values`. They are in one
   * node, or in none, unless `values` tells them apart.
   */
  agreeing(node: ForestNode, values: Values = this.morphology.any): ForestNode[] {
    const { morphology } = this;
    const top = this.taskOf(node, boundParams(morphology.params, values));
    const below = (task: Task) => {
      const unsolved: Task[] = [];
      for (const { tails } of (task.uses = this.usesOf(task)))
        for (const tail of tails) if (tail?.task.isSolved === false) unsolved.push(tail.task);
      return unsolved;
    };
    if (!top.isSolved) for (const tasks of stronglyConnected([top], below)) this.solve(tasks);
    return [...top.parts.values()]
      .filter(({ binding }) => morphology.isPossible(binding[0] & values))
      .map((part) => part.node);
  }

  private taskOf(node: ForestNode, asked: Values, pattern = asksNothing, filled = 0): Task {
    const tasks = getOrCreate(this.tasks, node, () => new Map());
    return getOrCreate(tasks, node.packed ? pattern : asked, () => {
      const task: Task = { node, asked, pattern, filled, parts: new Map(), isSolved: this.isPlain(node) };
      const { any } = this.morphology;
      if (task.isSolved) task.parts.set(any, { binding: [any], node: node as OpenNode });
      return task;
    });
  }

  private usesOf({ node, asked, pattern, filled }: Task): Use[] {
    const edges = node.edgesLeftOut ? [...node.edges, ...node.edgesLeftOut()] : node.edges;
    if (node.packed) return edges.map((edge) => this.useOf(edge, pattern, undefined, filled));
    const uses: Use[] = [];
    for (const edge of edges) {
      for (const group of this.inflector.variantsOf(edge.bundle, asked, () => this.spend(workOfAStep)))
        uses.push(this.useOf(edge, group.pattern, group.variants, group.pattern.variables.length));
    }
    return uses;
  }

  /** `filled` is the number of variables that the edge's tails fill. */
  private useOf(edge: Edge, pattern: Pattern, variants: Use['variants'], filled: number): Use {
    this.spend(workOfAnEdge);
    const tails = edge.tails.toReversed().map((tail) => {
      if (tail.isRun) return undefined;
      if (tail.packed) return { task: this.taskOf(tail, 0n, pattern, filled) };
      const variable = pattern === asksNothing ? undefined : pattern.variables[--filled];
      return { task: this.taskOf(tail, variable?.asked ?? 0n), variable };
    });
    return { edge, pattern, variants, tails: tails.reverse() };
  }

  /** One task, or all those of one cycle. A cycle is gone round until it gives no new state. */
  private solve(tasks: readonly Task[]): void {
    const [first] = tasks;
    const isCycle =
      tasks.length > 1 || first.uses!.some(({ tails }) => tails.some((tail) => tail?.task === first));
    if (isCycle) this.solveCycle(tasks);
    else for (const use of first.uses!) this.addEdges(first, use);
    for (const task of tasks) [task.uses, task.isSolved] = [undefined, true];
  }

  private solveCycle(tasks: readonly Task[]): void {
    const nodes = () => tasks.flatMap(({ parts }) => Array.from(parts.values(), ({ node }) => node));
    for (let known = -1; known < nodes().length;) {
      known = nodes().length;
      this.packed = [];
      for (const node of nodes()) node.edges = [];
      for (const task of tasks) for (const use of task.uses!) this.addEdges(task, use);
    }
    settleCycles([...nodes(), ...this.packed], (edges) => this.spend(edges));
  }

  private addEdges(task: Task, use: Use): void {
    const { morphology } = this;
    const forgotten = morphology.any & ~task.asked;
    for (const { binding, tails } of this.waysOf(use, task.node.start)) {
      if (!use.variants) this.addEdge(task, binding, use.edge.bundle, tails);
      for (const variant of use.variants ?? []) {
        this.spend(1);
        if (!binding.every((values, layer) => morphology.isPossible(values & variant.binding[layer])))
          continue;
        const values = variant.binding[0] & (binding.at(0) ?? morphology.any);
        this.addEdge(task, [values | forgotten], variant.bundle(), tails);
      }
    }
  }

  private addEdge(
    { node: unsplit, parts }: Task,
    binding: Binding,
    bundle: Bundle,
    tails: Way['tails'],
  ): void {
    const { node } = getOrCreate(parts, keyOf(binding), () => {
      const { label, start, end, treeNode, packed } = unsplit;
      return { binding, node: { label, start, end, best: -Infinity, edges: [], treeNode, packed, unsplit } };
    });
    this.attach(node, { bundle, tails });
  }

  private attach(node: OpenNode, edge: Edge): void {
    this.spend(workOfAnEdge);
    node.edges.push(edge);
    node.best = Math.max(node.best, bestOfEdge(edge));
  }

  /** The ways to take a part of each tail so that they agree with one another. */
  private waysOf({ edge, pattern, tails }: Use, start: number): Way[] {
    let ways: Way[] = [{ binding: pattern.free, tails: [] }];
    tails.forEach((tail, at) => {
      const unsplit = edge.tails[at];
      const parts = [...(tail?.task.parts.values() ?? [])];
      if (!tail) ways = ways.map(({ binding, tails }) => ({ binding, tails: [...tails, unsplit] }));
      else if (unsplit.packed) ways = parts.map(({ binding, node }) => ({ binding, tails: [node] }));
      else ways = this.fill(this.pack(ways, start, unsplit.start), tail.variable, parts);
    });
    return ways;
  }

  private fill(ways: readonly Way[], variable: PatternVariable | undefined, parts: readonly Part[]): Way[] {
    const longer: Way[] = [];
    for (const way of ways) {
      for (const {
        binding: [values],
        node,
      } of parts) {
        const binding = variable
          ? this.morphology
              .narrow(way.binding, variable, values)
              ?.map((layer, at) => layer | variable.forgotten[at])
          : way.binding;
        this.spend(binding ? workOfAnEdge : 1);
        if (binding) longer.push({ binding, tails: [...way.tails, node] });
      }
    }
    return longer;
  }

  /** One way for each binding. */
  private pack(ways: Way[], start: number, end: number): Way[] {
    if (ways.length < 2) return ways;
    const byBinding = new Map<Values | string, Way[]>();
    for (const way of ways) append(byBinding, keyOf(way.binding), way);
    return Array.from(byBinding.values(), (alike) => {
      if (alike.length === 1) return alike[0];
      const node: OpenNode = { label: '', start, end, best: -Infinity, edges: [], packed: true };
      for (const { tails } of alike) this.attach(node, { bundle: joinNone, tails });
      this.packed.push(node);
      return { binding: alike[0].binding, tails: [node] };
    });
  }

  /** Counts work towards the limit, and checks for cancellation now and then. */
  private spend(amount: number): void {
    if (this.work >> 14 !== (this.work += amount) >> 14) this.checkCancelled();
    if (this.work > mostWork) {
      throw new UserError(
        'This input has too many combinations of values and forms to check for agreement. ' +
          'Try a part of it, or its tree, or name values in the rules that leave many forms open.',
      );
    }
  }
}
