import { addTo, sum } from '../../base/collections';
import type { Grammar } from '../grammar/grammar';
import type { TargetItem } from '../grammar/rule';
import { valuesOfSteps } from './agreement/derivation-values';
import type { ScoredLattice } from './chart/scored-lattice';
import type { ScoredArc } from './forest';
import type { InputForest } from './forest-builder';
import type { Derivation } from './k-best';
import type { Scorer } from './scorer';

// The decoder's results are plain and flat, so that they can cross from a worker whatever their depth.

/** A rule, by its table's place in `Grammar.tables` and its number there. */
export interface RuleId {
  table: number;
  rule: number;
}

export interface DerivationStep {
  /** `pieces` is the top of a partial translation; `copy` stands where no rule did. */
  kind: 'rule' | 'copy' | 'pieces';
  rule?: RuleId;
  label: string;
  /** The input words that it covers. */
  start: number;
  end: number;
  treeNode?: number;
  /** A number is a place in `children`. Words are inflected, and a form may be '' or hold spaces. */
  target: readonly TargetItem[];
  /** The text that each stem or open class of the rule's source side matched, in order. */
  sourceForms?: readonly string[];
  /** For each param that is not free at this step, the values that the whole derivation leaves possible. */
  values?: Record<string, string[]>;
  /** The steps that fill its variables, in source order. */
  children: number[];
  /** Of this step alone, with the arcs that it takes in a lattice. */
  score: number;
  /** The output of this step with all below it. */
  text: string;
}

export interface Translation {
  text: string;
  /** The output words, if `text` is finished text. Use `outputWords`. */
  words?: string[];
  score: number;
  features: Map<string, number>;
  /** The words that were parsed, as the rules saw them: in a lattice, those of one path. The steps' spans count them. */
  inputWords: string[];
  /** Top-down and left to right, so the first step is the top. */
  derivation: DerivationStep[];
  /**
   * If a language model was used: for each word, and the sentence's end, what it takes from the model's feature, and
   * the length of the n-gram found for it, which is 0 if the model lacks the word.
   */
  wordCosts?: { word: string; cost: number; length: number }[];
  /** For synthesis. The derivation then has one step for each option, in the order of the output. */
  synthesis?: SynthesisDetails;
}

export interface SynthesisDetails {
  /** For each output word: its part of speech, the position of its head or -1, and its option's step. */
  words: { text: string; tag: string; head: number; step: number }[];
  /** The positions of the input words that no option covers. */
  untranslated: number[];
  /** The learned features that weighed most, with what each adds to `learned`. */
  strongest: { name: string; value: number }[];
  /** The input has no dependency tree, though the model would use one. */
  lacksSourceTree: boolean;
}

export interface Decoded {
  /** The `inputWords` of the best translation. */
  words: string[];
  complete: boolean;
  /** Distinct, and best first. */
  translations: Translation[];
}

/** The words as the rules put them out. */
export function outputWords({ text, words }: Translation): string[] {
  return words ?? (text === '' ? [] : text.split(' '));
}

/** The steps that a chain of joins puts in a row. */
function joined(top: Derivation): Derivation[] {
  const parts: Derivation[] = [];
  const pending = [top];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.step.kind === 'join') pending.push(...next.children.toReversed());
    else parts.push(next);
  }
  return parts;
}

/** The arcs that each step of a derivation takes. */
function arcsByStep(top: Derivation, lattice: ScoredLattice): Map<Derivation, ScoredArc[]> {
  const arcs = new Map<Derivation, ScoredArc[]>();
  const pending = [top];
  for (let next = pending.pop(); next; next = pending.pop()) {
    arcs.set(next, lattice.arcsOf(next));
    pending.push(...next.children);
  }
  return arcs;
}

/** `parsed` is the input's lattice if it has one, and otherwise its words. */
export function translationOf(
  top: Derivation,
  { complete, startValues }: InputForest,
  parsed: ScoredLattice | string[],
  grammar: Grammar,
  scorer: Scorer,
): Translation {
  const features = new Map<string, number>(grammar.settings.system ? [] : [['logprob', 0]]);
  const derivation: DerivationStep[] = [];
  const arcs = Array.isArray(parsed) ? undefined : arcsByStep(top, parsed);
  const parts = joined(top);
  const { morphology } = grammar;
  const values = morphology && valuesOfSteps(top, startValues ?? morphology.any, morphology);
  if (!complete || parts.length === 0) {
    const { start, end } = top.node;
    const target = parts.map((_, place) => place);
    derivation.push({
      kind: 'pieces',
      label: '',
      start,
      end,
      target,
      children: [],
      score: 0,
      text: top.text,
    });
  }
  const pending = parts
    .toReversed()
    .map((part): [Derivation, DerivationStep | undefined] => [part, derivation[0]]);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [part, parent] = next;
    const { node, step, children, text } = part;
    const { label, start, end, treeNode } = node;
    const { ref, target } = step;
    const score = scorer.ownScore(step) + sum(arcs?.get(part) ?? [], ({ score }) => score);
    const rule = ref && { table: grammar.tables.indexOf(ref.table), rule: ref.rule };
    const own: DerivationStep = {
      kind: ref ? 'rule' : 'copy',
      rule,
      label,
      start,
      end,
      treeNode,
      target,
      children: [],
      score,
      text,
    };
    if (step.sourceForms) own.sourceForms = step.sourceForms;
    if (values && values.get(part) !== morphology.any)
      own.values = morphology.params.describe(values.get(part)!);
    parent?.children.push(derivation.length);
    derivation.push(own);
    scorer.addFeatures(step, features);
    for (const child of children.toReversed()) pending.push([child, own]);
  }
  const path = [...(arcs?.values() ?? [])].flat().sort((a, b) => a.from - b.from);
  for (const arc of path) for (const [name, value] of arc.features) addTo(features, name, value);
  for (const [name, value] of features) if (value === 0 && name !== 'logprob') features.delete(name);
  const translation = { text: top.text, score: sum(derivation, ({ score }) => score), features, derivation };
  if (Array.isArray(parsed)) return { ...translation, inputWords: parsed };

  const wordsBefore = new Map([[0, 0], ...path.map(({ to }, at) => [to, at + 1] as const)]);
  for (const step of derivation)
    [step.start, step.end] = [wordsBefore.get(step.start)!, wordsBefore.get(step.end)!];
  return { ...translation, inputWords: path.map(({ word }) => word) };
}
