import { UserError } from '../../base/errors';
import { limits } from '../../base/limits';
import { nfc } from '../../base/text';
import { formatCount } from '../../base/wording';
import type { Lexicon } from './lexicon';
import { tokenise } from './tokenise';

/** A word or punctuation mark, as it is cut where the grammar does not know better. */
export interface Token {
  text: string;
  followsSpace: boolean;
}

export function textOf(tokens: readonly Token[]): string {
  return tokens.map(({ text, followsSpace }, at) => (followsSpace && at > 0 ? ` ${text}` : text)).join('');
}

/** Soft hyphens, marks of direction, word joiners and byte-order marks. */
const invisible = /[\u00ad\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;

function tokensOf(text: string, lexicon: Lexicon): Token[] {
  const line = nfc(text.replace(invisible, '')).replace(/[\s\p{Cc}\u200b]+/gu, ' ');
  const tokens: Token[] = [];
  let at = 0;
  for (const word of tokenise(line, lexicon.language)) {
    const followsSpace = at === 0 || line[at] === ' ';
    at += word.length + Number(line[at] === ' ');
    // The grammar decides between `can 't` and `ca n't`.
    if (!followsSpace && /^['’]t$/i.test(word)) tokens.at(-1)!.text += word;
    else if (hasLooseStop(word, lexicon))
      tokens.push({ text: word.slice(0, -1), followsSpace }, { text: '.', followsSpace: false });
    else tokens.push({ text: word, followsSpace });
  }
  return tokens;
}

/** Before a small letter, the tokeniser takes `sleeps.` for an abbreviation. The grammar may know better. */
function hasLooseStop(word: string, lexicon: Lexicon): boolean {
  if (!/^\p{Ll}{3,}\.$/u.test(word) || lexicon.knows(word)) return false;
  return word.length > 5 || lexicon.knows(word.slice(0, -1));
}

const stop = /^(?:\.|[!?‼⁇؟।॥։።。｡！？])$/;
const unspacedStop = /^[。｡！？]$/;
const closer = /^(?:["'“”‘’«»‹›]|\p{Pe})$/u;

/** Where the sentence ends, if the token at `at` is its last stop. Closing quotes and brackets stay with it. */
function endOfSentence(tokens: readonly Token[], at: number, lexicon: Lexicon): number | undefined {
  const { text, followsSpace } = tokens[at];
  if (!stop.test(text) || at === 0 || stop.test(tokens[at + 1]?.text ?? '')) return undefined;
  const isUnspaced = unspacedStop.test(text);
  const closes = (token: Token) =>
    closer.test(token.text) &&
    (token.followsSpace ? token.text === '»' && lexicon.language.startsWith('fr') : true) &&
    !(isUnspaced && /[“‘«]/.test(token.text));
  let end = at + 1;
  while (end < tokens.length && closes(tokens[end])) end++;
  const next = tokens.at(end);
  if (!next || /^(?:[,;:.，、；：)]|$)/.test(next.text)) return undefined;
  const isQuoted = end > at + 1;
  // 「はい。」と言った and "Stop!" he said go on after the quotation.
  if (isQuoted && /^[\p{Ll}\p{sc=Hiragana}]/u.test(next.text)) return undefined;
  if (isUnspaced) return end;
  if (!next.followsSpace && !(text !== '.' && /^\p{sc=Han}/u.test(next.text))) return undefined;
  if (text !== '.' || followsSpace) return end;
  // An abbreviation that only the grammar knows, or one before a number, as in "No. 5".
  const before = tokens[at - 1].text;
  const isBeforeNumber = /^\d/.test(next.text) && /^(?:no|nos|fig|vol|pp?|ch|art|sec)$/i.test(before);
  return isBeforeNumber || (/\p{L}/u.test(before) && lexicon.knows(`${before}.`) && !lexicon.knows(before))
    ? undefined
    : end;
}

/** The sentences of a line. An empty line is one sentence without tokens. */
export function sentencesIn(text: string, lexicon: Lexicon): Token[][] {
  if (text.length > limits.textCharacters) {
    const [length, limit] = [text.length, limits.textCharacters].map(formatCount);
    throw new UserError(`The text has ${length} characters; the limit is ${limit}.`);
  }
  const tokens = tokensOf(text, lexicon);
  const sentences: Token[][] = [];
  let start = 0;
  for (let at = 0; at < tokens.length; at++) {
    const end = endOfSentence(tokens, at, lexicon);
    if (end === undefined) continue;
    sentences.push(tokens.slice(start, end));
    start = end;
    at = end - 1;
  }
  return [...sentences, tokens.slice(start)];
}
