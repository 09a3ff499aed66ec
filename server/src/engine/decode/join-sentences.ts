import { addTo, sum } from '../../base/collections';
import type { DerivationStep, SynthesisDetails, Translation } from './translation';

/** One translation for each sentence so far, as a list from the last sentence back. */
interface Choice<Item> {
  score: number;
  last?: Item;
  earlier?: Choice<Item>;
}

/** The k best ways to take one translation from each list. Each list is best first, and so is the result. */
export function bestCombinations<Item extends { score: number }>(
  lists: readonly Item[][],
  k: number,
): Item[][] {
  let best: Choice<Item>[] = [{ score: 0 }];
  for (const list of lists) {
    // The pair of the ith and the jth, from 1, has i × j - 1 pairs that are at least as good.
    const choices = best.flatMap((earlier, rank) =>
      list
        .slice(0, Math.floor(k / (rank + 1)))
        .map((last) => ({ score: earlier.score + last.score, last, earlier })),
    );
    best = choices.sort((a, b) => b.score - a.score).slice(0, k);
  }
  return best.map((choice) => {
    const parts: Item[] = [];
    for (let next = choice; next.last; next = next.earlier!) parts.push(next.last);
    return parts.reverse();
  });
}

/** The translations of a line's sentences as one, whose top step puts theirs in a row. */
export function joinSentences(parts: readonly Translation[]): Translation {
  if (parts.length === 1) return parts[0];
  const text = parts.flatMap((part) => part.text || []).join(' ');
  const inputWords = parts.flatMap((part) => part.inputWords);
  const top: DerivationStep = {
    ...{ kind: 'pieces', label: '', start: 0, end: inputWords.length, score: 0, text },
    ...{ target: [], children: [] },
  };
  const derivation = [top];
  const features = new Map<string, number>();
  let synthesis: SynthesisDetails | undefined;
  let firstWord = 0;
  for (const part of parts) {
    // The pieces of a partial translation become pieces of the whole.
    const skipped = part.derivation[0].kind === 'pieces' ? 1 : 0;
    const shift = derivation.length - skipped;
    for (const child of skipped ? part.derivation[0].children : [0]) top.children.push(child + shift);
    for (const step of part.derivation.slice(skipped)) {
      const children = step.children.map((child) => child + shift);
      derivation.push({ ...step, start: step.start + firstWord, end: step.end + firstWord, children });
    }
    for (const [name, value] of part.features) addTo(features, name, value);
    if (part.synthesis) synthesis = joinSynthesis(synthesis, part.synthesis, firstWord, shift);
    firstWord += part.inputWords.length;
  }
  top.target = [...top.children.keys()];
  const wordCosts = parts[0].wordCosts && parts.flatMap((part) => part.wordCosts ?? []);
  const score = sum(parts, (part) => part.score);
  return { text, score, features, inputWords, derivation, wordCosts, synthesis };
}

function joinSynthesis(
  earlier: SynthesisDetails | undefined,
  next: SynthesisDetails,
  firstWord: number,
  firstStep: number,
): SynthesisDetails {
  if (!earlier) return next;
  const words = next.words.map((word) => ({
    ...word,
    head: word.head < 0 ? word.head : word.head + earlier.words.length,
    step: word.step + firstStep,
  }));
  const learned = new Map<string, number>();
  for (const { name, value } of [...earlier.strongest, ...next.strongest]) addTo(learned, name, value);
  return {
    words: [...earlier.words, ...words],
    untranslated: [...earlier.untranslated, ...next.untranslated.map((at) => at + firstWord)],
    strongest: Array.from(learned, ([name, value]) => ({ name, value }))
      .sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
      .slice(0, Math.max(earlier.strongest.length, next.strongest.length)),
    lacksSourceTree: earlier.lacksSourceTree,
  };
}
