/**
 * A binary heap, highest score first: the agenda of the beam search and of synthesis. Scores are kept in an array of
 * their own, so that sifting calls no comparator and reads no item. For any order but that of one number, use
 * `tinyqueue`.
 */
export class BestFirst<Item> {
  private readonly items: Item[] = [];
  private scores = new Float64Array(256);
  private size = 0;

  get isEmpty(): boolean {
    return this.size === 0;
  }

  /** The heap must not be empty. */
  get best(): Item {
    return this.items[0];
  }

  get bestScore(): number {
    return this.size > 0 ? this.scores[0] : -Infinity;
  }

  clear(): void {
    this.size = 0;
  }

  push(item: Item, score: number): void {
    if (this.size === this.scores.length) this.grow();
    const { items, scores } = this;
    let at = this.size++;
    for (let parent = (at - 1) >> 1; at > 0 && scores[parent] < score; parent = (at - 1) >> 1) {
      items[at] = items[parent];
      scores[at] = scores[parent];
      at = parent;
    }
    items[at] = item;
    scores[at] = score;
  }

  /** The heap must not be empty. */
  pop(): Item {
    const { best } = this;
    if (--this.size > 0) this.replaceBest(this.items[this.size], this.scores[this.size]);
    return best;
  }

  /** Quicker than `pop` and then `push`. */
  replaceBest(item: Item, score: number): void {
    const { items, scores, size } = this;
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size) child += Number(scores[child + 1] > scores[child]);
      if (scores[child] <= score) break;
      items[at] = items[child];
      scores[at] = scores[child];
      at = child;
    }
    items[at] = item;
    scores[at] = score;
  }

  private grow(): void {
    const { scores } = this;
    (this.scores = new Float64Array(2 * scores.length)).set(scores);
  }
}
