import { LinkCounts } from './link-counts';
import { unlinked, type Marginals } from './marginals';
import type { CorpusSide } from './numbered-corpus';

// Östling and Tiedemann 2016, "Efficient Word Alignment with Markov Chain Monte Carlo". Each target token is linked to
// one source position or to none. The distributions of words, jumps and fertilities have Dirichlet priors and are
// integrated out, so the state is only the links and their counts, and a link is drawn given all the others.

/** Each model has the factors of the one before, and one more. */
export type Model = 'ibm1' | 'hmm' | 'fertility';

export interface Priors {
  /** The Dirichlet parameter of a source word's translations. Far below 1, it favours few translations. */
  lexical: number;
  /** A whole number that is added to `lexical` where the two words are spelt alike. */
  sameSpelling: number;
  /** The Dirichlet parameter of the jumps from one linked source position to the next. */
  jump: number;
  /** Is added to `jump` for the jump to the next word, so that a few pairs are taken to keep their order. */
  sameOrder: number;
  /** The Dirichlet parameter of a source word's fertility: how many target tokens are linked to it. */
  fertility: number;
  /** The probability that a target token has no link. */
  unlinked: number;
}

/** Fertilities from this one up are counted as one outcome. */
export const highestFertility = 7;
const fertilityOutcomes = highestFertility + 1;
/** Less probable links are left out of the marginals. */
const negligible = 1 / 64;

function longestSentence({ starts }: CorpusSide): number {
  let longest = 0;
  for (let at = 1; at < starts.length; at++) longest = Math.max(longest, starts[at] - starts[at - 1]);
  return longest;
}

function frequencies(words: Int32Array, vocabularySize: number): Int32Array {
  const counts = new Int32Array(vocabularySize);
  for (let at = 0; at < words.length; at++) counts[words[at]]++;
  return counts;
}

/** A collapsed Gibbs sampler for one direction. Words are numbered from 1, alike on both sides. */
export class Sampler {
  /** For each target token, a position in its source sentence, or `unlinked`. */
  readonly links: Int16Array;

  private readonly linkCounts: LinkCounts;
  /** For each source word, the sum of its `linkCounts`. */
  private readonly linkTotals: Int32Array;
  /** The sum of `priors.lexical` over the target vocabulary. */
  private readonly lexicalPriorTotal: number;
  private readonly unlinkedCounts: Int32Array;
  private unlinkedTotal = 0;
  /** Counts with their prior added. The jump from position a to b is at `longestJump + b - a`. */
  private readonly jumpCounts: Float64Array;
  private jumpTotal: number;
  private readonly longestJump: number;
  /** For each source word, how many of its tokens have each fertility. */
  private readonly fertilityCounts: Int32Array;

  // The pair that is being sampled. The arrays have an entry for each source position.
  private length = 0;
  private readonly words: Int32Array;
  private readonly fertilities: Int32Array;
  /** The next position that has the same word, in a circle. */
  private readonly nextOfWord: Int32Array;
  /** The part of a link's weight that depends only on its source position. */
  private readonly sourceFactors: Float64Array;
  /** The weight of each link of the current token. After the last position comes that of no link. */
  private readonly weights: Float64Array;
  /** For each source word, its last position in the pair, or -1. */
  private readonly lastOfWord: Int32Array;
  private usesJumps = false;
  private usesFertility = false;

  /** Begins with random links. `vocabularySize` is above every word's number. */
  constructor(
    private readonly source: CorpusSide,
    private readonly target: CorpusSide,
    vocabularySize: number,
    private readonly priors: Priors,
    private readonly random: () => number,
  ) {
    const targetFrequencies = frequencies(target.words, vocabularySize);
    this.linkCounts = new LinkCounts(targetFrequencies.map((count) => count && count + 1));
    this.linkTotals = new Int32Array(vocabularySize);
    this.unlinkedCounts = new Int32Array(vocabularySize);
    this.fertilityCounts = new Int32Array(fertilityOutcomes * vocabularySize);
    let targetVocabularySize = 0;
    for (let word = 1; word < vocabularySize; word++) {
      if (targetFrequencies[word] === 0) continue;
      targetVocabularySize++;
      // This prior is kept as links that are never taken away, so that it costs nothing while sampling.
      for (; this.linkTotals[word] < priors.sameSpelling; this.linkTotals[word]++)
        this.linkCounts.increment(word, word);
    }
    this.lexicalPriorTotal = priors.lexical * targetVocabularySize;

    const longest = longestSentence(source);
    this.longestJump = longest + 1;
    this.jumpCounts = new Float64Array(2 * this.longestJump + 1).fill(priors.jump);
    this.jumpTotal = priors.jump * this.jumpCounts.length;
    this.countJump(0, 1, priors.sameOrder);

    this.words = new Int32Array(longest);
    this.fertilities = new Int32Array(longest);
    this.nextOfWord = new Int32Array(longest);
    this.sourceFactors = new Float64Array(longest);
    this.weights = new Float64Array(longest + 1);
    this.lastOfWord = new Int32Array(vocabularySize).fill(-1);
    this.links = new Int16Array(target.words.length);
    for (let pair = 0; pair < source.starts.length - 1; pair++) this.linkAtRandom(pair);
  }

