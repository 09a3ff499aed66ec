import { sum } from '../../base/collections';
import type { Grammar } from '../grammar/grammar';
import type { TargetItem } from '../grammar/rule';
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
  /** A number is a place in `children`. */
  target: readonly TargetItem[];
  /** The steps that fill its variables, in source order. */
  children: number[];
  /** Of this step alone. */
  score: number;
  /** The output of this step with all below it. */
  text: string;
}

export interface Translation {
  text: string;
  score: number;
  features: Map<string, number>;
  /** The words that were parsed, as the rules saw them: in a lattice, those of one path. The steps' spans count them. */
  inputWords: string[];
  /** For a lattice: the place in its `arcs` of each of `inputWords`, or -1 for a sentence marker that was added. */
  inputArcs?: number[];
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
  /** The input words as the rules saw them. */
  words: string[];
  complete: boolean;
  /** Distinct, and best first. */
  translations: Translation[];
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

export function translationOf(
  top: Derivation,
  complete: boolean,
  inputWords: string[],
  grammar: Grammar,
  scorer: Scorer,
): Translation {
  const features = new Map<string, number>(grammar.settings.system ? [] : [['logprob', 0]]);
  const derivation: DerivationStep[] = [];
  const parts = joined(top);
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
    const [{ node, step, children, text }, parent] = next;
    const { label, start, end, treeNode } = node;
    const { ref, target } = step;
    const score = scorer.ownScore(step);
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
    parent?.children.push(derivation.length);
    derivation.push(own);
    scorer.addFeatures(step, features);
    for (const child of children.toReversed()) pending.push([child, own]);
  }
  for (const [name, value] of features) if (value === 0 && name !== 'logprob') features.delete(name);
  return { text: top.text, score: sum(derivation, ({ score }) => score), features, inputWords, derivation };
}
