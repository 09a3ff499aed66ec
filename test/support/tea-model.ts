import { defaultBeam } from '../../server/src/engine/decode/search';
import { printModel } from './random-model';

const fillers = Array.from({ length: 2 * defaultBeam }, (_, at) => `w${at}`);
const words = ['<s>', '</s>', '<unk>', 'powerful', 'strong', 'tea', ...fillers];

/** A bigram model that likes `tea` after this one word. */
export const modelLiking = (word) =>
  printModel({
    order: 2,
    entries: new Map([...words.map((one) => [one, [-2, 0]]), [`${word} tea`, [-0.1, 0]]]),
  });

/** Without a model, `nong cha` is `powerful tea`. */
export const teaRules = `S(x1:A x2:N) -> x1 x2
A(nong) -> powerful {count=3}
A(nong) -> strong
N(cha) -> tea
`;

/** `strong tea` scores best, but each of its words has more rivals, better on their own, than the beam holds. */
export const crowdedRules = [
  'S(x1:A x2:N) -> x1 x2',
  'A(nong) -> strong',
  'N(cha) -> tea',
  ...fillers.flatMap((word) => [`A(nong) -> ${word} {count=2}`, `N(cha) -> ${word} {count=2}`]),
  '',
].join('\n');
