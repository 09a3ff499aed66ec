import { closeItem, type Features, type Link, type Rule } from '../../engine/grammar/rule';
import type { Note } from './format';

// What the writers of several formats have in common.

interface Forbidden {
  word: RegExp;
  label: RegExp;
  /** Takes the place of `word` on the target side. */
  targetWord?: RegExp;
}

/** Matches what `pattern` does, and the white space that ends a field or a line. */
export function spaceOr(pattern?: RegExp): RegExp {
  return new RegExp(`[ \\t\\n\\v\\f\\r\\u2028\\u2029]${pattern ? `|${pattern.source}` : ''}`);
}

/** Notes why a rule is left out of the output. */
export function leaveOut(note: Note, which: string): undefined {
  note(`left out: ${which}`);
}

/** False, with a note, if the rule has a word or label that the format has no way to write. */
export function holdsAll(
  { root, source, target }: Rule,
  note: Note,
  { word, label, targetWord = word }: Forbidden,
): boolean {
  const hasBadWord =
    source.some(({ kind, text }) => kind === 'word' && word.test(text)) ||
    target.some((item) => typeof item === 'string' && targetWord.test(item));
  const hasBadLabel =
    label.test(root) ||
    source.some(({ kind, text }) => (kind === 'open' || kind === 'variable') && label.test(text));
  if (hasBadWord || hasBadLabel)
    note(`left out: rules with a ${hasBadWord ? 'word' : 'label'} that the format cannot spell`);
  return !hasBadWord && !hasBadLabel;
}

export function respell(rule: Rule, word: (text: string) => string, label: (text: string) => string): Rule {
  return {
    ...rule,
    root: label(rule.root),
    source: rule.source.map(({ kind, text }) =>
      kind === 'close' ? closeItem : { kind, text: (kind === 'word' ? word : label)(text) },
    ),
    target: rule.target.map((item) => (typeof item === 'string' ? word(item) : item)),
  };
}

/** A tree rule as the string rule for its frontier. */
export function flatten(rule: Rule, note: Note): Rule {
  if (rule.shape === 'string') return rule;
  note('dropped: the inner nodes of tree rules; each is written as its frontier');
  return {
    ...rule,
    shape: 'string',
    source: rule.source.filter(({ kind }) => kind === 'word' || kind === 'variable'),
  };
}

export function writableFeatures(features: Features, note: Note, forbidden: RegExp): Features {
  const kept = features.filter(([name]) => !forbidden.test(name));
  if (kept.length < features.length) note('dropped: features whose names the format cannot spell');
  return kept;
}

export function printFeatures(features: Features, note: Note, forbidden: RegExp): string {
  return writableFeatures(features, note, forbidden)
    .map(([name, value]) => `${name}=${value}`)
    .join(' ');
}

export function printLinks(links: readonly Link[]): string {
  return links.map((link) => link.join('-')).join(' ');
}

/** The rule's links with positions that count variables too. */
export function linksAmongItems({ source, target, alignment }: Rule): Link[] {
  const leaves = source.filter(({ kind }) => kind === 'word' || kind === 'variable');
  const sourcePlaces = [...leaves.keys()].filter((at) => leaves[at].kind === 'word');
  const targetPlaces = [...target.keys()].filter((at) => typeof target[at] === 'string');
  return alignment.map(([from, to]) => [sourcePlaces[from], targetPlaces[to]]);
}
