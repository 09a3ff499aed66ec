import { isError } from '../../base/diagnostic';
import { neverCancelled, UserError } from '../../base/errors';
import type { Position } from '../../base/range';
import { parseLinks } from '../../training/extract/alignment';
import { defaultSettings } from '../../training/extract/methods';
import type { ExtractedRule, SentencePair } from '../../training/extract/pair';
import { flatten } from '../../frontend/formats/writing';
import { RelaxedGrammar } from '../../engine/explain/relaxed-grammar';
import type { Grammar } from '../../engine/grammar/grammar';
import { anyPhraseLabel, type Link, type Rule } from '../../engine/grammar/rule';
import { ruleOf } from '../../frontend/xrs/lower';
import { parseStatement } from '../../frontend/xrs/parse';
import { printRule, printSides } from '../../frontend/xrs/print';
import type { SourceDocument } from '../document';
import { placeFor } from '../editing/new-rule';
import { ghkmCandidates, hieroCandidates } from './candidates';

export interface OfferedRule {
  sides: string;
  /** The whole statement, with its `align`. */
  text: string;
  isMinimal: boolean;
  /** The grammar has it already. */
  isKnown: boolean;
}

export interface Offer {
  /** `flat` is GHKM with each rule written as its frontier. */
  method: 'ghkm' | 'flat' | 'hiero';
  /** The minimal ones from the root down, then the others from the shortest. */
  rules: OfferedRule[];
  /** Some of the longest are not listed. */
  isCut: boolean;
  /** The chosen rules go here, a line each, after `before`. */
  position: Position;
  before: string;
}

export const mostComposed = 300;

/** A grammar without tree rules gets string rules, since one tree rule would change how it reads trees. */
function methodFor(grammar: Grammar, { source }: SentencePair): Offer['method'] {
  if (!source.tree) return 'hiero';
  if (grammar.hasTreeRules() || grammar.tables.length === 0) return 'ghkm';
  return grammar.roots().has(anyPhraseLabel) && !grammar.roots().has(source.tree.nodes[0].label)
    ? 'hiero'
    : 'flat';
}

function ruleFrom({ source, target, alignment }: ExtractedRule): Rule | string {
  const { syntax, diagnostics } = parseStatement(`${source} -> ${target}`);
  const error = diagnostics.find(isError);
  if (error || syntax.kind !== 'rule') return error?.message ?? 'It is no rule.';
  return { ...ruleOf(syntax), alignment: parseLinks(alignment) as Link[] };
}

/** The rules that a pair gives for a grammar, each once, and where in `document` they would go. */
export function offerRules(pair: SentencePair, grammar: Grammar, document: SourceDocument): Offer {
  const method = methodFor(grammar, pair);
  const { minimal, all } =
    method === 'hiero' ? hieroCandidates(pair) : ghkmCandidates(pair, grammar.settings.binarize ?? 'none');
  if (all.length === 0)
    throw new UserError(
      `The links leave no phrase pair of up to ${defaultSettings.maxLength} words: no stretch of the source translates a stretch of its own.`,
    );

  // A rule that the grammar has with braces or forms is known: a plain copy of it would agree with anything.
  const known = grammar.morphology
    ? new RelaxedGrammar(grammar, pair.source.words, pair.target.words, neverCancelled).decoder.grammar
    : grammar;
  const rules = new Map<string, OfferedRule>();
  const offer = (extracted: ExtractedRule, isMinimal: boolean) => {
    const read = ruleFrom(extracted);
    if (typeof read === 'string') {
      if (isMinimal) throw new UserError(`A minimal rule of this example cannot be written. ${read}`);
      return;
    }
    const rule = method === 'flat' ? flatten(read, () => {}) : read;
    const sides = printSides(rule);
    const isKnown = known.tables.some((table) => table.copiesOf(rule).length > 0);
    if (!rules.has(sides)) rules.set(sides, { sides, text: printRule(rule), isMinimal, isKnown });
  };
  for (const rule of minimal) offer(rule, true);
  const most = rules.size + mostComposed;
  const lengthOf = ({ source, target }: ExtractedRule) => source.length + target.length;
  for (const rule of all.sort((a, b) => lengthOf(a) - lengthOf(b)))
    if (rules.size <= most) offer(rule, false);
  const { position, before } = placeFor(document);
  return { method, rules: [...rules.values()].slice(0, most), isCut: rules.size > most, position, before };
}
