import { printSource, printSymbol, printWord, quote } from '../../engine/grammar/print-source';
import type { Agreement, Rule } from '../../engine/grammar/rule';

export {
  printBraces,
  printItem,
  printWord,
  printChild,
  printRoot,
  printSource,
  printSymbol,
  quote,
} from '../../engine/grammar/print-source';

export function printFeatureName(name: string): string {
  return /[\s(){}"=]|^#|^(count|prob|align|forward|backward)$/.test(name) ? quote(name) : name;
}

export function printWords(words: readonly string[]): string {
  return words.map(printSymbol).join(' ');
}

export function printTarget(target: Rule['target'], forms?: Agreement['targetForms']): string {
  return target
    .map((item, at) => (typeof item === 'number' ? `x${item + 1}` : printWord(item, forms?.[at])))
    .join(' ');
}

/** Both sides, with no name and no attributes. */
export function printSides(
  rule: Pick<Rule, 'shape' | 'root' | 'source' | 'target' | 'agreement' | 'openClass'>,
): string {
  if (rule.openClass) return printSource(rule);
  return `${printSource(rule)} -> ${printTarget(rule.target, rule.agreement?.targetForms)}`.trimEnd();
}

/** The features under which `.xrs` keeps what an extractor counted for each side. */
export const sideCountNames = { sourceCount: 'source_count', targetCount: 'target_count' } as const;

type Stated = Partial<
  Record<'count' | 'prob' | 'forward' | 'backward' | 'sourceCount' | 'targetCount', number>
>;

/** The attributes in braces, with two spaces before them. Empty if there are none. */
export function printAttributes(
  of: Stated & Pick<Rule, 'features'> & Partial<Pick<Rule, 'alignment'>>,
): string {
  const fields: string[] = [];
  if (of.count !== undefined && of.count !== 1) fields.push(`count=${of.count}`);
  for (const name of ['prob', 'forward', 'backward'] as const)
    if (of[name] !== undefined) fields.push(`${name}=${of[name]}`);
  for (const [name, value] of of.features) fields.push(`${printFeatureName(name)}=${value}`);
  for (const side of ['sourceCount', 'targetCount'] as const)
    if (of[side] !== undefined) fields.push(`${sideCountNames[side]}=${of[side]}`);
  if (of.alignment?.length) fields.push(`align="${of.alignment.map((link) => link.join('-')).join(' ')}"`);
  return fields.length === 0 ? '' : `  {${fields.join(' ')}}`;
}

export function printRule(rule: Rule): string {
  return `${rule.name === undefined ? '' : `${rule.name}: `}${printSides(rule)}${printAttributes(rule)}`;
}
