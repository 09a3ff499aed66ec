import type { Position } from '../../base/range';

export type Attribute = 'count' | 'prob' | 'forward' | 'backward';

/** One part of a fix. `text` is the statement as it is to be, without its name and attributes if it exists. */
export type Change =
  | { kind: 'add-setting'; text: string }
  | { kind: 'add-rule'; root: string; text: string }
  | { kind: 'set'; path: string; line: number; attribute: Attribute; value: number }
  /** Each item goes on the rule's root, which is label 0, or on the variable with its number. */
  | { kind: 'add-braces'; path: string; line: number; items: [label: number, item: string][]; text: string }
  /** `position` is the end of the param's last value. */
  | { kind: 'add-values'; path: string; position: Position; values: string[]; text: string };

export interface Fix {
  title: string;
  changes: Change[];
  /** It was tried, and the input, or the sentence that was explained, then got the expected translation. */
  verified: boolean;
}
