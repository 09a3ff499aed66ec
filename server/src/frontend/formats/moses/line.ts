import { parseDecimal } from '../../../base/text';
import { mosesEscapes, unescapeWord } from '../../../engine/grammar/escapes';
import { anyPhraseLabel, variablesOf } from '../../../engine/grammar/rule';
import {
  ParseError,
  type Atom,
  type Attribute,
  type FlatItem,
  type Parsed,
  type RuleSyntax,
} from '../../xrs/syntax';
import { splitColumns, type Column } from '../columns';
import {
  itemLinks,
  jointLabel,
  parseLine,
  requireColumns,
  separatorAfter,
  unexpected,
  unnamed,
  wordAlignment,
  type LineNotes,
} from '../table-line';

// source [ROOT] ||| target [ROOT] ||| scores ||| alignment ||| counts ||| sparse features ||| properties
// A phrase table is the same without roots and variables.

export const scorePrefix = 'TranslationModel0_';
/** Moses takes the logarithm of each score, and goes no lower than this. */
export const lowestScore = -100;

export const scoreOf = (written: number) => Math.max(lowestScore, Math.log(written));

/** The source label and the target label that were read as this one. */
export function labelsOf(label: string): [string, string] {
  const [, source = label, target = label] = /^([^=]+)=([^=]+)$/.exec(label) ?? [];
  return source === target ? [label, label] : [source, target];
}

const unescape = (text: string) => unescapeWord(text, mosesEscapes);

/** Moses needs no spaces around its separators. */
const fieldPattern = /\|\|\||(?:(?!\|\|\|)\S)+/g;

export function parseMosesLine(line: string): Parsed {
  const columns = splitColumns(line, fieldPattern);
  return parseLine(
    (notes) => ruleFrom(columns, line, notes),
    () => {
      const [source, target] = columns.slice(0, 2).map(sideRoot);
      return source && { ...source, text: jointLabel(source.text, (target ?? source).text) };
    },
  );
}

function sideRoot({ fields }: Column): Atom | undefined {
  const last = fields.at(-1);
  return last && /^\[[^[\]]+\]$/.test(last.text)
    ? { text: unescape(last.text.slice(1, -1)), start: last.start + 1, end: last.end - 1 }
    : undefined;
}

const variablePattern = /^\[([^[\]]+)\]\[([^[\]]+)\]$/;

/** A phrase pair has neither a root nor a variable, on either side. */
function isPhrase(column: Column): boolean {
  return !sideRoot(column) && !column.fields.some(({ text }) => variablePattern.test(text));
}

function phraseOf({ fields }: Column): FlatItem[] {
  return fields.map((field) => ({ ...field, kind: 'word', text: unescape(field.text) }));
}

function itemsOf(column: Column, side: string): FlatItem[] {
  if (!sideRoot(column)) {
    throw unexpected(
      `the ${side} side's root label in square brackets`,
      column.fields.at(-1) ?? { ...separatorAfter(column), text: '|||' },
    );
  }
  return column.fields.slice(0, -1).map((field) => {
    const match = variablePattern.exec(field.text);
    if (!match) return { ...field, kind: 'word', text: unescape(field.text) };
    return {
      ...field,
      kind: 'variable',
      text: '',
      label: { ...field, text: jointLabel(unescape(match[1]), unescape(match[2])) },
    };
  });
}

function ruleFrom(columns: Column[], line: string, notes: LineNotes): RuleSyntax {
  requireColumns(columns, ['source', 'target', 'scores'], line);
  const [sourceColumn, targetColumn, scores, alignment, counts, sparse, ...more] = columns;
  const isPhrasePair = isPhrase(sourceColumn) && isPhrase(targetColumn);
  const [source, target] = isPhrasePair
    ? [phraseOf(sourceColumn), phraseOf(targetColumn)]
    : [itemsOf(sourceColumn, 'source'), itemsOf(targetColumn, 'target')];
  const arrow = separatorAfter(sourceColumn);
  const unwrittenRoot = { ...arrow, text: anyPhraseLabel };
  const [sourceRoot, targetRoot] = [sourceColumn, targetColumn].map(
    (side) => sideRoot(side) ?? unwrittenRoot,
  );
  if (source.length === 0) {
    const expected = isPhrasePair ? "a word before '|||'" : 'a word or a variable before the root label';
    throw new ParseError(`Expected ${expected}.`, sourceRoot);
  }
  if (isPhrasePair && scores.fields.length === 0)
    throw new ParseError("Expected the phrase pair's scores after this '|||'.", separatorAfter(targetColumn));

  // Variables have no numbers: the alignment links them.
  const links = itemLinks(alignment?.fields ?? [], source, target, notes);
  let variables = 0;
  for (const variable of variablesOf(source)) variable.text = `x${++variables}`;
  for (const variable of variablesOf(target)) {
    const partners = links.filter((link) => link.target === variable && link.source.kind === 'variable');
    if (partners.length > 1)
      throw new ParseError('Expected one link for this variable, but it has several.', variable);
    const partner = partners.length === 1 ? variablesOf([partners[0].source])[0] : undefined;
    if (partner && partner.label!.text !== variable.label!.text) {
      throw new ParseError(
        'Expected the same labels as the source variable that the alignment links this one to.',
        variable,
      );
    }
    [variable.text, variable.label] = [partner?.text ?? `x${++variables}`, undefined];
  }
  if (more.some(({ fields }) => fields.length > 0)) notes.unread.push('properties, such as {{Tree}}');

  return {
    kind: 'rule',
    shape: 'string',
    root: { ...sourceRoot, text: jointLabel(sourceRoot.text, targetRoot.text) },
    source,
    arrow,
    target,
    attributes: [
      ...scores.fields.map((field, place) => scoreFrom(field, place, notes)),
      ...sparseFeatures(sparse?.fields ?? []),
      ...countsFrom(counts?.fields ?? []),
      ...wordAlignment(links, source, target, notes),
    ],
    ...(counts?.fields.length === 2 && { lacksCount: true as const }),
    start: 0,
    end: targetColumn.fields.at(-1)?.end ?? arrow.end,
  };
}

function scoreFrom(field: Atom, place: number, { diagnostics }: LineNotes): Attribute {
  if (parseDecimal(field.text) < 0) {
    diagnostics.push({
      code: 'bad-number',
      message: `Moses takes the logarithm of each score, so ${field.text} cannot be one.`,
      span: field,
    });
  }
  return unnamed('feature', scorePrefix + place, field, scoreOf);
}

function sparseFeatures(fields: Atom[]): Attribute[] {
  if (fields.length % 2 === 1)
    throw unexpected('sparse features in pairs of name and value', fields[fields.length - 1]);
  return fields.flatMap((name, at): Attribute[] =>
    at % 2 === 0 ? [{ role: 'feature', name, value: fields[at + 1] }] : [],
  );
}

/** Of the target, the source and, in newer tables, the rule. Glue rules have a lone 0 here, which says nothing. */
function countsFrom(fields: Atom[]): Attribute[] {
  const roles = ['targetCount', 'sourceCount', 'count'] as const;
  if (fields.length > roles.length) throw unexpected("'|||' after the three counts", fields[roles.length]);
  return fields.flatMap((field, place) =>
    parseDecimal(field.text) === 0 ? [] : unnamed(roles[place], roles[place], field),
  );
}
