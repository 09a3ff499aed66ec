import { UserError } from '../../base/errors';
import { limits } from '../../base/limits';
import type { Position } from '../../base/range';
import { fragmentUnder } from '../../engine/explain/fragment';
import { variablesOf, type Rule } from '../../engine/grammar/rule';
import { readPennTree } from '../../engine/input/penn';
import type { Grammar } from '../../engine/grammar/grammar';
import { buildTree, mapWords, type TreeNode } from '../../engine/input/tree';
import { withoutCapital } from '../../engine/text/first-word';
import { Lexicon } from '../../engine/text/lexicon';
import { capitalisedByPlace } from '../../engine/text/text-input';
import { parseStatement } from '../../frontend/xrs/parse';
import { printSource, printTarget } from '../../frontend/xrs/print';
import type { SourceDocument } from '../document';
import { escapeSnippet } from './snippets';

export interface Skeleton {
  /** The rule as it first appears. */
  text: string;
  description: string;
  /** With the line breaks that it needs at `NewRule.position`. */
  snippet: string;
}

export interface NewRule {
  position: Position;
  skeletons: Skeleton[];
}

const advice = 'Select a Penn subtree with its brackets, such as (NP (DT the) (NN dog)).';

/** The selected subtree or, given a `cursor` in the text, the smallest one around that. */
export function selectedSubtree(text: string, cursor?: number): TreeNode {
  const start = cursor === undefined ? /^(\s*test)?\s*/.exec(text)![0].length : bracketAround(text, cursor);
  if (text[start] !== '(') throw new UserError(advice);
  const result = readPennTree(text, start);
  if (!result.ok) throw new UserError(`${result.message} ${advice}`);
  if (!result.tree) throw new UserError('This is a failed parse; it has no words.');
  if (cursor === undefined && /^\s*\(/.test(text.slice(result.end)))
    throw new UserError('This is more than one subtree. Select their parent, or one of them.');
  return result.tree.nodes[0];
}

/** In a grammar that says `text`, a rule for `the` serves for `The` too, so the capital is left out. */
export function inWordsOf(grammar: Grammar, root: TreeNode): TreeNode {
  const { text } = grammar.settings;
  if (!text) return root;
  const lexicon = new Lexicon(grammar, 'source', text.source);
  const tree = buildTree(root);
  const first = capitalisedByPlace({ words: tree.words, tree });
  const spell = (word: string) =>
    lexicon.matches(word, word === first).at(0) ??
    (word === first ? withoutCapital(word, tree.words, text.source) : word);
  return mapWords(tree, spell).nodes[0];
}

function bracketAround(text: string, cursor: number): number {
  let depth = 0;
  for (let at = text[cursor] === '(' ? cursor : cursor - 1; at >= 0; at--) {
    if (text[at - 1] === '\\') continue;
    if (text[at] === ')') depth++;
    else if (text[at] === '(' && depth-- === 0) return at;
  }
  return -1;
}

const isPreterminal = ({ children }: TreeNode) => children.every((child) => typeof child === 'string');

const cuts: [description: string, isCut: (node: TreeNode, root: TreeNode) => boolean][] = [
  ['phrases become variables, words stay', (node) => !isPreterminal(node)],
  ['every child becomes a variable', () => true],
  ['two levels, then variables', (node, root) => !root.children.includes(node)],
  ['the whole subtree', () => false],
];

/** A grammar without tree rules gets a string rule, since one tree rule would change how it reads trees. */
export function newRuleFromTree(grammar: SourceDocument, root: TreeNode, shape: Rule['shape']): NewRule {
  const { position, before, after } = placeFor(grammar, root.label);
  const skeletons = new Map<string, Skeleton>();
  for (const [description, isCut] of cuts) {
    const items = fragmentUnder(root, (node) => isCut(node, root));
    const source = items.filter(({ kind }) => shape === 'tree' || kind === 'word' || kind === 'variable');
    const variables = variablesOf(source);
    // The source's own words hold the places of their translations.
    const target = source.flatMap((item): Rule['target'] => {
      if (item.kind === 'variable') return [variables.indexOf(item)];
      return item.kind === 'word' ? [item.text] : [];
    });
    const [left, right] = [printSource({ shape, root: root.label, source }), printTarget(target)];
    const text = `${left} -> ${right}`;
    if (skeletons.has(text) || parseStatement(text).syntax.kind === 'broken') continue;
    const snippet = `${before}${escapeSnippet(left)} -> \${1:${escapeSnippet(right)}}$0${after}`;
    skeletons.set(text, { text, description: variables.length > 0 ? description : cuts.at(-1)![0], snippet });
  }
  if (skeletons.size === 0)
    throw new UserError(`The rule would be longer than ${limits.statementCharacters} characters.`);
  return { position, skeletons: [...skeletons.values()] };
}

/** Below the last rule with this root, or else the last rule, or else at the end. */
export function placeFor(grammar: SourceDocument, root?: string) {
  const { statements, lines } = grammar;
  const lastRule = (label?: string) =>
    statements.findLast((statement) => {
      if (label !== undefined && !statement.text.includes(label)) return false;
      const { syntax } = statement.parsed;
      return syntax.kind === 'rule' && (label === undefined || syntax.root.text === label);
    });
  const above = lastRule(root) ?? lastRule();
  // At the start of a line, an editor adds no indentation of its own to the snippet.
  if (above && above.lastLine + 1 < lines.length)
    return { position: { line: above.lastLine + 1, character: 0 }, before: '', after: '\n' };
  const { end } = grammar.wholeRange;
  return { position: end, before: end.character > 0 ? '\n' : '', after: '\n' };
}
