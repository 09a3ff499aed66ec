import { binarize } from '../../engine/input/binarize';
import type { WordSpan } from './aligned-pair';
import type { Combination } from './alignment';
import { extractTreeRules, type GhkmOptions } from './ghkm';
import { extractHieroRules, type HieroFilter, type HieroOptions } from './hiero';
import type { ExtractedRule, SentencePair } from './pair';
import { extractPhrasePairs } from './phrase-pairs';
import { extractTableRows } from './tables';
import { extractTemplates } from './tat';

export const methodNames = ['ghkm', 'tat', 'hiero', 'tables'] as const;
export type MethodName = (typeof methodNames)[number];

export const binarizations = ['none', 'left', 'right'] as const;

/** All that decides which rules a pair gives. Shards can be merged only if they agree in it. */
export interface ExtractionSettings extends GhkmOptions, HieroOptions {
  method: MethodName;
  binarize: (typeof binarizations)[number];
  height: number;
  children: number;
  /** For `tat`, phrase pairs too; for `tables`, flat phrases. */
  phrases: boolean;
  prior: boolean;
  /** For each source word that has no phrase pair, one with its likeliest translation. */
  wordPairs: boolean;
  examples: boolean;
  /** The trees were stripped of traces and function tags, so the grammar asks the same of its input. */
  treebank: boolean;
  /** For a file of rules that is to take ordinary text by itself. */
  textStatement?: string;
}

export const defaultSettings: Omit<ExtractionSettings, 'method'> = {
  binarize: 'none',
  compose: 4,
  maxVariables: 3,
  maxWords: 10,
  height: 3,
  children: 5,
  maxLength: 10,
  maxSymbols: 5,
  phrases: false,
  prior: false,
  wordPairs: false,
  examples: false,
  treebank: false,
};

/** The settings that every method uses, synthesis too. */
export const commonSettings: readonly string[] = ['examples', 'treebank'];

export type Emit = (rule: ExtractedRule, variables?: WordSpan[]) => void;

interface Method {
  needsTrees: readonly ('source' | 'target')[];
  /** How its paper combines two directions. Imamura keeps sure and possible links apart. */
  combination: Combination | 'sure-and-possible';
  /** The settings that it uses, besides `commonSettings`. */
  usedSettings: readonly (keyof ExtractionSettings)[];
  extract(pair: SentencePair, settings: ExtractionSettings, emit: Emit, wants?: HieroFilter): void;
}

export const methods: Record<MethodName, Method> = {
  ghkm: {
    needsTrees: ['source'],
    combination: 'grow-diag-final-and',
    usedSettings: ['binarize', 'compose', 'maxVariables', 'maxWords', 'wordPairs'],
    extract: extractTreeRules,
  },
  tat: {
    needsTrees: ['source'],
    combination: 'grow-diag-final-and',
    usedSettings: ['binarize', 'height', 'children', 'phrases', 'maxLength', 'wordPairs'],
    extract(pair, settings, emit) {
      extractTemplates(pair, settings, emit);
      if (settings.phrases) extractPhrasePairs(pair, settings.maxLength, emit);
    },
  },
  hiero: {
    needsTrees: [],
    combination: 'union',
    usedSettings: ['maxLength', 'maxSymbols', 'prior', 'wordPairs'],
    extract: extractHieroRules,
  },
  tables: {
    needsTrees: ['source', 'target'],
    combination: 'sure-and-possible',
    usedSettings: ['phrases', 'maxLength'],
    extract: (pair, { phrases, maxLength }, emit) =>
      extractTableRows(pair, { flatPhrases: phrases, maxLength }, emit),
  },
};

/** Throws a `UserError` for a pair that is past a limit. */
export function extractRules(
  pair: SentencePair,
  settings: ExtractionSettings,
  emit: Emit,
  wants?: HieroFilter,
): void {
  const { words, tree } = pair.source;
  if (tree && settings.binarize !== 'none')
    pair = { ...pair, source: { words, tree: binarize(tree, settings.binarize) } };
  methods[settings.method].extract(pair, settings, emit, wants);
}
