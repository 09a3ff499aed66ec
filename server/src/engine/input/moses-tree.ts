import { splitWordsKeeping, type KeepsWhole } from '../../base/text';
import { cite } from '../../base/wording';
import type { TreeResult } from './tree';
import { treeOfTokens, type TreeToken } from './tree-tokens';

/** What Moses's tokeniser and its wrappers of parsers write. */
const entities: Record<string, string> = {
  '&amp;': '&',
  '&bar;': '|',
  '&#124;': '|',
  '&lt;': '<',
  '&gt;': '>',
  '&apos;': "'",
  '&quot;': '"',
  '&bra;': '[',
  '&ket;': ']',
  '&#91;': '[',
  '&#93;': ']',
};

const unescape = (text: string) => text.replace(/&#?\w+;/g, (entity) => entities[entity] ?? entity);

function tokenOfTag(tag: string): Pick<TreeToken, 'kind' | 'text'> {
  if (/^<\/tree\s*>$/.test(tag)) return { kind: 'close', text: '' };
  if (/\sspan\s*=/.test(tag))
    return {
      kind: 'error',
      text: "Moses's labelled spans are not read. Nest the <tree> tags around the words.",
    };
  const label = /^<tree\s(?:[^>]*\s)?label\s*=\s*"([^"\s]+)"/.exec(tag)?.[1];
  return label === undefined
    ? { kind: 'error', text: `Expected <tree label="…"> or </tree> in a Moses tree, but found ${cite(tag)}.` }
    : { kind: 'open', text: unescape(label) };
}

function* tokensOf(text: string, keepsWhole?: KeepsWhole): Iterable<TreeToken> {
  for (const { 0: written, index: start } of text.matchAll(/<[^<>]*>?|[^<]+/g)) {
    const span = { start, end: start + written.length };
    if (written[0] === '<') yield { ...tokenOfTag(written), ...span };
    else
      for (const word of splitWordsKeeping(written, keepsWhole))
        yield { kind: 'word', text: unescape(word), ...span };
  }
}

/** Reads `<tree label="NP"> tea </tree>`. */
export function readMosesTree(text: string, keepsWhole?: KeepsWhole): TreeResult {
  return treeOfTokens(tokensOf(text, keepsWhole), '</tree>');
}
