import type { Span } from '../../../base/range';
import { variablesOf } from '../../../engine/grammar/rule';
import {
  spanOver,
  ParseError,
  variableName,
  type Atom,
  type Attribute,
  type FlatItem,
  type Parsed,
  type RuleSyntax,
  type SideItem,
  type VariableSyntax,
} from '../../xrs/syntax';
import { splitColumns, type Column } from '../columns';
import {
  checkDepth,
  namedFeature,
  parseLine,
  requireColumns,
  separatorAfter,
  unexpected as unexpectedField,
  unnamed,
  warnerFor,
  type LineNotes,
  type Warn,
} from '../table-line';

// source ||| target ||| features [||| counts ||| alignment], or from the extractor
// source ||| target ||| count ||| alignment

/** Reads one line of a tree-to-string or Hiero table. */
export function parseTravatarLine(line: string): Parsed {
  const columns = splitColumns(line);
  const { fields } = columns[0];
  return parseLine(
    (notes) => ruleFrom(columns, line, notes),
    () => (fields.at(-2)?.text === '@' ? fields.at(-1) : fields[0]),
  );
}

function ruleFrom(columns: Column[], line: string, notes: LineNotes): RuleSyntax {
  requireColumns(columns, ['source', 'target', 'features'], line);
  const [{ fields }, targetColumn, ...rest] = columns;
  const arrow = separatorAfter(columns[0]);
  if (fields.length === 0) throw new ParseError("Expected a source side before '|||'.", arrow);
  const isHiero = fields.at(-2)?.text === '@' && fields.at(-1)!.text !== ')';
  const root = isHiero ? fields[fields.length - 1] : fields[0];
  const source = isHiero ? flatFrom(fields) : treeFrom(fields);
  const target = targetFrom(targetColumn.fields, source, isHiero ? root : undefined, notes);
  checkVariableOrder(source, isHiero, notes);
  const warn = warnerFor(notes);
  checkSpacing(columns, line, isHiero, warn);
  if (isHiero) checkHiero(root, source, targetColumn, warn);
  if (rest.slice(3).some((column) => column.fields.length > 0))
    notes.unread.push('columns after the alignment');
  const attributes = attributesFrom(rest, line);
  const end = (target.at(-1) ?? arrow).end;
  return {
    kind: 'rule',
    shape: isHiero ? 'string' : 'tree',
    root,
    source,
    arrow,
    target,
    attributes,
    start: 0,
    end,
  };
}

function wordFrom({ text, start, end }: Atom): FlatItem | undefined {
  const isWord = text.length > 2 && text.startsWith('"') && text.endsWith('"');
  return isWord ? { kind: 'word', text: text.slice(1, -1), start, end } : undefined;
}

function variableFrom({ text, start, end }: Atom): VariableSyntax | undefined {
  const match = /^x(\d+)(?::(.+))?$/.exec(text);
  if (!match) return undefined;
  const label = match[2] ? { text: match[2], start: start + match[1].length + 2, end } : undefined;
  return { kind: 'variable', text: variableName(match[1]), start, end, label };
}

function unexpected(expected: string, found: Atom): ParseError {
  const hint = /.[()]|[()]./.test(found.text)
    ? ' Travatar needs a space on both sides of every bracket.'
    : '';
  return unexpectedField(expected, found, hint);
}

function leafFrom(field: Atom): FlatItem {
  const leaf = wordFrom(field) ?? variableFrom(field);
  if (leaf && (leaf.kind === 'word' || leaf.label)) return leaf;
  throw unexpected('a word in quotes, or a variable such as x0:NP', field);
}

function flatFrom(fields: Atom[]): SideItem[] {
  if (fields.length === 2) throw unexpected('a word or a variable', fields[0]);
  return fields.slice(0, -2).map(leafFrom);
}

function treeFrom(fields: Atom[]): SideItem[] {
  if (fields[1]?.text !== '(') throw unexpected("a root label and '('", fields[0]);
  const items: SideItem[] = [];
  const open: Span[] = [fields[1]];
  for (let at = 2; at < fields.length; at++) {
    const field = fields[at];
    if (open.length === 0) throw unexpected("'|||' after the source tree", field);
    if (field.text === ')') {
      if (fields[at - 1].text === '(') throw unexpected('a word, a variable or a subtree', field);
      open.pop();
      if (open.length > 0) items.push({ ...field, kind: 'close', text: '' });
    } else if (fields[at + 1]?.text === '(') {
      items.push({ ...field, kind: 'open' });
      checkDepth(open.push(fields[++at]), field);
    } else {
      items.push(leafFrom(field));
    }
  }
  if (open.length > 0) throw new ParseError("Expected a ')' for this bracket.", open[open.length - 1]);
  return items;
}

