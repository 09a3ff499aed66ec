import { sum } from '../../base/collections';
import { UserError, type CheckCancelled } from '../../base/errors';
import type { Decoder } from '../../engine/decode/decoder';
import type { Translation } from '../../engine/decode/translation';
import { RelaxedGrammar } from '../../engine/explain/relaxed-grammar';
import type { Grammar } from '../../engine/grammar/grammar';
import type { Link } from '../../engine/grammar/rule';
import { unpackInput, type Input, type PackedInput } from '../../engine/input/input';
import { grammarJob } from '../../engine/jobs';
import { chooseLinks } from './choose-links';
import { addWordPairs, wordPairsIn, type PairStrengths } from './word-pairs';

/** With more rules than this, forced decoding would keep the user waiting. Such grammars have word pairs enough. */
const mostRulesToDerive = 20_000;

/** The best derivation of the example, if the grammar has one that is quickly found. */
function derivationOf(
  decoder: Decoder,
  source: Input,
  target: readonly string[],
  checkCancelled: CheckCancelled,
): Translation | undefined {
  const { tables, settings } = decoder.grammar;
  if (settings.synthesis || sum(tables, ({ size }) => size) > mostRulesToDerive) return undefined;
  try {
    const { translation } = decoder.searchSpaceOf(source, checkCancelled).force(target);
    // Sentence markers and words that hold a space would shift the positions.
    const isWordForWord =
      translation?.inputWords.length === source.words.length &&
      translation.text.split(' ').length === target.length;
    return isWordForWord ? translation : undefined;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** A derivation tells which copy of a repeated word a rule took. Its pairs are made stronger than any others. */
function addDerivation(strengths: PairStrengths, { derivation }: Translation, grammar: Grammar): void {
  const lengthOf = (text: string) => (text === '' ? 0 : text.split(' ').length);
  const outputStarts = [0];
  derivation.forEach((step, at) => {
    const children = step.children.map((child) => derivation[child]);
    const ownSource: number[] = [];
    for (let word = step.start; word < step.end; word++)
      if (!children.some(({ start, end }) => start <= word && word < end)) ownSource.push(word);
    const ownTarget: number[] = [];
    let position = outputStarts[at];
    for (const item of step.target) {
      // A form may have several words, or none.
      const length = lengthOf(typeof item === 'string' ? item : children[item].text);
      if (typeof item === 'string') ownTarget.push(...Array.from({ length }, (_, word) => position + word));
      else outputStarts[step.children[item]] = position;
      position += length;
    }
    const stated = step.rule ? grammar.tables[step.rule.table].read(step.rule.rule).alignment : [];
    ownSource.forEach((from, i) =>
      ownTarget.forEach((to, j) => {
        if (stated.length === 0 || stated.some((link) => link[0] === i && link[1] === j))
          strengths[from][to] += 4;
      }),
    );
  });
}

/** The links that the grammar suggests between the words of an example. */
export function proposeLinks(
  decoder: Decoder,
  source: Input,
  target: readonly string[],
  checkCancelled: CheckCancelled,
): Link[] {
  const { grammar } = decoder;
  const [from, to] = [source.words, target].map((words) => words.map((word) => grammar.plainWord(word)));
  const evidence = wordPairsIn(grammar, from, to);
  if (grammar.morphology) {
    const inflected = new RelaxedGrammar(grammar, from, to, checkCancelled).decoder.grammar;
    addWordPairs(evidence, wordPairsIn(inflected, from, to));
  }
  const derivation = derivationOf(decoder, source, to, checkCancelled);
  if (derivation) addDerivation(evidence.strengths, derivation, grammar);
  return chooseLinks(from, to, evidence);
}

export const proposeLinksJob = grammarJob(
  'proposeLinks',
  (decoder, { source, target }: { source: PackedInput; target: string[] }, checkCancelled) =>
    proposeLinks(decoder, unpackInput(source), target, checkCancelled),
);
