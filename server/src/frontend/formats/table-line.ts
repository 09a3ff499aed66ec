import type { StatementDiagnostic } from '../../base/diagnostic';
import { limits } from '../../base/limits';
import type { Span } from '../../base/range';
import { parseDecimal } from '../../base/text';
import { cite, plural } from '../../base/wording';
import type { Link } from '../../engine/grammar/rule';
import { checkStatement } from '../xrs/checks/statement';
import {
  spanOver,
  ParseError,
  type Atom,
  type Attribute,
  type Parsed,
  type RuleSyntax,
  type SideItem,
} from '../xrs/syntax';
import type { Column } from './columns';

// What the parsers of several table formats have in common.

/** What a parser learns about a line besides its rule. */
export interface LineNotes {
  diagnostics: StatementDiagnostic[];
  /** Parts of the line that a `Rule` cannot store, in the plural: "target labels". */
  unread: string[];
}

/** Reports what the file's own decoder would stop at, skip or misread. */
export type Warn = (span: Span, message: string) => void;

export function warnerFor({ diagnostics }: LineNotes): Warn {
  return (span, message) => void diagnostics.push({ code: 'breaks-decoder', message, span });
}

/** The largest number of single precision, in which some decoders hold scores. */
export const largestFloat = 3.4028234e38;

export function checkFloat(value: Atom, decoder: string, warn: Warn): void {
  const size = Math.abs(parseDecimal(value.text));
  if (size > largestFloat && size < Infinity)
    warn(value, `${decoder} holds scores in single precision, and takes this one for infinity.`);
}

/** Runs a parser that may throw a `ParseError`, and then the checks that every rule gets. */
export function parseLine(
  read: (notes: LineNotes) => RuleSyntax,
  rootIfBroken: () => Atom | undefined,
): Parsed {
  const notes: LineNotes = { diagnostics: [], unread: [] };
  try {
    const syntax = read(notes);
    return { syntax, diagnostics: [...notes.diagnostics, ...checkStatement(syntax)], unread: notes.unread };
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    return { syntax: { kind: 'broken', root: rootIfBroken() }, diagnostics: [thrown.diagnostic] };
  }
}

export function requireColumns(columns: Column[], names: string[], line: string): void {
  if (columns.length >= names.length) return;
  const message = `Expected ${names.join(' ||| ')}, but the line has only ${plural(columns.length, 'column')}.`;
  throw new ParseError(message, { start: 0, end: line.length });
}

/** The `|||` after a column. */
export function separatorAfter(column: Column): Span {
  return { start: column.end, end: column.end + 3 };
}

export function unexpected(expected: string, found: Atom, hint = ''): ParseError {
  return new ParseError(`Expected ${expected}, but found ${cite(found.text)}.${hint}`, found);
}

/** `depth` counts the node at `span`. */
export function checkDepth(depth: number, span: Span): void {
  if (depth > limits.ruleDepth)
    throw new ParseError(`The rule is nested deeper than the limit of ${limits.ruleDepth}.`, span);
}

/** A feature written `name=value`; undefined if the field has no name. */
export function namedFeature(field: Atom): Attribute | undefined {
  const equals = field.text.lastIndexOf('=');
  if (equals < 1) return undefined;
  const valueStart = field.end - (field.text.length - equals - 1);
  const name = { text: field.text.slice(0, equals), start: field.start, end: valueStart - 1 };
  return {
    role: 'feature',
    name,
    value: { text: field.text.slice(equals + 1), start: valueStart, end: field.end },
  };
}

/**
 * A score that is identified by its position. `convert` turns the number as written into the one that the rule holds.
 */
export function unnamed(
  role: Attribute['role'],
  name: string,
  value: Atom,
  convert?: (written: number) => number,
): Attribute {
  return { role, name: { ...value, text: name }, value, number: convert?.(parseDecimal(value.text)) };
}

/** A link whose positions count variables as well as words. */
export interface ItemLink {
  source: SideItem;
  target: SideItem;
  field: Atom;
}

export function itemLinks(
  fields: Atom[],
  source: SideItem[],
  target: SideItem[],
  { diagnostics }: LineNotes,
): ItemLink[] {
  const leaves = source.filter(({ kind }) => kind === 'word' || kind === 'variable');
  return fields.flatMap((field) => {
    const match = /^(\d{1,4})-(\d{1,4})$/.exec(field.text);
    const link = match && { source: leaves[Number(match[1])], target: target[Number(match[2])], field };
    if (link?.source && link.target) return link;
    const sizes = `the source has ${plural(leaves.length, 'item')} and the target ${target.length}, counted from 0`;
    const message = match
      ? `The link ${field.text} points outside the rule: ${sizes}.`
      : `${cite(field.text)} is not a link, such as 0-1.`;
    diagnostics.push({ code: 'bad-alignment', message, span: field });
    return [];
  });
}

/** The links between words, with positions that count only words. Links between variables add nothing. */
export function wordAlignment(
  links: ItemLink[],
  source: SideItem[],
  target: SideItem[],
  { diagnostics }: LineNotes,
): Attribute[] {
  const [sourceWords, targetWords] = [source, target].map((side) =>
    side.filter(({ kind }) => kind === 'word'),
  );
  const between: Link[] = [];
  for (const link of links) {
    if (link.source.kind !== link.target.kind) {
      diagnostics.push({
        code: 'bad-alignment',
        message: `The link ${link.field.text} joins a word to a variable.`,
        span: link.field,
      });
    } else if (link.source.kind === 'word') {
      between.push([sourceWords.indexOf(link.source), targetWords.indexOf(link.target)]);
    }
  }
  if (between.length === 0) return [];
  const value = { ...spanOver(links[0].field, links.at(-1)?.field), text: '' };
  return [{ role: 'align', name: { ...value, text: 'align' }, value, links: between }];
}

/** Formats that label both sides are read with one label: `X` if the two agree, and `X=NP` if not. */
export function jointLabel(source: string, target: string): string {
  return source === target ? source : `${source}=${target}`;
}
