// The sections of a moses.ini, from Parameter.cpp. Moses also takes each under a short name, but only as a flag.

/** For output, threads and the way of searching, which change neither the space nor the score. */
export const harmless = [
  'alignment-output-file',
  'beam-threshold',
  'cube-pruning-deterministic-search',
  'cube-pruning-diversity',
  'cube-pruning-lazy-scoring',
  'cube-pruning-pop-limit',
  'description',
  'include-lhs-in-search-graph',
  'input-file',
  'labeled-n-best-list',
  'n-best-factor',
  'n-best-list',
  'n-best-list-file',
  'n-best-list-size',
  'n-best-trees',
  'output-hypo-score',
  'output-search-graph',
  'output-unknowns',
  'print-alignment-info',
  'print-alignment-info-in-n-best',
  'print-id',
  'rule-limit',
  'sort-word-alignment',
  'stack',
  'start-translation-id',
  'threads',
  'translation-all-details',
  'translation-details',
  'tree-translation-details',
  'verbose',
  // The chart decoder does not look at these.
  'distortion-limit',
  'max-phrase-length',
  'max-trans-opt-per-coverage',
];

/** The only values that are supported. */
export const fixedValues = new Map([
  ['input-factors', ['0']],
  ['output-factors', ['0']],
  ['inputtype', ['0', '3']],
  ['non-terminals', ['X']],
  ['factor-delimiter', ['|']],
  ['xml-input', ['pass-through']],
  ['translation-option-threshold', ['0']],
]);

export const known = [
  ...harmless,
  ...fixedValues.keys(),
  'feature',
  'weight',
  'weight-file',
  'mapping',
  'max-chart-span',
  'search-algorithm',
  'unknown-lhs',
  'drop-unknown',
  'always-create-direct-transopt',
];

/** Before `[feature]` and `[weight]`, each kind of model and its weights had sections of their own. */
export const oldStyle = [
  'ttable-file',
  'ttable-limit',
  'lmodel-file',
  'weight-t',
  'weight-l',
  'weight-w',
  'weight-d',
];

/** Arguments of any feature that change neither the space nor the score. */
export const harmlessArguments = ['name', 'tuneable', 'tuneable-components', 'verbosity', 'filterable'];

/** Stores that read a table as text, and those that need it compiled. */
export const textTables = ['PhraseDictionaryMemory', 'PhraseDictionaryScope3', 'RuleTable'];
export const binaryTables = [
  'PhraseDictionaryOnDisk',
  'PhraseDictionaryCompact',
  'PhraseDictionaryBinary',
  'ProbingPT',
];
