import { getOrCreate } from '../../base/collections';

/**
 * How another system spells the characters that its tables reserve: each character, with its escape. Rules hold
 * plain words. Input may come in either spelling, and so may the words of a language model.
 */
export type Escapes = Readonly<Record<string, string>>;

/** Those of Moses's tokeniser. */
export const mosesEscapes: Escapes = {
  '&': '&amp;',
  '|': '&#124;',
  '<': '&lt;',
  '>': '&gt;',
  "'": '&apos;',
  '"': '&quot;',
  '[': '&#91;',
  ']': '&#93;',
};

export const joshuaEscapes: Escapes = { '[': '-lsb-', ']': '-rsb-', '|': '-pipe-' };

const replacers = new WeakMap<Escapes, Record<'escape' | 'unescape', (text: string) => string>>();

/** Replaces in one pass, so that `&amp;lt;` becomes `&lt;` and no more. */
function replacer(pairs: [from: string, to: string][]): (text: string) => string {
  const replacements = new Map(pairs);
  const pattern = new RegExp(pairs.map(([from]) => from.replace(/[|[\]]/g, '\\$&')).join('|'), 'g');
  return (text) => text.replace(pattern, (found) => replacements.get(found)!);
}

function replacersOf(escapes: Escapes) {
  return getOrCreate(replacers, escapes, () => {
    const pairs = Object.entries(escapes);
    return { escape: replacer(pairs), unescape: replacer(pairs.map(([plain, escaped]) => [escaped, plain])) };
  });
}

export function escapeWord(word: string, escapes: Escapes): string {
  return replacersOf(escapes).escape(word);
}

export function unescapeWord(word: string, escapes: Escapes): string {
  return replacersOf(escapes).unescape(word);
}
