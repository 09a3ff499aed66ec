import { hasFullWidthNotation } from './full-width';
import { isListOfLabels, mayBeLabel } from './labels';
import { isMisspeltAttribute } from './probability';
import type { Written } from './written';

// Which statements without errors are searched for mistakes. The fast paths of frontend/formats/xrs ask the same questions, and
// leave such a statement to the parser, so the command and the editor cannot disagree.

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

const telltaleInTest = /["'‘“„%;|>＞（→⟶⇒⟹➔➜]|\/[/*]|--|TODO/;

/** Every mistake in a rule or row that has no error involves such a word, if it is spaced in the usual way. */
export function isTelltaleWord(word: string): boolean {
  return telltale.test(word) || mayBeLabel(word) || isListOfLabels(word) || hasFullWidthNotation(word);
}

export function isTelltaleRoot(label: string): boolean {
  return /^(\/\/|\/\*|%+|;+|--)\p{L}/u.test(label);
}

/** An extractor or a converter writes links or several features, and means each word that it writes. */
export function isWrittenByProgram(hasLinks: boolean, features: number): boolean {
  return hasLinks || features > 1;
}

export function isWorthSearching(written: Written): boolean {
  const { syntax, text } = written;
  if (written.isBroken || written.hasVariableError) return true;
  if (syntax.kind === 'test') return telltaleInTest.test(text.replace(' => ', ' '));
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
