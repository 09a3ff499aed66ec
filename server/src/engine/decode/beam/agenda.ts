/** A binary heap of numbered items, the best score first. Scores lie apart from the items, so sifting reads little. */
export class Agenda {
  private items = new Int32Array(256);
  private scores = new Float64Array(256);
  size = 0;

  get best(): number {
    return this.items[0];
  }

  get bestScore(): number {
    return this.size > 0 ? this.scores[0] : -Infinity;
  }

  push(item: number, score: number): void {
    if (this.size === this.items.length) this.grow();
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

  removeBest(): void {
    if (--this.size > 0) this.replaceBest(this.items[this.size], this.scores[this.size]);
  }

  replaceBest(item: number, score: number): void {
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
    const { items, scores } = this;
    (this.items = new Int32Array(2 * items.length)).set(items);
    (this.scores = new Float64Array(2 * scores.length)).set(scores);
  }
}
