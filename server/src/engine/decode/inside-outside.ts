import { stronglyConnected } from '../../base/components';
import type { CheckCancelled } from '../../base/errors';
import type { Edge, ForestNode } from './forest';
import type { Semiring } from './semiring';

/** The value of an edge's own steps, without its tails. */
export type EdgeWeight<Value> = (edge: Edge, head: ForestNode) => Value;

/** One unknown's equation: x[i] = constant + the sum over j of coefficients[j] · x[j]. */
interface Equation<Value> {
  constant: Value;
  coefficients: Map<number, Value>;
}

/**
 * The inside and outside algorithms over any semiring, exact on unary cycles too. They unfold the whole forest under
 * the root, which takes long for a sentence and a large table; so the searches use `ForestNode.best` instead, the
 * Viterbi inside score that is found while the forest is built.
 */
export class InsideOutside<Value> {
  /** For each node under the root, the sum over its derivations. */
  readonly inside = new Map<ForestNode, Value>();
  /** Bottom-up. A component is one node, or the nodes of a unary cycle. */
  private readonly components: ForestNode[][];

  constructor(
    private readonly root: ForestNode,
    private readonly semiring: Semiring<Value>,
    private readonly checkCancelled: CheckCancelled,
    private readonly weightOf: EdgeWeight<Value> = ({ bundle }) => semiring.ofBundle(bundle),
  ) {
    this.components = stronglyConnected([root], ({ edges }) => {
      checkCancelled();
      return edges.flatMap(({ tails }) => tails);
    });
    for (const nodes of this.components) this.addInside(nodes);
  }

  private addInside(nodes: ForestNode[]): void {
    const { semiring, inside } = this;
    const equations = nodes.map(() => this.equationOf(semiring.zero));
    this.visitEdges(nodes, (edge, weight, head, tail) => {
      if (tail !== undefined) return this.addTerm(equations[head], tail, weight);
      for (const node of edge.tails) weight = semiring.times(weight, inside.get(node)!);
      equations[head].constant = semiring.plus(equations[head].constant, weight);
    });
    this.solve(equations).forEach((value, at) => inside.set(nodes[at], value));
  }

  /**
   * For each node, the sum over the root's derivations that have a hole for it. Its inside times its outside is the
   * sum over the derivations that use it, each counted once for each use.
   */
  outside(): Map<ForestNode, Value> {
    const { semiring, inside } = this;
    const outside = new Map([[this.root, semiring.one]]);
    for (const nodes of this.components.toReversed()) {
      const equations = nodes.map((node) => this.equationOf(outside.get(node) ?? semiring.zero));
      this.visitEdges(nodes, (_, weight, head, tail) => {
        if (tail !== undefined) this.addTerm(equations[tail], head, weight);
      });
      const values = this.solve(equations);
      values.forEach((value, at) => outside.set(nodes[at], value));
      this.visitEdges(nodes, ({ tails }, weight, head, tail) => {
        if (tail !== undefined) return;
        tails.forEach((hole, holeAt) => {
          const around = tails.reduce(
            (product, other, at) => (at === holeAt ? product : semiring.times(product, inside.get(other)!)),
            semiring.times(values[head], weight),
          );
          outside.set(hole, semiring.plus(outside.get(hole) ?? semiring.zero, around));
        });
      });
    }
    return outside;
  }

  /** `head` and `tail` are places in the component. `tail` is given only for a unary edge within it. */
  private visitEdges(
    nodes: ForestNode[],
    visit: (edge: Edge, weight: Value, head: number, tail: number | undefined) => void,
  ): void {
    const places = new Map(nodes.map((node, at) => [node, at]));
    nodes.forEach((node, head) => {
      this.checkCancelled();
      for (const edge of node.edges) {
        const tail = edge.tails.length === 1 ? places.get(edge.tails[0]) : undefined;
        visit(edge, this.weightOf(edge, node), head, tail);
      }
    });
  }

  private equationOf(constant: Value): Equation<Value> {
    return { constant, coefficients: new Map() };
  }

  private addTerm({ coefficients }: Equation<Value>, unknown: number, coefficient: Value): void {
    const { plus, zero } = this.semiring;
    coefficients.set(unknown, plus(coefficients.get(unknown) ?? zero, coefficient));
  }

  /** Gaussian elimination, with `star` in place of division: x = a·x + b has the solution star(a)·b. */
  private solve(equations: Equation<Value>[]): Value[] {
    const { plus, times, star, zero } = this.semiring;
    // Rewrites each equation so that it has only later unknowns.
    equations.forEach((equation, own) => {
      this.checkCancelled();
      const { coefficients } = equation;
      for (let earlier = 0; earlier < own; earlier++) {
        const factor = coefficients.get(earlier);
        if (factor === undefined) continue;
        coefficients.delete(earlier);
        equation.constant = plus(equation.constant, times(factor, equations[earlier].constant));
        for (const [unknown, coefficient] of equations[earlier].coefficients)
          this.addTerm(equation, unknown, times(factor, coefficient));
      }
      const loops = star(coefficients.get(own) ?? zero);
      coefficients.delete(own);
      equation.constant = times(loops, equation.constant);
      for (const [unknown, coefficient] of coefficients) coefficients.set(unknown, times(loops, coefficient));
    });
    const values = equations.map(({ constant }) => constant);
    for (let own = values.length - 1; own >= 0; own--) {
      for (const [unknown, coefficient] of equations[own].coefficients)
        values[own] = plus(values[own], times(coefficient, values[unknown]));
    }
    return values;
  }
}
