import { IntList } from '../../base/growable';
import { Vocabulary } from '../../engine/grammar/vocabulary';

const [open, close] = ['(', ')'].map((bracket) => bracket.charCodeAt(0));

/** For each opening bracket, the position just past its partner. */
function findEnds(text: string, ends: Int32Array): void {
  // `ends` doubles as the stack: while a bracket is open, its entry is the position of the enclosing bracket.
  let inner = -1;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === open) {
      ends[at] = inner;
      inner = at;
    } else if (code === close) {
      const outer = ends[inner];
      ends[inner] = at + 1;
      inner = outer;
    }
  }
}

interface OpenNode {
  start: number;
  /** How far it has been read. */
  at: number;
  production: string;
  children: number[];
}

/** Numbers the distinct subtrees of tree fragments, and their productions. A subtree comes after its children. */
export class Subtrees {
  /** By subtree; -1 for one with nothing under its root, as `EMPTY`. */
  readonly productions = new IntList();
  /** The subtrees under subtree `n` are in `children`, from `firstChild[n]` up to `firstChild[n + 1]`. */
  readonly firstChild = new IntList();
  readonly children = new IntList();
  /** The length of all the text that is kept. */
  characters = 0;
  private readonly numbers = new Map<string, number>();
  private readonly productionNames = new Vocabulary();
  private ends = new Int32Array(0);

  constructor() {
    this.firstChild.push(0);
  }

  get size(): number {
    return this.productions.length;
  }

  /** Takes what `fragmentOf` returns. */
  intern(fragment: string): number {
    return this.numbers.get(fragment) ?? this.parse(fragment);
  }

  private parse(fragment: string): number {
    // A copy, since a slice of a larger string would keep all of that alive.
    const text = Buffer.from(fragment).toString();
    this.characters += text.length;
    if (this.ends.length < text.length) this.ends = new Int32Array(2 * text.length);
    const { ends } = this;
    findEnds(text, ends);
    const path: OpenNode[] = [{ start: 0, at: 1, production: '', children: [] }];
    for (;;) {
      const node = path[path.length - 1];
      const child = text.indexOf('(', node.at);
      const end = ends[node.start];
      if (child < 0 || child >= end) {
        const number = this.add(
          text.slice(node.start, end),
          node.production + text.slice(node.at, end),
          node,
        );
        path.pop();
        if (path.length === 0) return number;
        path[path.length - 1].children.push(number);
        continue;
      }
      node.production += `${text.slice(node.at, labelEnd(text, child))})`;
      node.at = ends[child];
      const known = this.numbers.get(text.slice(child, node.at));
      if (known === undefined) path.push({ start: child, at: child + 1, production: '', children: [] });
      else node.children.push(known);
    }
  }

  private add(text: string, production: string, { children }: OpenNode): number {
    const isBare = children.length === 0 && !production.includes(' ');
    this.numbers.set(text, this.size);
    this.productions.push(isBare ? -1 : this.productionNames.intern(production));
    for (const child of children) this.children.push(child);
    this.firstChild.push(this.children.length);
    return this.size - 1;
  }
}

function labelEnd(text: string, bracket: number): number {
  let at = bracket + 1;
  while (at < text.length && text[at] !== ' ' && text[at] !== '(' && text[at] !== ')') at++;
  return at;
}
