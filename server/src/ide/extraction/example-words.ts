import type { Grammar } from '../../engine/grammar/grammar';
import { isParsed, type Input } from '../../engine/input/input';
import { mapWords } from '../../engine/input/tree';
import { withoutCapital } from '../../engine/text/first-word';
import { Lexicon } from '../../engine/text/lexicon';
import { sentencesIn } from '../../engine/text/sentences';
import { hasLetterOrDigit } from '../../engine/text/spelling';
import { latticeOf, shortestPath } from '../../engine/text/text-lattice';

/** Each sentence of ordinary text, in the fewest words of the grammar. */
function cut(typed: readonly string[], lexicon: Lexicon): string[][] {
  return sentencesIn(typed.join(' '), lexicon).map((tokens) =>
    shortestPath(latticeOf(tokens, lexicon)).map(({ word }) => word),
  );
}

/** A new first word loses its capital, unless it is one of `names`. */
function withoutSentenceCapital(words: string[], lexicon: Lexicon, names: ReadonlySet<string>): string[] {
  const first = words.findIndex(hasLetterOrDigit);
  if (first < 0 || lexicon.matches(words[first], true).length > 0 || names.has(words[first])) return words;
  return words.with(first, withoutCapital(words[first], words, lexicon.language));
}

/** The two sides of an example in the words that its rules are to have. Only a grammar with `text` changes them. */
export function inGrammarWords(
  grammar: Grammar,
  source: Input,
  target: string[],
): { source: Input; target: string[] } {
  const { text } = grammar.settings;
  if (!text) return { source, target };
  const lexicons = [new Lexicon(grammar, 'source', text.source), new Lexicon(grammar, 'target', text.target)];
  const start = source.words.findIndex(hasLetterOrDigit);
  const sides = [
    isParsed(source)
      ? [source.words.map((word, at) => lexicons[0].matches(word, at === start).at(0) ?? word)]
      : cut(source.words, lexicons[0]),
    cut(target, lexicons[1]),
  ];
  const [sourceWords, targetWords] = sides.map((sentences, side) => {
    // A name keeps its capital inside a sentence, and is often spelled alike on both sides.
    const inside = sentences.flatMap((words) => words.slice(words.findIndex(hasLetterOrDigit) + 1));
    const names = new Set([...inside, ...sides[1 - side].flat()]);
    return sentences.flatMap((words) => withoutSentenceCapital(words, lexicons[side], names));
  });
  const tree = source.tree && mapWords(source.tree, (_, at) => sourceWords[at]);
  return { source: { ...source, words: sourceWords, tree }, target: targetWords };
}
