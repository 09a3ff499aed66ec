import type { Decoded } from '../../engine/decode/translation';
import { packInput, unpackInput, type PackedInput } from '../../engine/input/input';
import { grammarJob } from '../../engine/jobs';

export interface Derived extends Decoded {
  /** The input as the rules saw it. It has no nodes if it was read as a sentence. */
  matched: PackedInput;
}

export const deriveJob = grammarJob(
  'derive',
  (decoder, job: { input: PackedInput; k: number }, checkCancelled): Derived => {
    const input = unpackInput(job.input);
    const decoded = decoder.translate(input, job.k, checkCancelled);
    const tree = input.tree && decoder.treeToMatch(decoder.sentencesOf(input)[0]);
    return { ...decoded, matched: packInput({ words: decoded.words, tree }) };
  },
);
