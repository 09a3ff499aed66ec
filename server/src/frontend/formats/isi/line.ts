import type { Span } from '../../../base/range';
import {
  ParseError,
  variableName,
  type Atom,
  type FlatItem,
  type Parsed,
  type RuleSyntax,
  type SideItem,
} from '../../xrs/syntax';
import { Cursor } from '../cursor';
import { checkDepth, parseLine, type LineNotes } from '../table-line';
import { readAttributes, takeComment } from './attributes';

// tree -> items ### name=value ...
// What the decoder accepts is as in sbmt's xrsparse/xrs_grammar.hpp.

const labelPattern = /[^\s()]+(?=\s*\()/y;
/** The quote itself; a word with a quote next to `@`, which RuleReader allows; any other word. */
const wordPattern = /"""|"(?:[^\s"]|(?<=@)"|(?<!@)"(?=@))+"(?![^\s)])|"[^"]*"/y;

export const binarised = /^(BRF version \d|[XV]: [^\s(]+ -> .*###|\S+:VL: .*-> .*###)/;

export function parseIsiLine(line: string): Parsed {
  if (binarised.test(line)) {
    const message = 'Binarised rules are not read. Use the xRs rules that they were made from.';
    const span = { start: 0, end: line.search(/\s/) };
    return { syntax: { kind: 'broken' }, diagnostics: [{ code: 'unsupported-rule', message, span }] };
  }
  return parseLine(
    (notes) => ruleFrom(new Cursor(line), notes),
    () => new Cursor(line).take(labelPattern),
  );
}

function ruleFrom(cursor: Cursor, notes: LineNotes): RuleSyntax {
  const warn = (span: Span, message: string) =>
    notes.diagnostics.push({ code: 'breaks-decoder', message, span });
  const root = cursor.take(labelPattern);
  if (!root) throw cursor.expected('a tree, such as NP(x0:NN)');
  const source = readChildren(cursor, root);
  const arrow = cursor.take(/->/y);
  if (!arrow) throw cursor.expected("'->' after the tree");
  const target: FlatItem[] = [];
  for (let item; (item = takeWord(cursor) ?? takeTargetVariable(cursor));) target.push(item);
  const last = target.at(-1) ?? arrow;
  if (!cursor.take(/###/y) && !takeComment(cursor, notes)) {
    if (!cursor.isAtEnd) throw cursor.expected("a word in quotes, a variable or '###'");
    warn(last, "sbmt needs '###' after the string, even if no attribute follows.");
  }

  if (target.length === 0) warn(arrow, 'sbmt stops at a rule with an empty string.');
  const crowded = source.find(({ kind }, at) => kind === 'word' && !isOnlyChild(source, at));
  if (crowded) warn(crowded, 'sbmt stops at a word that is not an only child.');
  for (const item of [{ ...root, kind: 'open' as const }, ...source, ...target]) {
    const label = item.kind === 'variable' ? item.label : item.kind === 'open' ? item : undefined;
    if (label && /[^!-~]/.test(label.text))
      warn(label, 'sbmt stops at a label with a character outside ASCII.');
    if (item.kind === 'word' && item.text.length > 1 && item.text.includes('"'))
      warn(item, "sbmt's xrsparse stops at a quote inside a word; only its RuleReader takes one.");
  }
  const attributes = readAttributes(cursor, { source, target }, notes);
  return { kind: 'rule', shape: 'tree', root, source, arrow, target, attributes, start: 0, end: last.end };
}

export function isOnlyChild(source: readonly { kind: string }[], at: number): boolean {
  return (source[at - 1]?.kind ?? 'open') === 'open' && (source[at + 1]?.kind ?? 'close') === 'close';
}

function readChildren(cursor: Cursor, root: Atom): SideItem[] {
  const items: SideItem[] = [];
  cursor.take(/\(/y);
  for (let depth = 1; ;) {
    const close = cursor.take(/\)/y);
    if (close) {
      const before = items.at(-1);
      if (!before || before.kind === 'open')
        throw new ParseError('Expected a child between the brackets of this node.', before ?? root);
      if (--depth === 0) return items;
      items.push({ ...close, kind: 'close', text: '' });
      continue;
    }
    const leaf = takeWord(cursor) ?? takeSourceVariable(cursor);
    if (leaf) {
      items.push(leaf);
      continue;
    }
    const label = cursor.take(labelPattern);
    if (!label) throw cursor.expected("a word in quotes, a variable with its label, a node or ')'");
    checkDepth(++depth, label);
    cursor.take(/\(/y);
    items.push({ ...label, kind: 'open' });
  }
}

function takeWord(cursor: Cursor): FlatItem | undefined {
  const word = cursor.take(wordPattern);
  if (word?.text === '""') throw new ParseError('Expected a word between the quotes.', word);
  return word && { ...word, kind: 'word', text: word.text.slice(1, -1) };
}

function takeSourceVariable(cursor: Cursor): FlatItem | undefined {
  const variable = cursor.take(/x\d+:[^\s()]+/y);
  if (!variable) return undefined;
  const colon = variable.text.indexOf(':');
  const label = {
    text: variable.text.slice(colon + 1),
    start: variable.start + colon + 1,
    end: variable.end,
  };
  return { ...variable, kind: 'variable', text: variableName(variable.text.slice(1, colon)), label };
}

function takeTargetVariable(cursor: Cursor): FlatItem | undefined {
  const variable = cursor.take(/x\d+(?![^\s"#])/y);
  return variable && { ...variable, kind: 'variable', text: variableName(variable.text.slice(1)) };
}
