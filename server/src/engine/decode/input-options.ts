import type { Grammar } from '../grammar/grammar';
import { isSourceWord } from '../grammar/side-words';
import type { InputChoices, InputOptions } from '../input/input-options';

/** How to read the inputs that a grammar is to translate. */
export function inputOptionsFor(grammar: Grammar, { input, treebank }: InputChoices): InputOptions {
  return {
    input,
    treebank: treebank || grammar.settings.treebank,
    // The other decoders split only at ASCII spaces. An .xrs grammar may have been written for either way.
    keepsWhole: (token) => grammar.settings.system !== undefined || isSourceWord(grammar, token),
    knowsLabel: (label) => grammar.hasTreeRules() && grammar.rootsByLabel().has(label),
  };
}