  /** Draws every link once. Adds the probabilities from which each was drawn to `marginals`. */
  sweep(model: Model, marginals?: Marginals): void {
    this.usesJumps = model !== 'ibm1';
    this.usesFertility = model === 'fertility';
    for (let pair = 0; pair < this.source.starts.length - 1; pair++) this.samplePair(pair, marginals);
  }

  private linkAtRandom(pair: number): void {
    const { source, target, fertilities } = this;
    const start = source.starts[pair];
    const length = source.starts[pair + 1] - start;
    if (length === 0) return;
    fertilities.fill(0, 0, length);
    let previous = -1;
    for (let token = target.starts[pair]; token < target.starts[pair + 1]; token++) {
      const position = Math.floor(this.random() * length);
      this.links[token] = position;
      this.linkCounts.increment(source.words[start + position], target.words[token]);
      this.linkTotals[source.words[start + position]]++;
      fertilities[position]++;
      this.countJump(previous, position, 1);
      previous = position;
    }
    this.countJump(previous, length, 1);
    for (let position = 0; position < length; position++)
      this.fertilityCounts[fertilityIndex(source.words[start + position], fertilities[position])]++;
  }

  private samplePair(pair: number, marginals: Marginals | undefined): void {
    const { links, words, linkCounts } = this;
    const first = this.target.starts[pair];
    const end = this.target.starts[pair + 1];
    this.openPair(pair);
    // Jumps pass over unlinked tokens. The first comes from position -1, and the last goes to the sentence's end.
    let previous = -1;
    let nextLinked = first;
    for (let token = first; token < end; token++) {
      while (nextLinked <= token || (nextLinked < end && links[nextLinked] === unlinked)) nextLinked++;
      const next = nextLinked < end ? links[nextLinked] : this.length;
      const word = this.target.words[token];
      const old = links[token];

      this.countLink(word, old, previous, next, -1);
      // Most links are drawn again as they were, so the hash table's entry stays until the link has changed.
      const oldCount = old === unlinked ? -1 : linkCounts.find(words[old], word) + 1;
      if (old !== unlinked) linkCounts.slots[oldCount]--;
      const total = this.weighLinks(word, previous, next);
      if (old !== unlinked) linkCounts.slots[oldCount]++;
      if (marginals) this.addWeights(marginals, token, total);
      const drawn = this.draw(total);
      this.countLink(word, drawn, previous, next, 1);

      if (drawn !== old) {
        if (old !== unlinked) linkCounts.decrement(words[old], word);
        if (drawn !== unlinked) linkCounts.increment(words[drawn], word);
        links[token] = drawn;
      }
      if (drawn !== unlinked) previous = drawn;
    }
  }

  private openPair(pair: number): void {
    const { source, target, links, words, fertilities, nextOfWord, lastOfWord } = this;
    const start = source.starts[pair];
    const length = (this.length = source.starts[pair + 1] - start);
    for (let position = 0; position < length; position++) {
      const word = (words[position] = source.words[start + position]);
      const last = lastOfWord[word];
      nextOfWord[position] = last < 0 ? position : nextOfWord[last];
      if (last >= 0) nextOfWord[last] = position;
      lastOfWord[word] = position;
      fertilities[position] = 0;
    }
    for (let token = target.starts[pair]; token < target.starts[pair + 1]; token++)
      if (links[token] !== unlinked) fertilities[links[token]]++;
    for (let position = 0; position < length; position++) {
      lastOfWord[words[position]] = -1;
      this.updateSourceFactor(position);
    }
  }

