import { isParsed, type Input } from '../input/input';
import type { Lattice } from '../input/lattice';
import { mapWords } from '../input/tree';
import { sentenceStart } from '../lm/markers';
import { typographyOf, type Typography } from './finish';
import type { Lexicon } from './lexicon';
import { sentencesIn, textOf } from './sentences';
import { hasLetterOrDigit } from './spelling';
import { latticeOf, shortestPath } from './text-lattice';

/** One sentence of an input. */
export interface Sentence {
  /** In the grammar's words. */
  input: Input;
  typed: string;
  /** For a parsed input, its words as typed. A lattice has those on its arcs. */
  spellings?: string[];
  typography: Typography;
}

/** Reads ordinary text in the words of a grammar. Trees, CoNLL-U and lattices are one sentence, and are not cut again. */
export function readText(input: Input, lexicon: Lexicon): Sentence[] {
  if (isParsed(input) || input.lattice)
    return [
      {
        input: withMatchedWords(input, lexicon),
        typed: input.words.join(' '),
        spellings: input.lattice ? undefined : input.words,
        typography: typographyOf(input.words),
      },
    ];
  return sentencesIn(input.words.join(' '), lexicon).map((tokens) => {
    const lattice = latticeOf(tokens, lexicon);
    const words = shortestPath(lattice).map(({ word }) => word);
    return {
      input: tokens.length > 0 ? { words, lattice } : { words },
      typed: textOf(tokens),
      typography: typographyOf(
        tokens.map(({ text }) => text),
        tokens,
      ),
    };
  });
}

/** Sentences of ordinary text in a row, for what takes just one lattice, such as filtering. */
export function asOneInput(sentences: readonly Input[]): Input {
  if (sentences.length === 1) return sentences[0];
  const lattice: Lattice = { end: 0, arcs: [] };
  for (const { end, arcs } of sentences.map((sentence) => sentence.lattice!)) {
    for (const arc of arcs)
      lattice.arcs.push({ ...arc, from: arc.from + lattice.end, to: arc.to + lattice.end });
    lattice.end += end;
  }
  return { words: sentences.flatMap(({ words }) => words), lattice };
}

const properNoun = /^(NNPS?|NR|NE|PROPN)$/;

/** The first word of a sentence, unless its tag shows that it has a capital anywhere. */
export function capitalisedByPlace({ words, tree, dependencies }: Input): string | undefined {
  const first = words.findIndex((word) => word !== sentenceStart && hasLetterOrDigit(word));
  const tag = tree?.nodes.findLast(({ start, end }) => start <= first && first < end)?.label;
  return properNoun.test(tag ?? dependencies?.tags[first] ?? '') ? undefined : words[first];
}

/** Each word has just one reading here, so at the start of a sentence lower case wins. */
function withMatchedWords(input: Input, lexicon: Lexicon): Input {
  const { words, tree, lattice, dependencies } = input;
  const first = capitalisedByPlace(input);
  const match = (word: string) => lexicon.matches(word, word === first).at(0) ?? word;
  const arcs = lattice?.arcs.map((arc) => ({ spelling: arc.word, ...arc, word: match(arc.word) }));
  const matched = words.map(match);
  for (const { label, start, end } of tree?.nodes ?? [])
    if (end === start + 1 && lexicon.isNameUnder(label, words[start], matched[start]))
      matched[start] = words[start];
  return {
    words: matched,
    tree: tree && mapWords(tree, (_, position) => matched[position]),
    lattice: lattice && { ...lattice, arcs: arcs! },
    dependencies,
  };
}
