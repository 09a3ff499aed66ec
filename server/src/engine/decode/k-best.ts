import TinyQueue from 'tinyqueue';
import { getOrCreate } from '../../base/collections';
import type { CheckCancelled } from '../../base/errors';
import { bestOfEdge, type Cycle, type Edge, type ForestNode, type Step } from './forest';

/** One derivation of a node. */
export interface Derivation {
  node: ForestNode;
  step: Step;
  /** One per variable, in source order. */
  children: Derivation[];
  score: number;
  text: string;
}

interface Candidate {
  list: NodeList;
  edge: Edge;
  /** Which derivation of each tail it uses, and last, which step of the bundle. Missing if the best of all. */
  ranks: number[] | undefined;
  score: number;
  /** How far it falls short of its node's best, which makes the candidates of a cycle's nodes comparable. */
  loss: number;
  /** Breaks ties the same way on every run. */
  age: number;
}

/** A candidate whose score cannot be known until a tail has one more derivation. */
interface Successor {
  list: NodeList;
  edge: Edge;
  ranks: number[];
}

interface Agenda {
  candidates: TinyQueue<Candidate>;
  /** The candidate last taken. Its successors are not made until more is asked for. */
  taken: Candidate | undefined;
}

/** The derivations of one node found so far, best first. */
interface NodeList {
  node: ForestNode;
  agenda: Agenda;
  found: Derivation[];
  /** The outputs found. Made only for a second derivation, since hashing a concatenated string copies it. */
  seen: Set<string> | undefined;
  /** Successors in the same cycle that need this node's next derivation. */
  waiting: Successor[];
}

type Request = [list: NodeList, rank: number];

/**
 * Lazy k-best (Huang and Chiang 2005, algorithm 3) that keeps only distinct strings at each node (Huang 2006,
 * section 5.2). The nodes of a cycle share one agenda, since each may need the others' next derivation.
 */
export class KBest {
  private readonly lists = new Map<ForestNode, NodeList>();
  private readonly agendas = new Map<Cycle, Agenda>();
  private age = 0;

  constructor(
    private readonly k: number,
    private readonly checkCancelled: CheckCancelled,
  ) {}

  of(root: ForestNode): Derivation[] {
    const list = this.listOf(root);
    const requests: Request[] = [[list, this.k - 1]];
    while (requests.length > 0) {
      this.checkCancelled();
      const request = requests[requests.length - 1];
      if (this.isAnswered(request)) {
        requests.pop();
      } else {
        const needed = this.work(request[0].agenda);
        if (needed) requests.push(needed);
      }
    }
    return list.found.slice(0, this.k);
  }

  private isAnswered([list, rank]: Request): boolean {
    const { found, agenda } = list;
    return rank < found.length || this.isFull(list) || (agenda.candidates.length === 0 && !agenda.taken);
  }

  /** k distinct outputs of a constituent give k distinct outputs in any context, so no more are ever needed. */
  private isFull({ node, found }: NodeList): boolean {
    return found.length >= this.k && !node.packed;
  }

  /** Takes one step on an agenda, or says which derivation of a lower node it needs first. */
  private work(agenda: Agenda): Request | undefined {
    const candidate = agenda.taken ?? agenda.candidates.peek()!;
    const { tails } = candidate.edge;
    const ranks = (candidate.ranks ??= new Array<number>(tails.length + 1).fill(0));
    if (!agenda.taken) {
      const { list, edge } = candidate;
      const { cycle } = list.node;
      let awaited: ForestNode | undefined;
      for (let at = 0; at < tails.length; at++) {
        if (cycle && tails[at].cycle === cycle) {
          if (!this.lists.get(tails[at])?.found.length) awaited = tails[at];
          continue;
        }
        const request: Request = [this.listOf(tails[at]), ranks[at]];
        if (!this.isAnswered(request)) return request;
      }
      agenda.candidates.pop();
      if (awaited) {
        this.listOf(awaited).waiting.push({ list, edge, ranks });
        return undefined;
      }
      this.accept(candidate, ranks);
      agenda.taken = candidate;
      return undefined;
    }
    // Raising only the last raised place, or a later one, reaches every vector of ranks exactly once.
    const firstRaised = Math.max(
      0,
      ranks.findLastIndex((rank) => rank > 0),
    );
    for (let at = firstRaised; at < tails.length; at++) {
      const request: Request = [this.listOf(tails[at]), ranks[at] + 1];
      if (request[0].agenda !== agenda && !this.isAnswered(request)) return request;
    }
    agenda.taken = undefined;
    for (let at = firstRaised; at < ranks.length; at++) {
      this.offer({ list: candidate.list, edge: candidate.edge, ranks: ranks.with(at, ranks[at] + 1) });
    }
    return undefined;
  }

