import type { Rule } from '../../../engine/grammar/rule';
import { naturalLog, type Format, type Note } from '../format';
import { holdsAll, leaveOut, linksAmongItems, writableFeatures } from '../writing';
import { badFeatureName, isProbability, isWrittenAsPower } from './attributes';
import { binarised, isOnlyChild, parseIsiLine } from './line';

const isComment = (text: string) => /^(%|\$\$\$)/.test(text);

/** `.xrs` reads most of these lines too, taking `###` for a comment. Only the attributes tell them apart. */
export function hasIsiAttributes(text: string): boolean {
  const attributes = /###\s*[^\s=#]+=\S/.exec(text);
  if (!attributes) return false;
  // The sides alone, since detection may see only the start of a long line. Quoted words show a mistyped rule too.
  const sides = text.slice(0, attributes.index);
  return (
    /^\S+\(.*->(?!.*\}\s*$)/.test(sides) &&
    (/\("\S+"\)/.test(sides) || parseIsiLine(sides).syntax.kind === 'rule')
  );
}

function recognises(text: string): boolean {
  return /^\$\$\$ .*filetype=rule/.test(text) || binarised.test(text) || hasIsiAttributes(text);
}

const forbidden = { word: /"[^]|[^]"/, label: /[^!-~]|[()]|^x\d+:|^"/ };
const reservedOrBadName = new RegExp(`^(count|align)$|^%|${badFeatureName.source}`);

function line(rule: Rule, note: Note): string | undefined {
  if (!holdsAll(rule, note, forbidden)) return undefined;
  if (isComment(rule.root)) return leaveOut(note, 'rules whose root would start a comment');
  if (rule.target.length === 0) return leaveOut(note, 'rules with an empty target');
  if (rule.source.some(({ kind }, at) => kind === 'word' && !isOnlyChild(rule.source, at)))
    return leaveOut(note, 'rules with a word that is not an only child');
  if (rule.shape === 'string') note('changed: string rules, to trees of one level');
  if (rule.sourceCount !== undefined || rule.targetCount !== undefined)
    note('dropped: the counts of sources and targets');

  let [tree, variables, leaves] = [`${rule.root}(`, 0, 0];
  rule.source.forEach(({ kind, text }, at) => {
    if (at > 0 && kind !== 'close' && rule.source[at - 1].kind !== 'open') tree += ' ';
    if (kind === 'open' || kind === 'close') tree += kind === 'open' ? `${text}(` : ')';
    else {
      tree += kind === 'word' ? `"${text}"` : `x${variables++}:${text}`;
      leaves++;
    }
  });
  const target = rule.target.map((item) => (typeof item === 'number' ? `x${item}` : `"${item}"`));
  const attributes = writableFeatures(rule.features, note, reservedOrBadName).map(
    ([name, value]) => `${name}=${isWrittenAsPower(name, value) ? 'e^' : ''}${value}`,
  );
  attributes.push(`count=${rule.count}`);
  if (rule.alignment.length > 0) {
    const pairs = linksAmongItems(rule).map(([inTree, inString]) => `${inString},${inTree}`);
    attributes.push(`align={{{[#s=${target.length} #t=${leaves} ${pairs.join(' ')}]}}}`);
  }
  return [`${tree})`, '->', ...target, '###', ...attributes].join(' ');
}

export const isi: Format = {
  title: 'ISI xRs',
  recognises,
  parse: parseIsiLine,
  writer: { holdsCounts: true, keepsTrees: () => true, line },
  isComment,
  // Tables are sparse: a rule names only the attributes that it has.
  isDense: () => false,
  meaningOf: (feature) => (isProbability(feature) ? naturalLog('as a probability') : undefined),
};
