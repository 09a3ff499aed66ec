import { Decoder } from '../../engine/decode/decoder';
import type { Weights } from '../../engine/grammar/weights';
import { grammarJob } from '../../engine/jobs';
import { candidatesOf, type DevSentence, type ListSetup } from './candidates';
import { climb, type Climb } from './climb';

const latest = new WeakMap<Decoder, { key: string; decoder: Decoder }>();

/** A decoder with these weights. It is cached, since all the sentences of an iteration have the same weights. */
function reweighted(base: Decoder, weights: Weights): Decoder {
  const key = JSON.stringify([...weights]);
  if (latest.get(base)?.key !== key) latest.set(base, { key, decoder: new Decoder(base.grammar, weights) });
  return latest.get(base)!.decoder;
}

export const candidatesJob = grammarJob(
  'candidates',
  (
    decoder,
    { sentence, weights, setup }: { sentence: DevSentence; weights: Weights; setup: ListSetup },
    checkCancelled,
  ) => candidatesOf(reweighted(decoder, weights), sentence, setup, checkCancelled),
);

export const climbJob = grammarJob('climb', (_, task: Climb, checkCancelled) => climb(task, checkCancelled));
