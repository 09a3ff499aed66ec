import { formatNumber, shorten } from '../../base/wording';
import { variablesOf, type Features } from '../../engine/grammar/rule';
import { exampleIn, numberedPair } from '../../frontend/xrs/examples';
import { featuresOf } from '../../frontend/xrs/lower';
import type { CopySyntax, MapSyntax, RowSyntax, RuleSyntax } from '../../frontend/xrs/syntax';
import type { Project } from '../../frontend/project/project';
import { purityName, purityOf } from '../../frontend/transform/filter';
import type { Statement } from '../document';
import { lineByLine, plain } from '../markdown';

// What extraction recorded with a rule.

const mostCharacters = 400;

/** The sentence pair in the comment that ends a rule or a `map` row. A number is looked up in `fileLines`. */
export function exampleLines(
  { text, parsed: { syntax } }: Statement,
  fileLines: readonly string[],
): string | undefined {
  if (syntax.kind !== 'rule' && syntax.kind !== 'map') return undefined;
  const example = exampleIn(text.slice((syntax.attributeList ?? syntax).end).trim());
  if (example?.start !== 0) return undefined;
  const pair = example.pair ?? numberedPair(fileLines, example.number!);
  if (pair === undefined) return undefined;
  const sides = pair.split(' => ');
  // If `=>` is also a word of the pair, nothing tells where the source ends.
  const lines = sides.length === 2 ? [sides[0], `⇒ ${sides[1]}`] : [pair];
  return `**From:** ${lineByLine(lines.map((line) => plain(shorten(line, mostCharacters))))}`;
}

/** The purity of each of a rule's variables, or of the one named (Zhou 2008, eq. 11 and 12). */
export function purityLines(rule: RuleSyntax, only?: string): string | undefined {
  const features = featuresOf(rule);
  const purities = variablesOf(rule.source).flatMap(({ text }, place) => {
    const purity = purityOf(features, place);
    return purity === undefined || (only ?? text) !== text ? [] : `${text} = **${formatNumber(purity)}**`;
  });
  if (purities.length === 0) return undefined;
  const meaning = `How alike the syntax under ${only ?? 'a variable'} was in training: 1 is always the same, near 0 anything.`;
  return lineByLine([`Purity of ${purities.join(', of ')}`, plain(meaning)]);
}

/** A statement's features, less the purities that `purityLines` shows and that have no weight. */
export function otherFeatures(
  { grammar }: Project,
  syntax: RuleSyntax | CopySyntax | RowSyntax | MapSyntax,
): Features {
  const shown = syntax.kind === 'rule' ? variablesOf(syntax.source).map((_, place) => purityName(place)) : [];
  return featuresOf(syntax).filter(([name]) => !shown.includes(name) || grammar.settings.weights.get(name));
}
