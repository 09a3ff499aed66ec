import { UserError } from '../../base/errors';
import { printRoot, printSymbol } from '../../frontend/xrs/print';
import { AlignedPair } from './aligned-pair';
import type { EmitRule, SentencePair } from './pair';
import { alignPhrases, type Phrase } from './phrase-alignment';

export interface TableOptions {
  /** Also write each phrase with all its words (Imamura 2005, section 2.2). */
  flatPhrases: boolean;
  /** The most words on either side of such a flat phrase. */
  maxLength?: number;
}

/** One side of a phrase as a row, and the positions of the words that stay in it. */
function rowOf(
  phrase: Phrase,
  variables: readonly Phrase[],
  side: 'source' | 'target',
  printedWords: readonly string[],
): { text: string; positions: number[] } {
  const { label, start, end } = phrase[side];
  const positions: number[] = [];
  let text = `${printRoot(label)} ->`;
  for (let at = start; at < end;) {
    const number = variables.findIndex((variable) => variable[side].start === at);
    if (number < 0) {
      positions.push(at);
      text += ` ${printedWords[at++]}`;
    } else {
      text += ` x${number + 1}:${printSymbol(variables[number][side].label)}`;
      at = variables[number][side].end;
    }
  }
  return { text, positions };
}

/** A source row and a target row for each aligned phrase (Imamura 2005, section 4.1). Only sure links are recorded. */
export function extractTableRows(
  pair: SentencePair,
  { flatPhrases, maxLength = Infinity }: TableOptions,
  emit: EmitRule,
): void {
  const { source, target } = pair;
  if (!source.tree || !target.tree)
    throw new UserError(`The ${source.tree ? 'target' : 'source'} has no tree.`);
  const aligned = new AlignedPair(pair);
  const [sourceWords, targetWords] = [source, target].map(({ words }) => words.map(printSymbol));
  const emitRows = (phrase: Phrase, variables: readonly Phrase[]) => {
    const { text, positions } = rowOf(phrase, variables, 'source', sourceWords);
    const holes = variables.map((variable) => variable.target);
    const { alignment } = aligned.targetSide(positions, phrase.target, holes);
    emit({ source: text, target: rowOf(phrase, variables, 'target', targetWords).text, alignment, count: 1 });
  };
  for (const phrase of alignPhrases(source.tree, target.tree, pair.links, pair.possible)) {
    emitRows(phrase, phrase.children);
    const isShort = [phrase.source, phrase.target].every(({ start, end }) => end - start <= maxLength);
    if (flatPhrases && isShort && phrase.children.length > 0) emitRows(phrase, []);
  }
}
