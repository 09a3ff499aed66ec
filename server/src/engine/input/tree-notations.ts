import { parseDecimal, type KeepsWhole } from '../../base/text';
import { cite } from '../../base/wording';
import { readMosesTree } from './moses-tree';
import { maskBracketsInWords, maskSpacesInWords, readPennTree } from './penn';
import { readTiburonTree } from './tiburon-tree';
import { buildTree, type Branch, type Tree, type TreeResult } from './tree';

export type TreeNotation = 'penn' | 'moses' | 'tiburon';

/** Reads a text that is one tree and nothing else. */
export function readTree(text: string, notation: TreeNotation, keepsWhole?: KeepsWhole): TreeResult {
  if (notation === 'penn') return readParserOutput(text, keepsWhole);
  return requireEnd(text, notation === 'moses' ? readMosesTree(text, keepsWhole) : readTiburonTree(text));
}

function requireEnd(text: string, result: TreeResult): TreeResult {
  const rest = result.ok ? text.slice(result.end).trimStart() : '';
  if (rest === '') return result;
  const message = `The tree is complete, but ${cite(rest.trimEnd())} follows it.`;
  return { ok: false, message, span: { start: text.length - rest.length, end: text.length } };
}

/** An unescaped bracket that touches a word, where a tree would have a space or another bracket. */
const bracketInWord = / [^\s()]*[^\s()\\]\(|(?<!\\)\)[^\s()]/;

function readParserOutput(text: string, keepsWhole?: KeepsWhole): TreeResult {
  const read = (masked: string) => requireEnd(text, readPennTree(text, text.indexOf('('), masked));
  const masked = maskSpacesInWords(text, keepsWhole);
  const first = read(masked);
  const result = first.ok ? first : read(maskBracketsInWords(masked));
  if (result.ok) return { ...result, tree: result.tree && withoutIsiAnnotation(result.tree) };
  if (first.ok || !bracketInWord.test(text)) return first;
  const advice = 'A bracket in a word must be written \\( and \\), or -LRB- and -RRB-.';
  return { ...first, message: `${first.message} ${advice}` };
}

/** The number of children and the place of the head; Collins's parser puts the head word before them. */
const headAnnotation = /(?<=.)(~[^~]+)?~\d+~\d+$/;

/** ISI's parser writes `(S~2~2 -1.5 (NP …) (VP …) )`, with a score after each label of a phrase. */
function withoutIsiAnnotation(tree: Tree): Tree {
  if (!headAnnotation.test(tree.nodes[0].label)) return tree;
  const branches = new Array<Branch>(tree.nodes.length);
  for (const { id, label, children } of tree.nodes.toReversed()) {
    const [first] = children;
    const bare = label.replace(headAnnotation, '');
    const hasScore =
      bare !== label &&
      children.length > 1 &&
      typeof first === 'string' &&
      !Number.isNaN(parseDecimal(first));
    branches[id] = {
      label: bare,
      children: children
        .slice(hasScore ? 1 : 0)
        .map((child) => (typeof child === 'string' ? child : branches[child.id])),
    };
  }
  return buildTree(branches[0]);
}
