import { isParsed, type Input } from '../input/input';
import type { Lattice } from '../input/lattice';
import { mapWords } from '../input/tree';
import { typographyOf, type Typography } from './finish';
import type { Lexicon } from './lexicon';
import { sentencesIn, textOf } from './sentences';
import { latticeOf, shortestPath } from './text-lattice';

/** One sentence of an input. */
export interface Sentence {
  /** In the grammar's words. */
  input: Input;
  typed: string;
  typography: Typography;
}

/** Reads ordinary text in the words of a grammar. Trees, CoNLL-U and lattices are one sentence, and are not cut again. */
export function readText(input: Input, lexicon: Lexicon): Sentence[] {
  if (isParsed(input) || input.lattice)
    return [
      {
        input: withMatchedWords(input, lexicon),
        typed: input.words.join(' '),
        typography: typographyOf(input.words),
      },
    ];
  return sentencesIn(input.words.join(' '), lexicon).map((tokens) => {
    const lattice = latticeOf(tokens, lexicon);
    const words = shortestPath(lattice).map(({ word }) => word);
    return {
      input: tokens.length > 0 ? { words, lattice } : { words },
      typed: textOf(tokens),
      typography: typographyOf(tokens.map(({ text }) => text)),
    };
  });
}

/** Sentences of ordinary text in a row, for a search that gives one forest. */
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

function withMatchedWords({ words, tree, lattice, dependencies }: Input, lexicon: Lexicon): Input {
  const match = (word: string) => lexicon.matches(word).at(0) ?? word;
  const arcs = lattice?.arcs.map((arc) => ({ spelling: arc.word, ...arc, word: match(arc.word) }));
  return {
    words: words.map(match),
    tree: tree && mapWords(tree, match),
    lattice: lattice && { ...lattice, arcs: arcs! },
    dependencies,
  };
}
