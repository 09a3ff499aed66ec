import type { StatementDiagnostic } from '../../../base/diagnostic';
import { splitWords } from '../../../base/text';
import { cite, plural } from '../../../base/wording';
import type { Link } from '../../../engine/grammar/rule';
import { replace } from '../edits';
import { underlined, type FixContext, type QuickFix } from '../quick-fix';
import { attributeFor, type Syntax } from '../syntax';
import { attributeAt, removeAttribute } from './attributes';
import type { StatementCheck } from './check';

export const alignmentCheck: StatementCheck = {
  run: checkAlignment,
  fixes: { 'bad-alignment': fixAlignment },
};

const linkPattern = /^(\d{1,4})-(\d{1,4})$/;

export function parseLinks(text: string): Link[] {
  return splitWords(text).map((link) => link.split('-').map(Number) as Link);
}

export function countWords(items: readonly { kind: string }[]): number {
  return items.filter((item) => item.kind === 'word').length;
}

export function whyOutside(
  [source, target]: Link,
  sourceWords: number,
  targetWords: number,
): string | undefined {
  if (source < sourceWords && target < targetWords) return undefined;
  const [side, words] = source >= sourceWords ? ['source', sourceWords] : ['target', targetWords];
  const size = `the ${side} side has ${plural(words, 'word')}`;
  return `The link ${source}-${target} points outside the rule: ${size}. Words count from 0; variables do not count.`;
}

/** A `map` does not know its rows' words, so its links are checked against them when the tables are joined. */
function checkAlignment(syntax: Syntax, diagnostics: StatementDiagnostic[]): void {
  if (syntax.kind !== 'rule' && syntax.kind !== 'map') return;
  const value = attributeFor(syntax, 'align')?.value;
  if (!value) return;
  const isRule = syntax.kind === 'rule';
  const sourceWords = isRule ? countWords(syntax.source) : Infinity;
  const targetWords = isRule ? countWords(syntax.target) : Infinity;
  const textStart = value.start + (value.end - value.start > value.text.length ? 1 : 0);
  for (const { 0: link, index } of value.text.matchAll(/\S+/g)) {
    const message = linkPattern.test(link)
      ? whyOutside(parseLinks(link)[0], sourceWords, targetWords)
      : `${cite(link)} is not a link. A link is two word positions below 10,000, as in 0-1.`;
    const start = textStart + index;
    if (message)
      diagnostics.push({ code: 'bad-alignment', message, span: { start, end: start + link.length } });
  }
}

function fixAlignment(context: FixContext): QuickFix[] {
  const attribute = attributeAt(context);
  if (!attribute) return [];
  const link = underlined(context);
  // A map's diagnostic underlines all its links, and its message names the bad one.
  const bad = /^The link (\S+)/.exec(context.diagnostic.message)?.[1] ?? link;
  const links = attribute.value.text.match(/\S+/g) ?? [];
  const kept = links.filter((other) => other !== bad);
  if (kept.length === 0 || kept.length === links.length || /["\\]/.test(attribute.value.text))
    return [removeAttribute(context, attribute)];
  return [
    { title: `Remove the link ${bad}`, edits: [replace(context, attribute.value, `"${kept.join(' ')}"`)] },
  ];
}
