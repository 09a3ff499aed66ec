import { cite } from '../../../base/wording';
import { joshuaEscapes, unescapeWord } from '../../../engine/grammar/escapes';
import { variablesOf } from '../../../engine/grammar/rule';
import {
  ParseError,
  variableName,
  type Atom,
  type Attribute,
  type FlatItem,
  type Parsed,
  type RuleSyntax,
  type SideItem,
} from '../../xrs/syntax';
import { splitColumns, type Column } from '../columns';
import {
  checkDepth,
  itemLinks,
  namedFeature,
  parseLine,
  requireColumns,
  separatorAfter,
  unexpected,
  unnamed,
  warnerFor,
  wordAlignment,
  type LineNotes,
} from '../table-line';
import { checkForCdec } from './cdec-checks';
import { positionalPrefix, type Dialect } from './dialect';
import { checkForJoshua } from './joshua-checks';

// cdec and Joshua: [ROOT] ||| source ||| target ||| features [||| alignment]
// cdec's tree-to-string: (ROOT tree) ||| target ||| features [||| alignment]

export function parseScfgLine(line: string, dialect: Dialect): Parsed {
  const columns = splitColumns(line);
  const isTree = dialect === 'cdec' && /^\s*\(/.test(line);
  const treeFields = () => splitColumns(line.slice(0, columns[0].end), /[()]|[^ \t()]+/g)[0].fields;
  return parseLine(
    (notes) => {
      requireColumns(columns, isTree ? ['tree', 'target'] : ['[ROOT]', 'source', 'target'], line);
      const [sourceColumn, targetColumn, features, alignment, ...more] = columns.slice(isTree ? 0 : 1);
      const { root, source } = isTree
        ? treeSource(treeFields(), sourceColumn)
        : flatSource(columns[0], sourceColumn, dialect, notes);
      const target = targetColumn.fields.map((field) => targetItem(field, source, dialect));
      const attributes = [
        ...featuresOf(features?.fields ?? [], dialect),
        ...wordAlignment(itemLinks(alignment?.fields ?? [], source, target, notes), source, target, notes),
      ];
      if (more.some(({ fields }) => fields.length > 0)) notes.unread.push('columns after the alignment');
      const arrow = separatorAfter(sourceColumn);
      const rule: RuleSyntax = {
        kind: 'rule',
        shape: isTree ? 'tree' : 'string',
        root,
        source,
        arrow,
        target,
        attributes,
        start: 0,
        end: (target.at(-1) ?? arrow).end,
      };
      (dialect === 'cdec' ? checkForCdec : checkForJoshua)(rule, columns, line, warnerFor(notes));
      return rule;
    },
    () => (isTree ? treeFields()[1] : inBrackets(columns[0].fields[0])),
  );
}

function inBrackets(field: Atom | undefined): Atom | undefined {
  return field && /^\[.+\]$/.test(field.text)
    ? { text: field.text.slice(1, -1), start: field.start + 1, end: field.end - 1 }
    : undefined;
}

const insideNonterminal = {
  cdec: /^(?:(\d+)|([^,[\]]+)(?:,(\d+))?)$/,
  joshua: /^(?:(\d+)|([^,]+)(?:,(\d+))?)$/,
};

/** `[X]`, `[X,1]` or `[1]`. */
function nonterminal(field: Atom, dialect: Dialect): { label?: Atom; index?: string } | undefined {
  const inside = inBrackets(field);
  const match = inside && insideNonterminal[dialect].exec(inside.text);
  if (!match) return undefined;
  const label =
    match[2] === undefined
      ? undefined
      : { text: match[2], start: inside.start, end: inside.end - (inside.text.length - match[2].length) };
  return { label, index: match[1] ?? match[3] };
}

function word(field: Atom, dialect: Dialect): FlatItem {
  const text = dialect === 'joshua' ? unescapeWord(field.text, joshuaEscapes) : field.text;
  return { ...field, kind: 'word', text };
}

function flatSource(
  rootColumn: Column,
  column: Column,
  dialect: Dialect,
  { diagnostics }: LineNotes,
): { root: Atom; source: SideItem[] } {
  const root = rootColumn.fields.length === 1 ? inBrackets(rootColumn.fields[0]) : undefined;
  if (!root)
    throw unexpected(
      'a root label in square brackets',
      rootColumn.fields[0] ?? { ...separatorAfter(rootColumn), text: '|||' },
    );
  if (column.fields.length === 0)
    throw new ParseError("Expected a source side before '|||'.", separatorAfter(column));
  let variables = 0;
  const source = column.fields.map((field): SideItem => {
    const found = nonterminal(field, dialect);
    if (!found) return word(field, dialect);
    const { label = inBrackets(field)!, index } = found;
    const text = variableName((found.label && index) ?? String(variables + 1));
    if (text !== `x${++variables}` && !diagnostics.some(({ code }) => code === 'breaks-decoder')) {
      const effect =
        dialect === 'cdec' ? 'cdec stops with an error' : 'Joshua links the wrong variables without a word';
      diagnostics.push({
        code: 'breaks-decoder',
        message: `Source variables must be numbered 1, 2, … from left to right: ${effect}.`,
        span: field,
      });
    }
    return { ...field, kind: 'variable', text, label };
  });
  return { root, source };
}

function treeSource(fields: Atom[], column: Column): { root: Atom; source: SideItem[] } {
  const items: SideItem[] = [];
  const open: Atom[] = [];
  let variables = 0;
  for (let at = 0; at < fields.length; at++) {
    const field = fields[at];
    if (at > 0 && open.length === 0) throw unexpected("'|||' after the source tree", field);
    if (field.text === '(') {
      const label = fields[++at] ?? { ...separatorAfter(column), text: '|||' };
      if (/^([()]|\|\|\|)$/.test(label.text)) throw unexpected('a label', label);
      checkDepth(open.push(field), field);
      items.push({ ...label, kind: 'open' });
    } else if (field.text === ')') {
      if (items[items.length - 1].kind === 'open') throw unexpected('a word, a variable or a subtree', field);
      open.pop();
      items.push({ ...field, kind: 'close', text: '' });
    } else {
      const label = inBrackets(field);
      items.push(
        label ? { ...field, kind: 'variable', text: `x${++variables}`, label } : { ...field, kind: 'word' },
      );
    }
  }
  if (open.length > 0) throw new ParseError("Expected a ')' for this bracket.", open[open.length - 1]);
  return { root: items[0], source: items.slice(1, -1) };
}

function targetItem(field: Atom, source: SideItem[], dialect: Dialect): FlatItem {
  const found = nonterminal(field, dialect);
  if (found?.index === undefined) return word(field, dialect);
  const text = variableName(found.index);
  const partner = variablesOf(source).find((variable) => variable.text === text)?.label;
  if (found.label && partner && partner.text !== found.label.text) {
    throw new ParseError(
      `Expected the label ${cite(partner.text)}, which variable ${found.index} has on the source side.`,
      found.label,
    );
  }
  return { ...field, kind: 'variable', text, label: undefined };
}

/** cdec numbers the unnamed features among all, and Joshua among themselves; Joshua also negates them. */
function featuresOf(fields: Atom[], dialect: Dialect): Attribute[] {
  const split = (field: Atom) =>
    Array.from(field.text.matchAll(/[^;]+/g), ({ 0: text, index }) => ({
      text,
      start: field.start + index,
      end: field.start + index + text.length,
    }));
  let count = 0;
  return (dialect === 'cdec' ? fields.flatMap(split) : fields).map(
    (field, place) =>
      namedFeature(field) ??
      (dialect === 'cdec'
        ? unnamed('feature', positionalPrefix.cdec + place, field)
        : unnamed('feature', positionalPrefix.joshua + count++, field, (value) => 0 - value)),
  );
}
