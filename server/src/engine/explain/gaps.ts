import type { CheckCancelled } from '../../base/errors';
import { placeholder } from '../../base/placeholder';
import { Decoder } from '../decode/decoder';
import type { DerivationStep } from '../decode/translation';
import { sourceLabel } from '../grammar/category';
import { Grammar } from '../grammar/grammar';
import { anyPhraseLabel, type TargetItem } from '../grammar/rule';
import { isFormOf, isSourceWord } from '../grammar/side-words';
import type { Tree } from '../input/tree';
import { anyLabel, assumedForSentence, assumedForTree, costFeature, costWeight } from './assumed-rules';
import type { Gap, Place } from './explanation';
import { inferTargets, type Hole } from './infer-targets';
import { phrasesOf } from './input-words';
import { sourceSide, type LabelledText } from './missing-rule';
import { nearMatches } from './near-matches';
import type { RelaxedGrammar } from './relaxed-grammar';

export interface GapContext {
  decoder: Decoder;
  words: string[];
  tree: Tree | undefined;
  checkCancelled: CheckCancelled;
}

const mostGaps = 8;
const derivationsTried = 60;

/**
 * Finds where rules are missing: decodes again with costly assumed rules added, and sees where those are used. Given
 * `relaxed`, it does so without agreement.
 */
export function findGaps(
  context: GapContext,
  expected: string[] | undefined,
  relaxed?: RelaxedGrammar,
): Gap[] {
  const real = context.decoder.grammar;
  const plain = relaxed?.decoder ?? context.decoder;
  const { words, tree, checkCancelled } = context;
  // What counts is what the rules cover: not what a decoder copies, nor what a language model prefers.
  const { system } = plain.grammar.settings;
  const strict = {
    model: undefined,
    binarize: undefined,
    system: system && { ...system, copies: 'never' as const },
  };
  const decoder = system || plain.grammar.settings.model ? new Decoder(plain.grammar.with(strict)) : plain;
  const { grammar } = decoder;
  const pieces = tree ? undefined : decoder.translateWords({ words }, 1, checkCancelled);
  if (pieces?.complete) return [];
  const assumed = tree ? assumedForTree(tree) : assumedForSentence(grammar, words, pieces!.translations[0]);
  const weights = new Map([...grammar.settings.weights, [costFeature, costWeight]]);
  const widened = new Grammar([...grammar.tables.map(({ data }) => data), assumed], {
    ...grammar.settings,
    ...strict,
    weights,
  });
  const { translations } = new Decoder(widened).translateWords(
    { words, tree },
    expected ? derivationsTried : 1,
    checkCancelled,
  );

  const cheapest = translations.filter(
    ({ features }) => features.get(costFeature) === translations[0].features.get(costFeature),
  );
  const candidates = cheapest.map(({ derivation }) => ({
    derivation,
    holes: holesIn(derivation, grammar.tables.length, tree !== undefined),
  }));
  const inferred = expected && inferTargets(candidates, expected);
  const { derivation, holes } = inferred?.candidate ?? candidates[0];
  const labelled = labelledTextOf({ ...context, decoder });
  const inLongerForms = new Set(
    [...phrasesOf(words, real.morphology?.longestForm.words ?? 0)]
      .filter((phrase) => isFormOf(real, 'source', phrase))
      .flatMap((phrase) => phrase.split(' ')),
  );

  const gaps = holes.slice(0, mostGaps).map((hole, at): Gap => {
    const top = derivation[hole.top];
    const near = nearMatches(real, labelled, top, top.label === anyLabel, checkCancelled);
    const label =
      top.label === anyLabel
        ? guessLabel(real, near.find(({ difference }) => difference.kind !== 'surplus')?.rule)
        : top.label;
    const { keepsVariables = true, target } = inferred?.targets[at] ?? {};
    const variables = keepsVariables ? hole.variables.map((step) => derivation[step]) : [];
    const side = sourceSide({ words, tree }, { ...top, label }, variables, grammar.hasTreeRules());
    const ownWords = side.source.flatMap(({ kind, text }) => (kind === 'word' ? text : []));
    const draft: TargetItem[] = [...variables.keys(), ...(ownWords.length > 0 ? [placeholder] : [])];
    const wantedBy = derivation.find(
      ({ children, rule }) => children.includes(hole.top) && rule!.table < grammar.tables.length,
    )?.rule;
    return {
      ...placeOf({ ...top, label }),
      smallest: hole.leaves.filter((leaf) => leaf !== hole.top).map((leaf) => placeOf(derivation[leaf])),
      wantedBy: wantedBy && (relaxed?.originsOf(wantedBy)[0].id ?? wantedBy),
      coveredAs: tree ? [] : labelled.labelsOver(top.start, top.end),
      unknownWords: [...new Set(ownWords)].filter(
        (word) => !isSourceWord(real, word) && !inLongerForms.has(word),
      ),
      nearMatches: near,
      missing: { rule: { ...side, target: target ?? draft }, inferred: target !== undefined },
    };
  });
  return gaps.sort((a, b) => a.end - a.start - (b.end - b.start));
}

function placeOf({ label, start, end }: Place): Place {
  return { label, start, end };
}

/** In a tree, assumed rules that touch make one hole: the rule to write is their whole fragment. */
function holesIn(derivation: DerivationStep[], assumedTable: number, merges: boolean): Hole[] {
  const isAssumed = (step: number) => derivation[step].rule?.table === assumedTable;
  const holes: Hole[] = [];
  const taken = new Set<number>();
  for (const top of derivation.keys()) {
    if (!isAssumed(top) || taken.has(top)) continue;
    const hole: Hole = { top, variables: [], leaves: [] };
    const pending = [top];
    for (let step = pending.pop(); step !== undefined; step = pending.pop()) {
      if (step !== top && !(merges && isAssumed(step))) {
        hole.variables.push(step);
        continue;
      }
      taken.add(step);
      const { children } = derivation[step];
      if (!merges || !children.some(isAssumed)) hole.leaves.push(step);
      for (const child of children.toReversed()) pending.push(child);
    }
    holes.push(hole);
  }
  return holes;
}

function labelledTextOf({ decoder, words, tree, checkCancelled }: GapContext): LabelledText {
  if (tree) {
    const labelsOver = (from: number, to: number) =>
      tree.nodes.filter(({ start, end }) => start === from && end === to).map(({ label }) => label);
    return { words, tree, labelsOver };
  }
  const chart = decoder.chartOf(words, checkCancelled);
  return { words, labelsOver: (start, end) => chart.constituents(start, end).map(({ label }) => label) };
}

function guessLabel(grammar: Grammar, nearest: Gap['wantedBy']): string {
  if (nearest) return sourceLabel(grammar.tables[nearest.table].root(nearest.rule));
  const labels = grammar.rootsByLabel();
  return labels.has(anyPhraseLabel) && !labels.has('S') ? anyPhraseLabel : 'S';
}
