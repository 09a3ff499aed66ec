import { hashOf } from '../../engine/synthesis/symbols';
import { AlignedPair } from './aligned-pair';
import { forEachPhrase, type HieroFilter, type HieroOptions } from './hiero';
import { hasVariable, wordsOfSide } from './lexical-weights';
import type { SentencePair } from './pair';
import type { PhrasePair } from './phrase-pairs';
import type { ByteString, Tally } from './tally';

// Most Hiero rules have a source side that only one sentence pair gives, and pruning drops them, except for short
// phrases. `withoutLoneSources` decides that. `RepeatedSources` saves making and sorting most of those rules.

const longestKeptPhrase = 3;

/** Filters sorted tallies. */
export function* withoutLoneSources(tallies: Iterable<Tally>): Iterable<Tally> {
  let source: ByteString | undefined;
  let pairs = 0;
  let waiting: Tally[] = [];
  const ifShortPhrase = () =>
    waiting.length > 0 && !hasVariable(source!) && wordsOfSide(source!).length <= longestKeptPhrase
      ? waiting
      : [];
  for (const tally of tallies) {
    const { key } = tally;
    if (key[0] !== 'R') {
      yield tally;
      continue;
    }
    const next = key.slice(2, key.indexOf('\t', 2));
    if (next !== source) {
      yield* ifShortPhrase();
      [source, pairs, waiting] = [next, 0, []];
    }
    waiting.push(tally);
    if ((pairs += tally.sourcePairs) > 1) yield* waiting.splice(0);
  }
  yield* ifShortPhrase();
}

const variableHash = 1;

function sourceHash(
  wordHashes: readonly number[],
  { source }: PhrasePair,
  holes: readonly PhrasePair[],
): number {
  let hash = 0;
  for (let at = source.start, used = 0; at < source.end;) {
    const isHole = used < holes.length && holes[used].source.start === at;
    hash = Math.imul(hash ^ (isHole ? variableHash : wordHashes[at]), 0x9e3779b1);
    hash ^= hash >>> 15;
    at = isHole ? holes[used++].source.end : at + 1;
  }
  return hash >>> 0;
}

/**
 * Counts the sentence pairs of each source side up to 2, by hash, in two bits. Sides that share a counter look
 * repeated, which costs only time.
 */
export class RepeatedSources {
  constructor(readonly counters: Uint8Array) {}

  add(pair: SentencePair, options: HieroOptions): void {
    const wordHashes = pair.source.words.map(hashOf);
    const slots = new Set<number>();
    forEachPhrase(new AlignedPair(pair), options, (phrase, choices) => {
      for (const holes of choices) slots.add(this.slotOf(sourceHash(wordHashes, phrase, holes)));
    });
    for (const slot of slots) if (this.countAt(slot) < 2) this.counters[slot >>> 2] += 1 << (2 * (slot & 3));
  }

  /** A test for the rules of this pair. It fails only those that `withoutLoneSources` would drop. */
  filterFor(pair: SentencePair): HieroFilter {
    const wordHashes = pair.source.words.map(hashOf);
    return (phrase, holes) =>
      (holes.length === 0 && phrase.source.end - phrase.source.start <= longestKeptPhrase) ||
      this.countAt(this.slotOf(sourceHash(wordHashes, phrase, holes))) > 1;
  }

  private slotOf(hash: number): number {
    return (hash % (4 * this.counters.length)) | 0;
  }

  private countAt(slot: number): number {
    return (this.counters[slot >>> 2] >> (2 * (slot & 3))) & 3;
  }
}
