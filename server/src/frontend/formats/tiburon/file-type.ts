import type { Syntax } from '../../xrs/syntax';

// Tiburon guesses the kind of a file from its first rules (FileType.java). If they could all be tree-to-tree rules,
// it takes the file for that, and then stops at the first rule that is not one.

/** It reads rules until it has seen this many characters, with the start state `q`. */
export const charactersToGuessBy = 4727;

/** One item on the right may be a tree of one node, but several cannot. */
export function showsStringOutput(syntax: Syntax): boolean {
  return syntax.kind === 'rule' && syntax.target.length > 1;
}