  /** Adds a link to all counts but `linkCounts`, or with a `change` of -1 takes it away. */
  private countLink(word: number, position: number, previous: number, next: number, change: number): void {
    if (position === unlinked) {
      this.unlinkedCounts[word] += change;
      this.unlinkedTotal += change;
      this.countJump(previous, next, change);
      return;
    }
    const { fertilities, fertilityCounts, nextOfWord } = this;
    const sourceWord = this.words[position];
    this.countJump(previous, position, change);
    this.countJump(position, next, change);
    this.linkTotals[sourceWord] += change;
    fertilityCounts[fertilityIndex(sourceWord, fertilities[position])]--;
    fertilities[position] += change;
    fertilityCounts[fertilityIndex(sourceWord, fertilities[position])]++;
    let other = position;
    do {
      this.updateSourceFactor(other);
      other = nextOfWord[other];
    } while (other !== position);
  }

  private countJump(from: number, to: number, change: number): void {
    this.jumpCounts[this.longestJump + to - from] += change;
    this.jumpTotal += change;
  }

  private updateSourceFactor(position: number): void {
    const word = this.words[position];
    const fertility = this.fertilities[position];
    let numerator = 1;
    let denominator = this.linkTotals[word] + this.lexicalPriorTotal;
    if (this.usesFertility && fertility < highestFertility) {
      // One more link raises the fertility by one. The token itself is left out of the count of its present fertility.
      const at = fertilityIndex(word, fertility);
      numerator = this.fertilityCounts[at + 1] + this.priors.fertility;
      denominator *= this.fertilityCounts[at] - 1 + this.priors.fertility;
    }
    this.sourceFactors[position] = numerator / denominator;
  }

  /** Fills `weights` for a token of `word` that is in no count, and returns their sum. */
  private weighLinks(word: number, previous: number, next: number): number {
    const { length, words, weights, sourceFactors, jumpCounts, usesJumps, priors } = this;
    const { slots, starts } = this.linkCounts;
    const { lexical } = priors;
    const start = starts[word] | 0;
    const mask = (starts[word + 1] - start - 1) | 0;
    const jumpTo = this.longestJump - previous;
    const jumpFrom = this.longestJump + next;
    let total = 0;
    // Nearly all the time is spent here, so `LinkCounts.find` is written out.
    for (let position = 0; position < length; position++) {
      const sourceWord = words[position];
      let at = (sourceWord << 1) & mask;
      while (slots[start + at] !== 0 && slots[start + at] !== sourceWord) at = (at + 2) & mask;
      let weight = (slots[start + at + 1] + lexical) * sourceFactors[position];
      if (usesJumps) weight *= jumpCounts[jumpTo + position] * jumpCounts[jumpFrom - position];
      weights[position] = weight;
      total += weight;
    }
    const midway = (previous + next) >> 1;
    if (usesJumps && 2 * midway === previous + next) {
      // The two jumps are equally long, so the first adds to the count of the second.
      const extra = weights[midway] / jumpCounts[jumpTo + midway];
      weights[midway] += extra;
      total += extra;
    }
    // The factors that all positions share were left out above, so the weight of no link is divided by them.
    const lexicalFactor =
      (this.unlinkedCounts[word] + lexical) / (this.unlinkedTotal + this.lexicalPriorTotal);
    const positionFactor = usesJumps ? jumpCounts[jumpTo + next] * (this.jumpTotal + 1) : length;
    weights[length] = (lexicalFactor * positionFactor * priors.unlinked) / (1 - priors.unlinked);
    return total + weights[length];
  }

  private draw(total: number): number {
    const { length, weights } = this;
    let rest = this.random() * total;
    for (let position = 0; position < length; position++)
      if ((rest -= weights[position]) < 0) return position;
    return unlinked;
  }

  /** Rao-Blackwellisation: a sample counts for each link by its probability, not only for the link that is drawn. */
  private addWeights(marginals: Marginals, token: number, total: number): void {
    const { length, weights } = this;
    const least = negligible * total;
    for (let position = 0; position <= length; position++)
      if (weights[position] >= least)
        marginals.add(token, position === length ? unlinked : position, weights[position] / total);
  }
}

function fertilityIndex(word: number, fertility: number): number {
  return fertilityOutcomes * word + Math.min(fertility, highestFertility);
}
