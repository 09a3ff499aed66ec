import type { TreeResult } from './tree';
import { treeOfTokens, type TreeToken } from './tree-tokens';

const token = /("""|"[^"]+"|[^\s()"]+)(\s*\()?|\S/g;
const weightAndComment = /^(\s*[#:]\s*[-+]?[\d.]+(e[-+]?\d+)?)?(\s*%.*)?/is;

function* tokensOf(text: string): Iterable<TreeToken> {
  for (const { 0: written, 1: symbol, 2: bracket, index: start } of text.matchAll(token)) {
    const span = { start, end: start + written.length };
    if (written === ')') yield { kind: 'close', text: '', ...span };
    else if (written === '(') yield { kind: 'error', text: 'This bracket has no label before it.', ...span };
    else if (written === '"') yield { kind: 'error', text: 'This quote is not closed.', ...span };
    else {
      const unquoted = symbol[0] === '"' ? symbol.slice(1, -1) : symbol;
      yield { kind: bracket ? 'open' : 'word', text: unquoted, ...span };
    }
  }
}

/** Reads `S(NP("tea") VP(cools))`, as Tiburon and ISI's rules write trees. Its weight and comment are passed over. */
export function readTiburonTree(text: string): TreeResult {
  const result = treeOfTokens(tokensOf(text), ')');
  if (!result.ok) return result;
  return { ...result, end: result.end + weightAndComment.exec(text.slice(result.end))![0].length };
}
