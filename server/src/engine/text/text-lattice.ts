import { groupBy } from '../../base/collections';
import type { Arc, Lattice } from '../input/lattice';
import { unspacedScript } from './languages';
import type { Lexicon } from './lexicon';
import { segmentsOf, type Segment } from './segments';
import { textOf, type Token } from './sentences';
import { hasLetterOrDigit, plainSpelling } from './spelling';

// A sentence is cut into segments. Each run of segments that is a word of the grammar is a candidate, and so is each
// token as an unknown word. The lattice keeps the paths that leave the fewest characters unknown.

/** A word over the segments from `from` up to `to`. */
interface Candidate {
  from: number;
  to: number;
  typed: string;
  /** The grammar's words for it. There are none if it is unknown. */
  words: string[];
  cost: number;
}

/** Bounds the arcs that leave a position. */
const mostSegmentsInWord = 16;
/** An unknown character costs more than any number of the small costs that break ties. */
const unknownCharacterCost = 2 ** 16;

const isApostrophe = (text: string) => plainSpelling(text) === "'";
const isQuote = (text: string) => /^["']$/.test(plainSpelling(text));

/** Of a grammar's quotation marks, those that face the right way. */
function facing(marks: string[], opens: boolean): string[] {
  const wrong = opens
    ? /^(?:''|[”’」』])$/
    : marks.includes('”')
      ? /^(?:`+|[“„‘「『])$/
      : /^(?:`+|[„‘「『])$/;
  const right = marks.filter((mark) => !wrong.test(mark));
  return right.length > 0 ? right : marks;
}

class SentenceCutter {
  private readonly segments: Segment[];
  /** The first segment that is not punctuation. */
  private readonly firstWord: number;

  constructor(
    tokens: readonly Token[],
    private readonly lexicon: Lexicon,
  ) {
    this.segments = segmentsOf(tokens, !lexicon.hasWholeNumbers);
    this.firstWord = this.segments.findIndex(({ text }) => hasLetterOrDigit(text));
  }

  /** The candidates on the cheapest paths, by their start. */
  cut(): Candidate[] {
    const all = [...this.knownWords(), ...this.unknownWords()].sort((a, b) => a.from - b.from);
    const end = this.segments.length;
    const costBefore = new Float64Array(end + 1).fill(Infinity, 1);
    const costAfter = new Float64Array(end + 1).fill(Infinity, 0, end);
    for (const { from, to, cost } of all) costBefore[to] = Math.min(costBefore[to], costBefore[from] + cost);
    for (const { from, to, cost } of all.toReversed())
      costAfter[from] = Math.min(costAfter[from], cost + costAfter[to]);
    return this.withUnknownRunsJoined(
      all.filter(({ from, to, cost }) => costBefore[from] + cost + costAfter[to] === costBefore[end]),
    );
  }

  private *knownWords(): Iterable<Candidate> {
    const { segments, lexicon } = this;
    for (let from = 0; from < segments.length; from++) {
      const startsSentence =
        from <= Math.max(0, this.firstWord) || (lexicon.side === 'source' && this.opensQuotation(from - 1));
      let typed = '';
      const wordStarts = [from];
      for (let to = from + 1; to <= Math.min(segments.length, from + mostSegmentsInWord); to++) {
        const { text, followsSpace } = segments[to - 1];
        const crossesSpace = followsSpace && typed !== '';
        if (crossesSpace && wordStarts.push(to - 1) > lexicon.longestForm && !lexicon.hasWordsWithSpaces)
          break;
        typed += crossesSpace ? ` ${text}` : text;
        // An escape such as `&quot;` is longer than the word that it stands for.
        if (typed.length > lexicon.longest + 5) break;
        let words = lexicon.matches(typed, startsSentence);
        if (wordStarts.length > 1) {
          for (const word of words) yield* this.wordsOfForm(word, [...wordStarts, to]);
          if (!lexicon.hasWordsWithSpaces) continue;
        } else if (
          words.length > 0 &&
          !startsSentence &&
          !words.includes(typed) &&
          lexicon.isCopiedAsName(typed)
        ) {
          // Bill may be a name, though the grammar knows bill. At the start of a sentence its capital does not say so.
          words = [...words, typed];
        }
        if (words.length === 0) continue;
        if (words.length > 1 && isQuote(typed)) words = facing(words, this.opensQuotation(from));
        // Most grammars have ' as a quotation mark, which is no reason to read can't as three words.
        const isInsideWord = isApostrophe(typed) && this.isLetters(from - 1) && this.touchesLetters(to);
        yield { from, to, typed, words, cost: Number(isInsideWord && !followsSpace) };
      }
    }
  }

  /** A form of several words is known word by word, since that is how the parser takes it. `cuts` lie around each. */
  private *wordsOfForm(form: string, cuts: readonly number[]): Iterable<Candidate> {
    const words = this.lexicon.partsOf(form);
    if (words.length !== cuts.length - 1) return;
    for (const [at, word] of words.entries()) {
      const [from, to] = [cuts[at], cuts[at + 1]];
      yield { from, to, typed: this.typed(from, to), words: [word], cost: 0 };
    }
  }

  private *unknownWords(): Iterable<Candidate> {
    const { segments, lexicon } = this;
    for (let from = 0, to = 1; from < segments.length; from = to++) {
      while (segments[to]?.token === segments[from].token) to++;
      yield this.unknown(from, to);
      if (to === from + 1) continue;
      // The boundaries of words in a script without spaces are only a guess. A run of katakana is one foreign word.
      const { text } = segments[from];
      if (unspacedScript.test(text) && !/\p{sc=Katakana}/u.test(text))
        for (let at = from; at < to; at++) yield this.unknown(at, at + 1);
      // An unknown word may have a known clitic, as in Kim's, shan't and l'Oise.
      for (const length of [2, 3]) {
        if (to - from <= length || !isApostrophe(segments[to - 2].text)) continue;
        if (lexicon.knows(this.typed(to - length, to))) yield this.unknown(from, to - length);
      }
      if (to - from > 2 && isApostrophe(segments[from + 1].text) && lexicon.knows(this.typed(from, from + 2)))
        yield this.unknown(from + 2, to);
    }
  }

  private unknown(from: number, to: number): Candidate {
    const typed = this.typed(from, to);
    return { from, to, typed, words: [], cost: typed.length * unknownCharacterCost + 1 };
  }

  /** Unknown words that touch are one word, such as a Chinese name, where no other path passes between them. */
  private withUnknownRunsJoined(candidates: Candidate[]): Candidate[] {
    const leaving = groupBy(candidates, ({ from }) => from);
    const entering = groupBy(candidates, ({ to }) => to);
    const joined = new Set<Candidate>();
    for (const next of candidates) {
      const [before, ...others] = entering.get(next.from) ?? [];
      if (!before || others.length > 0 || leaving.get(next.from)!.length > 1) continue;
      if (before.words.length > 0 || next.words.length > 0 || this.segments[next.from].followsSpace) continue;
      const [left, right] = [this.segments[next.from - 1].text, next.typed];
      if (![left, right].every(hasLetterOrDigit) || unspacedScript.test(left) !== unspacedScript.test(right))
        continue;
      joined.add(before);
      next.from = before.from;
      next.typed = before.typed + next.typed;
    }
    return candidates.filter((candidate) => !joined.has(candidate)).sort((a, b) => a.from - b.from);
  }

  private typed(from: number, to: number): string {
    return textOf(this.segments.slice(from, to));
  }

  private isLetters(at: number): boolean {
    return /\p{L}/u.test(this.segments[at]?.text ?? '');
  }

  private touchesLetters(at: number): boolean {
    return this.isLetters(at) && !this.segments[at].followsSpace;
  }

  private opensQuotation(at: number): boolean {
    const { text, followsSpace } = this.segments[at];
    if (!isQuote(text) || at === this.segments.length - 1) return false;
    if (at === 0 || /[„「『]/.test(text)) return true;
    const touchesNext = !this.segments[at + 1].followsSpace;
    return touchesNext && (followsSpace || /^[([:：—]$/.test(this.segments[at - 1].text));
  }
}

/** The ways to read a sentence as words of the grammar. Each arc is on a path, and the arcs are ordered by `from`. */
export function latticeOf(sentence: readonly Token[], lexicon: Lexicon): Lattice {
  const candidates = new SentenceCutter(sentence, lexicon).cut();
  const cuts = [...new Set([0, ...candidates.map(({ to }) => to)])].sort((a, b) => a - b);
  const positions = new Map(cuts.map((cut, position) => [cut, position]));
  const arcs = candidates.flatMap(({ from, to, typed, words }) =>
    (words.length > 0 ? words : [typed]).map((word): Arc => {
      const arc = { from: positions.get(from)!, to: positions.get(to)!, word };
      return word === typed ? arc : { ...arc, spelling: typed };
    }),
  );
  // A word may be known alone, and again as a part of a form.
  const distinct = new Map(arcs.map((arc) => [`${arc.from} ${arc.to} ${arc.word}`, arc]));
  return { end: cuts.length - 1, arcs: [...distinct.values()] };
}

/** The path with the fewest words, or else the least cost, for whatever cannot choose among them. */
export function shortestPath({ end, arcs }: Lattice, costOf: (arc: Arc) => number = () => 1): Arc[] {
  const firstArcs = new Array<Arc>(end);
  const lengths = new Float64Array(end + 1).fill(Infinity, 0, end);
  for (const arc of arcs.toReversed()) {
    if (lengths[arc.to] + costOf(arc) > lengths[arc.from]) continue;
    lengths[arc.from] = lengths[arc.to] + costOf(arc);
    firstArcs[arc.from] = arc;
  }
  const path: Arc[] = [];
  for (let at = 0; at < end; at = firstArcs[at].to) path.push(firstArcs[at]);
  return path;
}
