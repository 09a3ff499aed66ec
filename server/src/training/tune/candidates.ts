import { getOrCreate, sum } from '../../base/collections';
import type { CheckCancelled } from '../../base/errors';
import { splitTokens, splitWords } from '../../base/text';
import type { ScoredLattice } from '../../engine/decode/chart/scored-lattice';
import type { Decoder } from '../../engine/decode/decoder';
import type { Step } from '../../engine/decode/forest';
import { bestCombinations } from '../../engine/decode/join-sentences';
import type { Derivation } from '../../engine/decode/k-best';
import type { SearchOptions } from '../../engine/decode/search';
import { bleuCounter } from '../evaluate/bleu';
import { charactersOf } from '../evaluate/measure';
import type { Words } from '../evaluate/ngrams';
import { scoredWords, type Tokenisation } from '../evaluate/tokenisers';
import { unpackInput, type Input, type PackedInput } from '../../engine/input/input';

export interface DevSentence {
  /** Missing for a failed parse, whose output is empty. */
  input: PackedInput | undefined;
  references: readonly Words[];
  /** As in `DevSet`. */
  tokenisation?: Tokenisation;
}

export interface ListSetup {
  /** The features whose weights are tuned. */
  names: string[];
  k: number;
  search: SearchOptions;
  order: number;
  characters: boolean;
  /** For Huang's grid: `names` are the language model and the length, and the search uses no language model. */
  forGrid?: boolean;
}

/** One sentence's translations, best first, as tuning needs them: numbers only. */
export interface CandidateList {
  /** A row per translation: the values of the tuned features, then the weighted sum of all the other features. */
  features: Float64Array;
  /** A row of BLEU counts per translation. */
  counts: Int32Array;
}

/** Sums a derivation's features bottom-up. Subderivations that a k-best list shares are summed once. */
class FeatureRows {
  private readonly columns: Map<string, number>;
  private readonly ofParts = new Map<Derivation, number[]>();
  private readonly ofSteps = new Map<object, number[]>();

  constructor(
    private readonly decoder: Decoder,
    names: string[],
    private readonly lattice: ScoredLattice | undefined,
  ) {
    this.columns = new Map(names.map((name, column) => [name, column]));
  }

  private add(row: number[], name: string, value: number): void {
    const column = this.columns.get(name);
    if (column === undefined) row[this.columns.size] += this.decoder.scorer.weightOf(name) * value;
    else row[column] += value;
  }

  private ofStep(step: Step): number[] {
    return getOrCreate(this.ofSteps, step.features ? step : (step.ref ?? step), () => {
      const row = new Array<number>(this.columns.size + 1).fill(0);
      const features = new Map<string, number>();
      this.decoder.scorer.addFeatures(step, features);
      for (const [name, value] of features) this.add(row, name, value);
      return row;
    });
  }

  of(top: Derivation, usesModel: boolean): number[] {
    const { ofParts } = this;
    const pending = [top];
    for (let next = pending.at(-1); next; next = pending.at(-1)) {
      const missing = next.children.find((child) => !ofParts.has(child));
      if (missing) {
        pending.push(missing);
        continue;
      }
      const row = this.ofStep(next.step).slice();
      for (const { features } of this.lattice?.arcsOf(next) ?? [])
        for (const [name, value] of features) this.add(row, name, value);
      for (const child of next.children) {
        const part = ofParts.get(child)!;
        for (let at = 0; at < row.length; at++) row[at] += part[at];
      }
      ofParts.set(pending.pop()!, row);
    }
    const row = ofParts.get(top)!.slice();
    const { model, scorer } = this.decoder;
    if (!usesModel || !model) return row;
    const { name, scale, unknown: unknownName } = scorer.added.lm;
    const { log10, unknown } = model.measure(top.text);
    this.add(row, name, scale * log10);
    if (unknownName !== undefined) this.add(row, unknownName, unknown);
    return row;
  }
}

interface Candidate {
  text: string;
  score: number;
  row: number[];
}

/**
 * Drops the candidates that cannot win for any language model weight β ≥ 0 and length bonus λ, because another of the
 * same length is at least as good under both models. A row here is [language model, length, direct model].
 */
function undominated(candidates: Candidate[]): Candidate[] {
  const bestOfLength = new Map<number, number>();
  const kept = new Set<Candidate>();
  for (const candidate of candidates.toSorted((a, b) => b.row[2] - a.row[2])) {
    const [lm, length] = candidate.row;
    if (lm <= (bestOfLength.get(length) ?? -Infinity)) continue;
    bestOfLength.set(length, lm);
    kept.add(candidate);
  }
  return candidates.filter((candidate) => kept.has(candidate));
}

/** The best translations of an input, as `Decoder.translate` would write them. */
function bestCandidates(
  decoder: Decoder,
  input: Input,
  { names, k, search, forGrid = false }: ListSetup,
  checkCancelled: CheckCancelled,
): Candidate[] {
  const listOf = (sentence: Input): Candidate[] => {
    const { best, forest, usesModel } = decoder.search(sentence, k, checkCancelled, search);
    const rows = new FeatureRows(decoder, names, forest.lattice);
    const list = best.map((top) => ({
      text: top.text,
      score: top.score,
      row: rows.of(top, usesModel || forGrid),
    }));
    return forGrid ? undominated(list) : list;
  };
  const { text } = decoder;
  if (!text) return listOf(input);
  const sentences = text.sentencesOf(decoder.withoutAnnotation(input));
  const lists = sentences.map((sentence) => listOf(sentence.input));
  return bestCombinations(lists, k).map((parts) => ({
    text: text.textOf(
      sentences,
      parts.map((part) => splitTokens(part.text)),
    ),
    score: sum(parts, ({ score }) => score),
    row: parts[0].row.map((_, column) => sum(parts, ({ row }) => row[column])),
  }));
}

export function candidatesOf(
  decoder: Decoder,
  { input, references, tokenisation }: DevSentence,
  setup: ListSetup,
  checkCancelled: CheckCancelled,
): CandidateList {
  const candidates = input
    ? bestCandidates(decoder, unpackInput(input), setup, checkCancelled)
    : [{ text: '', row: new Array<number>(setup.names.length + 1).fill(0) }];
  const unitsOf = (words: Words) => (setup.characters ? charactersOf(words) : words);
  const wordsOf = (text: string) => (tokenisation ? scoredWords(text, tokenisation) : splitWords(text));
  const plain = tokenisation
    ? references
    : references.map((words) => words.map((word) => decoder.grammar.plainWord(word)));
  const count = bleuCounter(plain.map(unitsOf), setup.order);
  return {
    features: new Float64Array(candidates.flatMap(({ row }) => row)),
    counts: new Int32Array(candidates.flatMap(({ text }) => count(unitsOf(wordsOf(text))))),
  };
}
