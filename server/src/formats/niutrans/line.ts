import type { Span } from '../../base/range';
import { parseDecimal } from '../../base/text';
import { cite } from '../../base/wording';
import {
  spanOver,
  SyntaxFault,
  variableName,
  type Atom,
  type FlatItem,
  type Parsed,
  type RuleSyntax,
} from '../../language/syntax';
import { splitColumns, type Column } from '../columns';
import {
  itemLinks,
  parseLine,
  requireColumns,
  separatorAfter,
  unexpected,
  unnamed,
  wordAlignment,
  type LineNotes,
} from '../table-line';

// source ||| target ||| root ||| scores ||| alignment
// What the decoder does with a line is as in LoadSCFG of NiuTrans.Decoder/Model.cpp.

export const scorePrefix = 'niutrans_';
export const emptyTarget = '<NULL>';
const longestTargetOfOneItem = 8;
/** The decoder wants each of these as often in the target as in the source. */
const pairedTexts = ['$number', '$time', '$date', '(', ')'];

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
    throw new SyntaxFault("Expected a word or a variable before '|||'.", arrow);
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

  const warn = (span: Span, message: string) => notes.faults.push({ code: 'breaks-decoder', message, span });
  if (isDeletion) warn(targetColumn.fields[0], 'NiuTrans skips this deletion unless usenulltrans is 1.');
  checkItems(source, target, warn);
  checkPairs(sourceColumn.fields, targetColumn.fields, warn);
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
  if (!root) throw new SyntaxFault("Expected the root label before '|||'.", separatorAfter(column));
  if (!extra) return root;
  if (Number.isNaN(parseDecimal(root.text))) throw unexpected("'|||' after the root label", extra);
  throw unexpected('the root label', root, ' A phrase table has none, and is not read.');
}

type Warn = (span: Span, message: string) => void;

function checkItems(source: FlatItem[], target: FlatItem[], warn: Warn): void {
  for (const word of source.filter(({ kind }) => kind === 'word')) {
    if (word.text === '#' && source.length > 1)
      warn(word, "NiuTrans skips a rule with the word '#' in its source, and has no escape for it.");
    else if (/#./.test(word.text))
      warn(word, `NiuTrans takes the '#' in ${cite(word.text)} for the start of a variable.`);
  }
  for (const word of target.filter(({ kind, text }) => kind === 'word' && /^#./.test(text)))
    warn(word, `NiuTrans takes ${cite(word.text)} for a variable, such as #1.`);
  if (source.length === 1 && target.length > longestTargetOfOneItem) {
    const message = `NiuTrans skips a rule with one source item and more than ${longestTargetOfOneItem} target items.`;
    warn(spanOver(target[0], target.at(-1)), message);
  }
}

function checkPairs(source: Atom[], target: Atom[], warn: Warn): void {
  const sides = [source, target].map((fields) => fields.map(({ text }) => text).join(' '));
  const unpaired = pairedTexts.find((text) => sides[0].split(text).length !== sides[1].split(text).length);
  if (unpaired === undefined) return;
  const field = [...source, ...target].find(({ text }) => text.includes(unpaired))!;
  warn(field, `NiuTrans skips a rule whose sides do not hold ${cite(unpaired)} equally often.`);
}

function checkSpacing(columns: Column[], line: string, warn: Warn): void {
  const unspaced = columns.slice(0, 3).find(({ end }) => line[end - 1] !== ' ' || line[end + 3] !== ' ');
  if (unspaced && columns[3].fields.length > 0)
    warn(separatorAfter(unspaced), "NiuTrans sees a '|||' only with a plain space on each side.");
  const { fields, start } = columns[3];
  const shifted = fields.find((field, place) => {
    const before = line.slice(place === 0 ? start : fields[place - 1].end, field.start);
    return place === 0 ? before.length > 1 : before !== ' ';
  });
  if (shifted)
    warn(shifted, 'NiuTrans needs exactly one space before a score, or else gives it to another feature.');
}
