import type { Link } from '../../engine/grammar/rule';
import { hasLetterOrDigit, plainSpelling } from '../../engine/text/spelling';
import type { WordPairs } from './word-pairs';

// The numbers here were chosen on pairs of the Tanaka corpus; docs/benchmarks.md has the result on other pairs.

/** The least strength of a link between two unlinked words. */
const leastForFirstLink = 0.03;
/** The least strength of a word's further link, if it is beside an earlier one, and if it is not. */
const leastForFurtherLink = { beside: 0.05, apart: 0.4 };
/** What a link on a diagonal neighbour adds to a pair's merit, as a multiple of its strength: in the same order, or not. */
const neighbourBonus = { inOrder: 2, other: 0.75 };
/** The share of its merit that a pair loses if its words are at opposite ends. It only breaks ties. */
const distancePenalty = 0.1;

/** Links the words of one example, the surest first. */
class Linker {
  readonly links: Link[] = [];
  private readonly pairs: Link[];
  private readonly isLinked: boolean[][];
  private readonly isFree: { source: boolean[]; target: boolean[] };
  private readonly strengths: number[][];

  constructor(
    private readonly source: readonly string[],
    private readonly target: readonly string[],
    private readonly evidence: WordPairs,
  ) {
    this.pairs = source.flatMap((_, i) => target.map((_, j): Link => [i, j]));
    this.isLinked = source.map(() => target.map(() => false));
    this.isFree = { source: source.map(() => true), target: target.map(() => true) };
    const [from, to] = [source, target].map((words) =>
      words.map((word) => plainSpelling(word).toLowerCase()),
    );
    this.strengths = evidence.strengths.map((row, i) =>
      row.map((strength, j) =>
        from[i] === to[j] ? Math.max(strength, this.strengthOfSameSpelling(i, j)) : strength,
      ),
    );
  }

  /** Two words that the rules know and never pair may be false friends, such as English and German `die`. */
  private strengthOfSameSpelling(i: number, j: number): number {
    const { source, target } = this.evidence.isKnown;
    return source[i] && target[j] && /\p{L}/u.test(this.source[i]) ? leastForFirstLink : 1;
  }

  private link(i: number, j: number): void {
    this.links.push([i, j]);
    this.isLinked[i][j] = true;
    this.isFree.source[i] = this.isFree.target[j] = false;
  }

  /** The two sentences' starts count as linked, and so do their ends. */
  private has(i: number, j: number): boolean {
    if (i === -1 || i === this.source.length) return j === (i < 0 ? -1 : this.target.length);
    return this.isLinked[i][j] ?? false;
  }

  private diagonalNeighbours(i: number, j: number): number {
    return (
      +this.has(i - 1, j - 1) + +this.has(i + 1, j + 1) + +this.has(i - 1, j + 1) + +this.has(i + 1, j - 1)
    );
  }

  private bonusOf(i: number, j: number): number {
    const inOrder = [-1, 1].filter((step) => this.isLinked[i + step]?.[j + step]).length;
    return (
      neighbourBonus.inOrder * inOrder + neighbourBonus.other * (this.diagonalNeighbours(i, j) - inOrder)
    );
  }

  private extendsLink(i: number, j: number): boolean {
    return this.has(i - 1, j) || this.has(i + 1, j) || this.has(i, j - 1) || this.has(i, j + 1);
  }

  private areFree(i: number, j: number): boolean {
    return this.isFree.source[i] && this.isFree.target[j];
  }

  /** Links the pair of the highest merit, for as long as some pair has any. */
  private linkByMerit(meritOf: (i: number, j: number) => number): void {
    for (;;) {
      let best: Link | undefined;
      let most = 0;
      for (const pair of this.pairs) {
        const merit = meritOf(pair[0], pair[1]);
        if (merit > most) [best, most] = [pair, merit];
      }
      if (!best) return;
      this.link(...best);
    }
  }

  /** One link for each word. Of a repeated word's copies, that beside other links wins, or else that in the same place. */
  linkOneToOne(): void {
    const { source, target, strengths } = this;
    const rivals = (i: number, j: number) =>
      source.filter((word) => word === source[i]).length +
      target.filter((word) => word === target[j]).length -
      1;
    // A repeated word waits until the words around it are linked.
    const merits = strengths.map((row, i) =>
      row.map((strength, j) => {
        const distance = Math.abs((i + 0.5) / source.length - (j + 0.5) / target.length);
        return strength < leastForFirstLink
          ? 0
          : (strength * (1 - distancePenalty * distance)) / rivals(i, j);
      }),
    );
    this.linkByMerit((i, j) =>
      merits[i][j] && this.areFree(i, j) ? merits[i][j] * (1 + this.bonusOf(i, j)) : 0,
    );
  }

  /** Joins an unlinked word to a linked one, as `was` and `by` both go with Chinese 被. */
  linkManyToOne(): void {
    this.linkByMerit((i, j) => {
      const strength = this.strengths[i][j];
      if (strength < leastForFurtherLink.beside || this.isFree.source[i] === this.isFree.target[j]) return 0;
      // The one 犬 does not translate a second `dog`.
      const isRepeat = this.links.some(
        ([k, l]) => this.source[k] === this.source[i] && this.target[l] === this.target[j],
      );
      return !isRepeat && (strength >= leastForFurtherLink.apart || this.extendsLink(i, j)) ? strength : 0;
    });
  }

  /** Links words that are left over: the only new word of each side, words between linked neighbours, and the last two. */
  linkByElimination(): void {
    const { source, target, isFree } = this;
    const { isKnown } = this.evidence;
    const [isSourceWord, isTargetWord] = [source, target].map((words) => words.map(hasLetterOrDigit));
    const left = (isFree: boolean[], ...conditions: boolean[][]) =>
      isFree.flatMap((free, at) => (free && conditions.every((holds) => holds[at]) ? at : []));
    const [isNewSource, isNewTarget] = [isKnown.source, isKnown.target].map((side) =>
      side.map((known) => !known),
    );
    const linkIfAlone = (from: number[], to: number[]) => {
      if (from.length === 1 && to.length === 1) this.link(from[0], to[0]);
    };
    linkIfAlone(
      left(isFree.source, isSourceWord, isNewSource),
      left(isFree.target, isTargetWord, isNewTarget),
    );
    this.linkByMerit((i, j) => {
      const isEnclosed = this.areFree(i, j) && this.diagonalNeighbours(i, j) >= 2;
      return isEnclosed && isSourceWord[i] === isTargetWord[j] ? 1 + +isNewSource[i] + +isNewTarget[j] : 0;
    });
    linkIfAlone(left(isFree.source, isSourceWord), left(isFree.target, isTargetWord));
  }
}

/** The likeliest links, sorted. A word stays unlinked if nothing speaks for a link. */
export function chooseLinks(
  source: readonly string[],
  target: readonly string[],
  evidence: WordPairs,
): Link[] {
  const linker = new Linker(source, target, evidence);
  linker.linkOneToOne();
  linker.linkManyToOne();
  linker.linkByElimination();
  return linker.links.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}
