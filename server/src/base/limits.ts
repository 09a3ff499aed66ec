/** Input past one of these is refused. docs/limits.md lists them for users. */
export const limits = {
  lineBytes: 1_000_000,
  statementCharacters: 1_000_000,
  ruleDepth: 200,
  treeDepth: 5_000,
  treeWords: 20_000,
  sentenceWords: 1_000,
  /** Those at which an arc starts. */
  latticePositions: 2_000,
  latticeArcs: 20_000,
  /** Of a line of ordinary text, in which a script without spaces may hide any number of words. */
  textCharacters: 20_000,
  synthesisWords: 64,
  synthesisPairs: 200_000,
  /** A `Map` holds no more than 2^24 keys. */
  symbols: 16_000_000,
  /** Of its sides' tokens, and of its details' bytes. */
  tablePositions: 2 ** 31 - 1,
  params: 256,
  valuesPerParam: 4_096,
  /** How many more rules than it has a grammar may become when its params and forms are multiplied out. */
  expandedRules: 500_000,
  diagnosticsKept: 1_000_000,
  rulesPerPair: 100_000,
  kBest: 1_000_000,
} as const;
