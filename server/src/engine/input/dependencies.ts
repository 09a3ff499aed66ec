/** A dependency tree over a sentence's words. */
export interface Dependencies {
  /** The position of each word's head, or `noHead`. */
  heads: number[];
  relations: string[];
  tags: string[];
}

export const noHead = -1;

export function firstInCycle(heads: readonly number[]): number | undefined {
  const reachedFrom = new Int32Array(heads.length).fill(-1);
  for (let start = 0; start < heads.length; start++) {
    let at = start;
    for (; at !== noHead && reachedFrom[at] < 0; at = heads[at]) reachedFrom[at] = start;
    if (at !== noHead && reachedFrom[at] === start) return at;
  }
  return undefined;
}

/** Whether each word between the ends of an arc lies under that arc's head. There must be no cycle. */
export function isProjective(heads: readonly number[]): boolean {
  const liesUnder = (word: number, head: number) => {
    while (word !== head && word !== noHead) word = heads[word];
    return word === head;
  };
  return heads.every((head, word) => {
    for (let at = Math.min(head, word) + 1; head !== noHead && at < Math.max(head, word); at++)
      if (!liesUnder(at, head)) return false;
    return true;
  });
}
