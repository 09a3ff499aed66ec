import { cite } from '../../../base/wording';

// The rules that NiuTrans's loader turns down, as in IsValid, IsValidForSCFG and InformalCheck of its Model.cpp.

const longestTargetOfOneItem = 8;
/** The size of its buffers for a rule's variables, and for its target items. */
const mostItems = 128;
/** NiuTrans requires each of these as often in the target as in the source. */
const pairedTexts = ['$number', '$time', '$date', '(', ')'];

export interface Refusal {
  effect: 'skips' | 'has no room for';
  /** The kind of rule, in the plural. */
  rules: string;
  /** The refused field, counting through the source and then the target; missing if it is the whole target. */
  place?: number;
}

/** The sides are given as their fields in the file. */
export function whyRefused(source: string[], target: string[]): Refusal | undefined {
  if (source.length > 1 && source.includes('#'))
    return { effect: 'skips', rules: "rules with the word '#' in their source", place: source.indexOf('#') };
  if (source.length === 1 && target.length > longestTargetOfOneItem)
    return {
      effect: 'skips',
      rules: `rules with one source item and more than ${longestTargetOfOneItem} target items`,
    };
  if (target.length > mostItems)
    return { effect: 'has no room for', rules: `rules with more than ${mostItems} target items` };
  const sides = [source, target].map((fields) => fields.join(' '));
  const unpaired = pairedTexts.find((text) => sides[0].split(text).length !== sides[1].split(text).length);
  if (unpaired === undefined) return undefined;
  return {
    effect: 'skips',
    rules: `rules whose sides do not hold ${cite(unpaired)} equally often`,
    place: [...source, ...target].findIndex((field) => field.includes(unpaired)),
  };
}