  private offer(successor: Successor): void {
    const { list, edge, ranks } = successor;
    const rank = ranks[edge.tails.length];
    if (rank >= edge.bundle.size || this.isFull(list)) return;
    let score = edge.bundle.scoreAt(rank);
    for (let at = 0; at < edge.tails.length; at++) {
      const tail = this.listOf(edge.tails[at]);
      if (ranks[at] >= tail.found.length) {
        if (tail.agenda === list.agenda) tail.waiting.push(successor);
        return;
      }
      score += tail.found[ranks[at]].score;
    }
    list.agenda.candidates.push({ list, edge, ranks, score, loss: list.node.best - score, age: this.age++ });
  }

  private accept({ list, edge, score }: Candidate, ranks: number[]): void {
    const { node, found } = list;
    if (this.isFull(list)) return;
    const children = edge.tails.flatMap((tail, at) => {
      const child = this.listOf(tail).found[ranks[at]];
      return tail.packed ? child.children : child;
    });
    const step = edge.bundle.stepAt(ranks[edge.tails.length]);
    const text = node.packed ? sideBySide(children) : outputOf(step, children);
    if (found.length > 0) {
      list.seen ??= new Set([found[0].text]);
      if (list.seen.has(text)) return;
      list.seen.add(text);
    }
    // Rounding must not let a later derivation outscore an earlier one.
    found.push({ node, step, children, text, score: Math.min(score, found.at(-1)?.score ?? Infinity) });
    for (const successor of list.waiting.splice(0)) this.offer(successor);
  }

  private listOf(node: ForestNode): NodeList {
    return this.lists.get(node) ?? this.open(node);
  }

  /** Puts the best candidate of each edge on the agenda, for this node and those that a small unary cycle leads to. */
  private open(first: ForestNode): NodeList {
    const { cycle } = first;
    const agenda = cycle ? getOrCreate(this.agendas, cycle, newAgenda) : newAgenda();
    const members: NodeList[] = [];
    const member = (node: ForestNode) =>
      getOrCreate(this.lists, node, () => {
        members.push({ node, agenda, found: [], seen: undefined, waiting: [] });
        return members[members.length - 1];
      });
    member(first);
    for (const list of members) {
      const { node } = list;
      for (const edge of node.edges) {
        const tail = cycle && !cycle.isLarge && edge.tails.length === 1 ? edge.tails[0] : undefined;
        if (tail && tail.cycle === cycle && member(tail).found.length === 0) {
          member(tail).waiting.push({ list, edge, ranks: [0, 0] });
        } else {
          const score = bestOfEdge(edge);
          agenda.candidates.push({
            list,
            edge,
            ranks: undefined,
            score,
            loss: node.best - score,
            age: this.age++,
          });
        }
      }
    }
    return members[0];
  }
}

function newAgenda(): Agenda {
  const candidates = new TinyQueue<Candidate>([], (a, b) => a.loss - b.loss || a.age - b.age);
  return { candidates, taken: undefined };
}

/** A packed node's output: its children's outputs kept apart, since a rule may yet reorder them. */
function sideBySide(children: Derivation[]): string {
  return children.reduce((text, child) => `${text}\n${child.text}`, '');
}

export function outputOf({ target }: Step, children: Derivation[]): string {
  let text = '';
  for (const item of target) {
    const part = typeof item === 'number' ? children[item].text : item;
    if (part !== '') text = text === '' ? part : `${text} ${part}`;
  }
  return text;
}
