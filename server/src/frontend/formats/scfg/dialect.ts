// How cdec (decoder/rule_lexer.ll) and Joshua (HieroFormatReader, FeatureVector) differ in reading a rule.

export type Dialect = 'cdec' | 'joshua';

export const positionalPrefix = { cdec: 'PhraseModel_', joshua: 'tm_pt_' };

/** The most that cdec's reader has room for in one rule. `items` counts the words and variables of a side. */
export const cdecLimits = { items: 200, variables: 99, unnamedScores: 100, links: 2000 } as const;

/** The root that cdec puts above a finished translation. */
export const cdecGoal = 'Goal';

/** Joshua holds a link's positions in signed bytes. */
export const joshuaLastPosition = 127;

/** Joshua reads the rest of a name that starts with its table's prefix as the number of a score. */
export const joshuaFalseScore = new RegExp(`^${positionalPrefix.joshua}(?!(0|[1-9]\\d{0,3})$)`);