/** Target labels (`x0:NP`, `@ S`) count only under `consider_trg`. A Hiero rule repeats its source labels there. */
function targetFrom(
  fields: Atom[],
  source: SideItem[],
  hieroRoot: Atom | undefined,
  notes: LineNotes,
): FlatItem[] {
  const root = fields.at(-2)?.text === '@' ? fields.at(-1) : undefined;
  let hasOwnLabels = root !== undefined && root.text !== hieroRoot?.text;
  const target = fields.slice(0, root && -2).map((field) => {
    if (field.text === '|COL|') throw new ParseError('Target factors (|COL|) are not supported.', field);
    const item = wordFrom(field) ?? variableFrom(field);
    if (!item) throw unexpected('a word in quotes or a variable such as x0', field);
    if (item.kind === 'word') return item;
    const partner = hieroRoot && variablesOf(source).find(({ text }) => text === item.text)?.label;
    hasOwnLabels ||= item.label !== undefined && item.label.text !== partner?.text;
    if (partner && !item.label) {
      notes.diagnostics.push({
        code: 'breaks-decoder',
        message: 'In a Hiero table, Travatar needs the label on the target side too.',
        span: item,
      });
    }
    return { ...item, label: undefined };
  });
  if (hasOwnLabels) notes.unread.push('target labels');
  return target;
}

const countRoles = ['count', 'sourceCount', 'targetCount'] as const;

function attributesFrom(columns: Column[], line: string): Attribute[] {
  const isExtractorOutput =
    columns.length === 2 && /^[\d.eE+-]+$/.test(columns[0].fields.map(({ text }) => text).join(' '));
  const [features, counts, alignment] = isExtractorOutput ? [undefined, ...columns] : columns;
  const attributes = (features?.fields ?? []).map((field): Attribute => {
    const feature = namedFeature(field);
    if (!feature) throw unexpected('a feature as name=value', field);
    return feature;
  });
  counts?.fields.forEach((value, position) => {
    if (position >= countRoles.length) throw unexpected("'|||' after the three counts", value);
    attributes.push(unnamed(countRoles[position], countRoles[position], value));
  });
  if (alignment && alignment.fields.length > 0) {
    const span = spanOver(alignment.fields[0], alignment.fields.at(-1));
    const value = { ...span, text: line.slice(span.start, span.end) };
    attributes.push({ role: 'align', name: { ...span, text: 'align' }, value });
  }
  return attributes;
}

function checkVariableOrder(source: SideItem[], isHiero: boolean, { diagnostics }: LineNotes): void {
  const variables = variablesOf(source);
  if (new Set(variables.map(({ text }) => text)).size < variables.length) return;
  const position = variables.findIndex(({ text }, position) => text !== `x${position}`);
  if (position < 0) return;
  const effect = isHiero ? 'stops with an error at this rule' : 'would never use this rule';
  const message = `Travatar ${effect}: it numbers source variables from x0, left to right, so this one must be x${position}.`;
  diagnostics.push({ code: 'never-matches', message, span: variables[position] });
}

function checkHiero(root: Atom, source: SideItem[], target: Column, warn: Warn): void {
  const [only] = source;
  if (source.length === 1 && only.kind === 'variable' && only.label?.text === root.text) {
    // With other labels on the target side, it is no cycle to Travatar.
    const texts = target.fields.map(({ text }) => text);
    if (texts.includes(`x0:${texts.at(-1)}`))
      warn(only, 'Travatar refuses a Hiero table with a rule that only rewrites a label to itself.');
  }
  if (target.fields.at(-2)?.text !== '@')
    warn(
      separatorAfter(target),
      `Travatar would never use this rule: in a Hiero table the target side ends in '@ ${root.text}' too.`,
    );
}

/** Travatar splits columns at exactly ` ||| `, and compares a tree's source side as a string. */
function checkSpacing(columns: Column[], line: string, isHiero: boolean, warn: Warn): void {
  // It reads nothing after the features, so later separators do not matter.
  const cramped = columns
    .slice(0, Math.min(3, columns.length - 1))
    .find(({ start, end }) => line.slice(end - 1, end + 4) !== ' ||| ' || (start > 0 && end - start < 2));
  if (cramped)
    return warn(
      separatorAfter(cramped),
      "Travatar stops with an error here: each '|||' needs a space of its own on both sides.",
    );
  if (isHiero) return;
  const [source] = columns;
  let from = 0;
  for (const { start, end } of [...source.fields, separatorAfter(source)]) {
    if (line.slice(from, start) !== (from === 0 ? '' : ' ')) {
      return warn(
        { start: from, end: start },
        'Travatar would never use this rule: it needs exactly one space between the parts of the source side.',
      );
    }
    from = end;
  }
}
