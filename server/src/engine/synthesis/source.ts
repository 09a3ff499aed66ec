import { noHead } from '../input/dependencies';
import type { Input } from '../input/input';
import { binned, constant, nothing, Symbols } from './symbols';

/** The shortest path between two source words. */
export interface Path {
  length: number;
  /** Only for a path of up to three arcs. */
  labels?: number;
  labelsAndTags?: number;
}

const noPath: Path = { length: constant('no tree') };
const longestLabelledPath = 3;

/** The sentence that is being translated, as features see it. */
export class Source {
  readonly symbols = new Symbols();
  readonly words: number[];
  readonly tags: number[];
  readonly relations: number[];
  /** For each word: itself, its head, and so on up to the root. */
  private readonly chains: number[][];
  private readonly paths: (Path | undefined)[] = [];

  constructor(readonly input: Input) {
    const { words, dependencies } = input;
    this.words = words.map((word) => this.symbols.of(word));
    [this.tags, this.relations] = [dependencies?.tags, dependencies?.relations].map((texts) =>
      words.map((_, at) => (texts ? this.symbols.of(texts[at]) : nothing)),
    );
    this.chains = words.map((_, word) => {
      const chain = [];
      for (let at = word; at !== noHead; at = dependencies?.heads[at] ?? noHead) chain.push(at);
      return chain;
    });
  }

  /** The word that stands for a phrase: the highest, and of several the last. */
  headOf(start: number, end: number): number {
    let head = start;
    for (let at = start + 1; at < end; at++)
      if (this.chains[at].length <= this.chains[head].length) head = at;
    return head;
  }

  path(from: number, to: number): Path {
    return (this.paths[from * this.words.length + to] ??= this.findPath(from, to));
  }

  private findPath(from: number, to: number): Path {
    if (!this.input.dependencies) return noPath;
    const { relations, tags } = this.input.dependencies;
    const up = this.chains[from].filter((word) => !this.chains[to].includes(word));
    const down = this.chains[to].filter((word) => !this.chains[from].includes(word)).reverse();
    const length = binned(up.length + down.length);
    if (up.length + down.length > longestLabelledPath) return { length };
    const spell = (name: (word: number) => string) =>
      this.symbols.of(
        [...up.map((word) => `↑${name(word)}`), ...down.map((word) => `↓${name(word)}`)].join(''),
      );
    return {
      length,
      labels: spell((word) => relations[word]),
      labelsAndTags: spell((word) => `${relations[word]}/${tags[word]}`),
    };
  }
}
