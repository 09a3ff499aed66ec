import { lowerCase } from './languages';

const isWord = (token: string) => /[\p{L}\p{N}]/u.test(token);
const opensSentence = (token: string) => /^[.!?:…。！？]+$/.test(token);
const quote = /^["“„«»‘‚「]$/;

/** The positions of the words whose case says nothing: the first of each sentence or quotation, or all in a line of capitals. */
function forcedCapitals(words: readonly string[]): Set<number> {
  const line = words.join(' ');
  if (!/[\p{Ll}\p{Lo}]/u.test(line) && /\p{Lu}{2} \p{Lu}{2}/u.test(line)) return new Set(words.keys());
  const positions = new Set<number>();
  let isFirst = true;
  words.forEach((word, at) => {
    if (isWord(word)) {
      if (isFirst) positions.add(at);
      isFirst = false;
    } else if (opensSentence(word) || (quote.test(word) && words[at - 1] === ',')) isFirst = true;
  });
  return positions;
}

/** Gives the first word of a sentence the case that it most often has elsewhere, as Moses does. */
export class Truecaser {
  /** For each word in lower case, how often it has each spelling. */
  private readonly spellings = new Map<string, Map<string, number>>();

  constructor(private readonly language: string) {}

  learn(words: readonly string[]): void {
    const forced = forcedCapitals(words);
    words.forEach((word, at) => {
      if (forced.has(at)) return;
      const key = lowerCase(word, this.language);
      const counts = this.spellings.get(key) ?? new Map<string, number>();
      this.spellings.set(key, counts.set(word, (counts.get(word) ?? 0) + 1));
    });
  }

  /** A word that was only ever seen first keeps its spelling. */
  apply(words: readonly string[]): string[] {
    const forced = forcedCapitals(words);
    return words.map((word, at) => (forced.has(at) ? this.usualSpelling(word) : word));
  }

  private usualSpelling(word: string): string {
    const counts = this.spellings.get(lowerCase(word, this.language));
    let [best, most] = [word, counts?.get(word) ?? 0];
    for (const [spelling, count] of counts ?? []) if (count > most) [best, most] = [spelling, count];
    return best;
  }
}
