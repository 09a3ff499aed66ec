import { limits } from '../../base/limits';
import { nfc, unicodeSpace, type KeepsWhole } from '../../base/text';
import { cite, formatCount } from '../../base/wording';
import { buildTree, type Branch, type TreeResult } from './tree';

export type PennResult = TreeResult;

const withEscapes = /[()]|(?:\\[()]|[^\s()])+/g;
const withoutEscapes = /[()]|[^\s()]+/g;

/**
 * Reads the Penn Treebank tree whose first bracket is at `from`. Tokens are found in `masked`, a copy of the text in
 * which spaces and brackets that belong to words are overwritten.
 */
export function readPennTree(text: string, from = 0, masked = text): PennResult {
  const result = read(text, masked, from, withEscapes);
  if (result.ok || !text.includes('\\')) return result;
  // `(SYM \)` may be a backslash and a closing bracket.
  const retried = read(text, masked, from, withoutEscapes);
  return retried.ok ? retried : result;
}

const mask = (word: string) => '_'.repeat(word.length);

/** Parsers print `(-LRB- ()`, `(NN friend(s))` and `(SYM :-))` without escapes. */
const wordWithBrackets =
  /(\([^\s()]+ )([:;]-?[()]|[()]|[^\s()]+\([^\s()]+\)[^\s()]*|\([^\s()]+\)[^\s()]+)(?=\))/g;

export function maskBracketsInWords(text: string): string {
  return text.replace(wordWithBrackets, (_, opening: string, word: string) => opening + mask(word));
}

/** Unicode spaces that only indent a line or follow a label are left as they are. */
export function maskSpacesInWords(text: string, keepsWhole?: KeepsWhole): string {
  if (!unicodeSpace.test(text)) return text;
  return text.replace(/(?<=[\t-\r ])[^\t-\r ()]+/g, (token, at: number) => {
    // A node whose only word is a space would be empty without it.
    const isWord =
      token.trim() === ''
        ? text[at + token.length] === ')' && /[^\s)]/.test(text[at - 2])
        : unicodeSpace.test(token) && keepsWhole?.(nfc(token));
    return isWord ? mask(token) : token;
  });
}

function read(text: string, masked: string, from: number, pattern: RegExp): PennResult {
  const open: (Branch & { at: number })[] = [];
  let firstFailure: PennResult | undefined;
  let words = 0;
  let atLabel = false;
  const failure = (message: string, start: number, end = start + 1) =>
    ({ ok: false, message, span: { start, end } }) as const;

  pattern.lastIndex = from;
  for (let match = pattern.exec(masked); match; match = pattern.exec(masked)) {
    const [token] = match;
    if (token === '(') {
      if (open.length === limits.treeDepth) {
        return failure(
          `The tree is nested deeper than the limit of ${formatCount(limits.treeDepth)}.`,
          match.index,
        );
      }
      open.push({ label: '', children: [], at: match.index });
    } else if (token === ')') {
      const node = open.pop()!;
      const end = pattern.lastIndex;
      const isWrapper = open.length === 0 && node.children.length > 0;
      if (node.label === '' && !isWrapper) firstFailure ??= failure('This bracket has no label.', node.at);
      else if (node.children.length === 0)
        firstFailure ??= failure(`${cite(node.label)} has nothing under it.`, node.at, end);
      if (open.length > 0) open[open.length - 1].children.push(node);
      else if (words === 0 && isFailureSign(text.slice(from, end))) return { ok: true, end };
      else return firstFailure ?? { ok: true, tree: buildTree(withoutEmptyRoot(node)), end };
    } else {
      const written = masked === text ? token : text.slice(match.index, pattern.lastIndex);
      const symbol = nfc(pattern === withEscapes ? written.replace(/\\([()])/g, '$1') : written);
      if (atLabel) open[open.length - 1].label = symbol;
      else if (words++ < limits.treeWords) open[open.length - 1].children.push(symbol);
      else
        return failure(`The tree has more than the limit of ${formatCount(limits.treeWords)} words.`, from);
    }
    atLabel = token === '(';
  }
  const missing = open.length === 1 ? "a ')'" : `${open.length} ')'`;
  return {
    ...failure(`The tree is not closed: it lacks ${missing}.`, open[open.length - 1].at),
    unclosed: true,
  };
}

function isFailureSign(text: string): boolean {
  return /^\((ROOT|TOP|S1)?[\s()]*$/.test(text);
}

/** The treebank wraps each tree in a bracket without a label. */
function withoutEmptyRoot(root: Branch): Branch {
  if (root.label !== '') return root;
  return root.children.length === 1 && typeof root.children[0] !== 'string'
    ? root.children[0]
    : { ...root, label: 'ROOT' };
}

/** Whether the text could be a tree, whole or broken. `(laughs) yes` merely starts with a bracket. */
export function looksLikeTree(text: string): boolean {
  const trimmed = text.trim();
  if (/^\(\s*([^\s()]+\s*)?\(|^\(\s*\)?$|^\([^\s()]+$|^\((ROOT|TOP|S1)\s*\)$/.test(trimmed)) return true;
  return /^\([^\s()]+\s/.test(trimmed) && (trimmed.endsWith(')') || !trimmed.includes(')'));
}
