import type { Link } from '../../engine/grammar/rule';
import type { Input } from '../../engine/input/input';

/** One line of a word-aligned corpus. Links are distinct, sorted, and within both sentences. */
export interface SentencePair {
  source: Input;
  target: Input;
  links: Link[];
  /** Where two directions were given: the links that only one of them has (Imamura 2005, section 4.1). */
  possible?: Link[];
}

/** As the comment that ends a rule records it. */
export function asExample({ source, target }: SentencePair): string {
  return `${source.words.join(' ')} => ${target.words.join(' ')}`;
}

/** One occurrence of a rule, with its sides as `.xrs` writes them. */
export interface ExtractedRule {
  /** `NP(x1:DT NN(dog))` or `X ::= x1:X dog`; for a pair of table rows, the source row: `NP -> x1:DT dog`. */
  source: string;
  /** `x1 inu`; for a pair of table rows, the target row: `NP -> x1:DET inu`. */
  target: string;
  /** The value of `align`: links between the rule's words, sorted. */
  alignment: string;
  count: number;
}

export type EmitRule = (rule: ExtractedRule) => void;
