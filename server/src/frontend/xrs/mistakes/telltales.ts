import { hasFullWidthNotation } from './full-width';
import { isListOfLabels, mayBeLabel } from './labels';
import { isMisspeltAttribute } from './probability';
import type { WrittenStatement } from './written';

// Cheap tests for whether a statement without errors is worth searching for mistakes. The fast paths in
// frontend/formats/xrs apply the same tests and leave such a statement to the parser, so the command and editor agree.

const telltale = new RegExp(
  [
    /[|｜;%]|\/[/*]|^--|^TODO$/, // alternatives, comments, the placeholder
    /^['‘“„].+['’”“]$/, // quotes
    /.[:=].|^[[<].|^\$\d|^[A-Z][A-Za-z]*_?\d$/, // variables, and attributes without braces
    /^[@:]?[01]?[.,]\d+$/, // a probability
  ]
    .map(({ source }) => source)
    .join('|'),
);

const telltaleInTest = /["'‘“„%;|>＞（↔⇔⟷⟺→⟶⇒⟹➔➜]|\/[/*]|--|TODO/;

/**
 * Whether the word may point to a mistake. A rule or row with no error, usual spacing and no such word is not searched.
 */
export function isTelltaleWord(word: string): boolean {
  return telltale.test(word) || mayBeLabel(word) || isListOfLabels(word) || hasFullWidthNotation(word);
}

export function isTelltaleRoot(label: string): boolean {
  return /^(\/\/|\/\*|%+|;+|--)\p{L}/u.test(label);
}

/** Alignment links or several features show that a program wrote the rule, so it has no typing mistakes. */
export function isWrittenByProgram(hasLinks: boolean, features: number): boolean {
  return hasLinks || features > 1;
}

export function isWorthSearching(written: WrittenStatement): boolean {
  const { syntax, text } = written;
  if (written.isBroken || written.hasVariableError) return true;
  if (syntax.kind === 'test') return telltaleInTest.test(text.replace(/ <?=> /, ' '));
  if (syntax.kind !== 'rule' && syntax.kind !== 'row') return false;
  const features = syntax.attributes.filter(({ role }) => role === 'feature');
  const hasLinks = syntax.attributes.some(({ role, value }) => role === 'align' && value.text !== '');
  if (isWrittenByProgram(hasLinks, features.length)) return false;
  const { source, target } = written.sides;
  return (
    text.slice(0, syntax.end).includes('\t') ||
    isTelltaleRoot(syntax.root.text) ||
    features.some(({ name }) => isMisspeltAttribute(name.text)) ||
    [source, target].some((side) => side.some(({ kind, text }) => kind === 'word' && isTelltaleWord(text)))
  );
}
