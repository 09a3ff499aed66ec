import { parseDecimal } from '../../../base/text';
import { cite } from '../../../base/wording';
import {
  spanOver,
  ParseError,
  variableName,
  type Atom,
  type FlatItem,
  type Parsed,
  type RuleSyntax,
} from '../../xrs/syntax';
import { splitColumns, type Column } from '../columns';
import {
  checkFloat,
  itemLinks,
  parseLine,
  requireColumns,
  separatorAfter,
  unexpected,
  unnamed,
  warnerFor,
  wordAlignment,
  type LineNotes,
  type Warn,
} from '../table-line';
import { whyRefused } from './refusals';

// source ||| target ||| root ||| scores ||| alignment
// What the decoder does with a line is as in LoadSCFG of NiuTrans.Decoder/Model.cpp.

export const scorePrefix = 'niutrans_';
export const emptyTarget = '<NULL>';

export function parseNiutransLine(line: string): Parsed {
  const columns = splitColumns(line);
  return parseLine(
    (notes) => ruleFrom(columns, line, notes),
    () => (columns[2]?.fields.length === 1 ? columns[2].fields[0] : undefined),
  );
}

function ruleFrom(columns: Column[], line: string, notes: LineNotes): RuleSyntax {
  requireColumns(columns, ['source', 'target', 'root', 'scores'], line);
  const [sourceColumn, targetColumn, rootColumn, scores, alignment, ...more] = columns;
  const arrow = separatorAfter(sourceColumn);
  if (sourceColumn.fields.length === 0)
    throw new ParseError("Expected a word or a variable before '|||'.", arrow);
  const root = rootOf(rootColumn);

  let variables = 0;
  const source = sourceColumn.fields.map((field): FlatItem => {
    if (!/^#./.test(field.text)) return { ...field, kind: 'word' };
    const label = { text: field.text.slice(1), start: field.start + 1, end: field.end };
    return { ...field, kind: 'variable', text: `x${++variables}`, label };
  });
  const isDeletion = targetColumn.fields.length === 1 && targetColumn.fields[0].text === emptyTarget;
  const target = (isDeletion ? [] : targetColumn.fields).map((field): FlatItem =>
    /^#\d+$/.test(field.text)
      ? { ...field, kind: 'variable', text: variableName(field.text.slice(1)) }
      : { ...field, kind: 'word' },
  );

  const warn = warnerFor(notes);
  if (isDeletion) warn(targetColumn.fields[0], 'NiuTrans skips this deletion unless usenulltrans is 1.');
  checkItems(source, target, warn);
  checkSides(sourceColumn.fields, targetColumn.fields, warn);
  if (scores.fields.length === 0)
    warn(separatorAfter(rootColumn), 'NiuTrans gives a rule without scores those of the rule before it.');
  for (const score of scores.fields) checkFloat(score, 'NiuTrans', warn);
  checkSpacing(columns, line, warn);

  const linkFields = alignment?.fields ?? [];
  if (isDeletion && linkFields.length > 0) notes.unread.push(`links to ${emptyTarget}`);
  if (more.some(({ fields }) => fields.length > 0)) notes.unread.push('columns after the alignment');
  const links = itemLinks(isDeletion ? [] : linkFields, source, target, notes);
  return {
    kind: 'rule',
    shape: 'string',
    root,
    source,
    arrow,
    target,
    attributes: [
      ...scores.fields.map((field, place) => unnamed('feature', scorePrefix + place, field)),
      ...wordAlignment(links, source, target, notes),
    ],
    start: 0,
    end: root.end,
  };
}

function rootOf(column: Column): Atom {
  const [root, extra] = column.fields;
  if (!root) throw new ParseError("Expected the root label before '|||'.", separatorAfter(column));
  if (!extra) return root;
  if (Number.isNaN(parseDecimal(root.text))) throw unexpected("'|||' after the root label", extra);
  throw unexpected('the root label', root, ' A phrase table has none, and is not read.');
}

function checkItems(source: FlatItem[], target: FlatItem[], warn: Warn): void {
  for (const word of source.filter(({ kind, text }) => kind === 'word' && /#./.test(text)))
    warn(word, `NiuTrans takes the '#' in ${cite(word.text)} for the start of a variable.`);
  for (const word of target.filter(({ kind, text }) => kind === 'word' && /^#./.test(text)))
    warn(word, `NiuTrans takes ${cite(word.text)} for a variable, such as #1.`);
}

function checkSides(source: Atom[], target: Atom[], warn: Warn): void {
  const texts = (fields: Atom[]) => fields.map(({ text }) => text);
  const refusal = whyRefused(texts(source), texts(target));
  if (!refusal) return;
  const { effect, rules, place } = refusal;
  const span = place === undefined ? spanOver(target[0], target.at(-1)) : [...source, ...target][place];
  warn(span, `NiuTrans ${effect} ${rules}.`);
}

function checkSpacing(columns: Column[], line: string, warn: Warn): void {
  const unspaced = columns.slice(0, 3).find(({ end }) => line[end - 1] !== ' ' || line[end + 3] !== ' ');
  if (unspaced && columns[3].fields.length > 0)
    warn(separatorAfter(unspaced), "NiuTrans sees a '|||' only with a plain space on each side.");
  const [source, target, root] = columns.map(({ start, end }) => line.slice(start, end));
  const loose = [/^ |\t| {2}/.test(source), target.includes('\t'), /\t|^ {2}/.test(root)].indexOf(true);
  if (!unspaced && loose >= 0)
    warn(
      columns[loose],
      'NiuTrans misreads this column: it needs single spaces between its parts, and no tab.',
    );
  const { fields, start } = columns[3];
  const shifted = fields.find((field, place) => {
    const before = line.slice(place === 0 ? start : fields[place - 1].end, field.start);
    return place === 0 ? before.length > 1 : before !== ' ';
  });
  if (shifted)
    warn(shifted, 'NiuTrans needs exactly one space before a score, or else gives it to another feature.');
}
