import { limits } from '../../base/limits';
import type { Span } from '../../base/range';
import { nfc } from '../../base/text';
import { cite, formatCount } from '../../base/wording';
import { buildTree, type Branch, type TreeResult } from './tree';

/** `text` is the label of an `open`, the word of a `word`, and the message of an `error`. */
export interface TreeToken extends Span {
  kind: 'open' | 'close' | 'word' | 'error';
  text: string;
}

/** Builds the tree that the first token opens. `closer` is how the notation closes a node. */
export function treeOfTokens(tokens: Iterable<TreeToken>, closer: string): TreeResult {
  const open: (Branch & { span: Span })[] = [];
  let words = 0;
  for (const { kind, text, ...span } of tokens) {
    const failure = (message: string, at = span) => ({ ok: false, message, span: at }) as const;
    const parent = open.at(-1);
    if (kind === 'error') return failure(text);
    if (kind === 'open') {
      if (open.push({ label: nfc(text), children: [], span }) > limits.treeDepth)
        return failure(`The tree is nested deeper than the limit of ${formatCount(limits.treeDepth)}.`);
    } else if (!parent) {
      return failure('This stands outside the tree. One node must hold all the words.');
    } else if (kind === 'word') {
      if (++words > limits.treeWords)
        return failure(`The tree has more than the limit of ${formatCount(limits.treeWords)} words.`);
      parent.children.push(nfc(text));
    } else {
      if (parent.children.length === 0)
        return failure(`${cite(parent.label)} has nothing under it.`, parent.span);
      open.pop();
      if (open.length === 0) return { ok: true, tree: buildTree(parent), end: span.end };
      open[open.length - 1].children.push(parent);
    }
  }
  const message = `The tree is not closed: it lacks ${open.length === 1 ? 'a' : open.length} '${closer}'.`;
  return { ok: false, message, span: open.at(-1)?.span ?? { start: 0, end: 0 }, unclosed: true };
}
