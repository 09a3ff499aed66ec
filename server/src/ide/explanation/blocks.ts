import { shorten } from '../../base/wording';
import type { RuleRef } from '../../engine/grammar/rule-table';

/** Plain text, text to set as code, or a link: to a rule, by its name, or to another statement, by its line. */
export type Phrase = string | { code: string } | { rule: RuleRef } | { path: string; line: number };

/** An explanation in words, to be set for a terminal or as Markdown. */
export type Block =
  | { kind: 'headline' | 'paragraph' | 'item'; phrases: Phrase[] }
  | { kind: 'table'; head: string[]; rows: Phrase[][][] };

export const paragraph = (...phrases: Phrase[]): Block => ({ kind: 'paragraph', phrases });
export const item = (...phrases: Phrase[]): Block => ({ kind: 'item', phrases });
export const headline = (text: string): Block => ({ kind: 'headline', phrases: [text] });
export const output = (text: string) => (text === '' ? 'nothing' : `'${shorten(text, 200)}'`);
