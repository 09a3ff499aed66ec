/** A binary heap on `score`. Synthesis spends much of its time here, and a comparator would double that. */
export class BestFirst<Item extends { score: number }> {
  private readonly items: Item[] = [];

  push(item: Item): void {
    const { items } = this;
    const { score } = item;
    let at = items.length;
    for (let parent = (at - 1) >> 1; at > 0 && items[parent].score < score; parent = (at - 1) >> 1) {
      items[at] = items[parent];
      at = parent;
    }
    items[at] = item;
  }

  pop(): Item | undefined {
    const last = this.items.pop();
    return last && this.items.length > 0 ? this.swap(last) : last;
  }

  /** Takes the best item, and puts another in. */
  private swap(item: Item): Item {
    const { items } = this;
    const best = items[0];
    const { score } = item;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && items[child + 1].score > items[child].score) child++;
      if (items[child].score <= score) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = item;
    return best;
  }
}
