import type { Decoded, Translation } from '../../engine/decode/translation';
import type { Rule } from '../../engine/grammar/rule';
import { packInput, unpackInput, type PackedInput } from '../../engine/input/input';
import { grammarJob } from '../../engine/jobs';

export interface Derived extends Decoded {
  /** The input as the rules saw it. It has no nodes if it was read as a sentence. */
  matched: PackedInput;
  /** In reverse: for each step of each translation, its rule with the sides swapped. */
  reversedRules?: (Rule | undefined)[][];
}

export const deriveJob = grammarJob(
  'derive',
  (forward, job: { input: PackedInput; k: number; reverse?: boolean }, checkCancelled): Derived => {
    const decoder = job.reverse ? forward.reversed() : forward;
    const input = unpackInput(job.input);
    const decoded = decoder.translate(input, job.k, checkCancelled);
    const tree = input.tree && decoder.treeToMatch(decoder.sentencesOf(input)[0]);
    const rulesOf = ({ derivation }: Translation) =>
      derivation.map(({ rule }) => rule && decoder.grammar.tables[rule.table].read(rule.rule));
    const reversedRules = job.reverse ? decoded.translations.map(rulesOf) : undefined;
    return { ...decoded, matched: packInput({ words: decoded.words, tree }), reversedRules };
  },
);
