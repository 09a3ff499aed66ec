import { parseDecimal } from '../../../base/text';
import { cite, plural } from '../../../base/wording';
import { ParseError, type Atom, type Attribute, type SideItem } from '../../xrs/syntax';
import type { Cursor } from '../cursor';
import { wordAlignment, type ItemLink, type LineNotes } from '../table-line';

// What follows `###`. The decoder holds every value as a cost, -log10 p, and takes a plain number to be one
// already. Here a power is held as its natural logarithm, and a plain number as written unless its name says
// that it is a probability.

export const isProbability = (feature: string) => /prob|^p$|^model1|^lex_p/.test(feature);

/** A rule without a count takes the first of these that it has. */
const countStandIns = ['fraccount', 'gt_prob', 'prob', 'p'];
const leastCount = 1e-300;

export const badFeatureName = /[^!-~]|[:,=]/;

/** Values that were meant as numbers, so that one which is none is an error and not a text. */
const looksNumeric = /^(e|10)\^|^[-+\u2212]?(nan|inf|infinity|[.,]?\d+([.,]\d*)?(e[-+]?\d+)?)$/i;

interface Sides {
  source: SideItem[];
  target: SideItem[];
}

export function readAttributes(cursor: Cursor, sides: Sides, notes: LineNotes): Attribute[] {
  const attributes: Attribute[] = [];
  const amounts = new Map<string, { value: Atom; amount: number }>();
  const unread = new Set<string>();
  while (!cursor.isAtEnd && !takeComment(cursor, notes)) {
    const name = cursor.take(/[^\s=]+(?==)/y);
    if (!name) throw cursor.expected('name=value');
    cursor.take(/=/y);
    const value = takeValue(cursor, name);
    if (badFeatureName.test(name.text)) {
      const message = "sbmt stops at a name with ':', ',' or a character outside ASCII.";
      notes.diagnostics.push({ code: 'breaks-decoder', message, span: name });
    }
    if (name.text === 'align') {
      for (const link of alignmentFrom(value, cursor.line, sides, notes)) attributes.push(link);
    } else if (name.text === 'count') {
      const count = numberFrom('count', name, value);
      if (count.number === 0) unread.add('counts of 0');
      else attributes.push(count);
    } else if (looksNumeric.test(value.text)) {
      const feature = numberFrom('feature', name, value);
      const held = feature.number ?? NaN;
      const isPower = value.text.includes('^');
      attributes.push(feature);
      amounts.set(name.text, { value, amount: isPower || isProbability(name.text) ? Math.exp(held) : held });
      if (name.text === 'id' && !/^[-+]?\d+$/.test(value.text))
        notes.diagnostics.push({
          code: 'breaks-decoder',
          message: 'sbmt needs an integer as id.',
          span: value,
        });
      else if (isPower !== isWrittenAsPower(name.text, held) && !isProbability(name.text) && held !== 0)
        unread.add('the spelling of plain negative numbers and of powers above 1');
    } else {
      unread.add('attributes whose value is text');
      if (/^[-+]?\.?\d/.test(value.text)) {
        const message = 'sbmt stops at a text that starts like a number. Put it between {{{ and }}}.';
        notes.diagnostics.push({ code: 'breaks-decoder', message, span: value });
      }
    }
  }
  notes.unread.push(...unread);

  const standIn = countStandIns
    .map((name) => amounts.get(name))
    .find((found) => found && Number.isFinite(found.amount));
  if (standIn && !attributes.some(({ role }) => role === 'count')) {
    const { value } = standIn;
    const number = Math.max(standIn.amount, leastCount);
    attributes.push({
      role: 'count',
      name: { ...value, text: 'count' },
      value: { ...value, text: String(number) },
      number,
    });
  }
  return attributes;
}

/** A rule does not keep the spelling of its values, so a writer has to go by name and sign. */
export function isWrittenAsPower(feature: string, value: number): boolean {
  return isProbability(feature) || (value < 0 && feature !== 'id');
}

export function takeComment(cursor: Cursor, { diagnostics, unread }: LineNotes): boolean {
  const comment = cursor.take(/%[^]*/y);
  if (!comment) return false;
  unread.push('comments');
  diagnostics.push({
    code: 'breaks-decoder',
    message: 'sbmt allows a comment only on a line of its own.',
    span: comment,
  });
  return true;
}

function takeValue(cursor: Cursor, name: Atom): Atom {
  const value = cursor.takeAttached(/\{\{\{[^]*?\}\}\}|\S+/y);
  if (!value) throw new ParseError(`Expected a value for ${cite(name.text)}, directly after '='.`, name);
  if (value.text.startsWith('{{{') && !value.text.endsWith('}}}'))
    throw new ParseError("Expected '}}}' to close this value.", value);
  return value;
}

/** A value that is no number keeps its text, for the check that every rule gets. */
function numberFrom(role: 'count' | 'feature', name: Atom, value: Atom): Attribute {
  const [, base, exponent = ''] = /^(e|10)\^(.*)$/.exec(value.text) ?? [];
  let number = parseDecimal(base ? exponent : value.text);
  if (base === '10') number *= Math.LN10;
  if (base && role === 'count') number = Math.exp(number);
  if (!base && role === 'feature' && isProbability(name.text)) number = 0 - number * Math.LN10;
  const text = Number.isFinite(number) ? String(number) : value.text;
  // A cost can be finite as written, and too large as a natural logarithm.
  const isTooLarge = !Number.isFinite(number) && Number.isFinite(parseDecimal(text));
  return { role, name, value: { ...value, text: isTooLarge ? `10^-${text}` : text }, number };
}

/** `{{{[#s=2 #t=3 0,0 1,2]}}}`: `s` is the string and comes first in a pair. Positions count variables too. */
function alignmentFrom(value: Atom, line: string, { source, target }: Sides, notes: LineNotes): Attribute[] {
  const report = (span: Atom, message: string) => {
    notes.diagnostics.push({ code: 'bad-alignment', message, span });
    return [];
  };
  const match = /^(\{\{\{\s*\[\s*#s=(\d+)\s+#t=(\d+))(\s[^\]]*)?\]\s*\}\}\}$/.exec(
    line.slice(value.start, value.end),
  );
  if (!match) return report(value, 'Expected an alignment such as {{{[#s=1 #t=2 0,0 0,1]}}}.');
  const [, head, stringSize, treeSize, pairs = ''] = match;
  const leaves = source.filter(({ kind }) => kind === 'word' || kind === 'variable');
  const sizes = `the string has ${plural(target.length, 'item')} and the tree ${plural(leaves.length, 'leaf', 'leaves')}`;
  if (Number(stringSize) !== target.length || Number(treeSize) !== leaves.length)
    return report(value, `The alignment is for #s=${stringSize} and #t=${treeSize}, but ${sizes}.`);

  const links = [...pairs.matchAll(/\S+/g)].flatMap(({ 0: text, index }): ItemLink[] => {
    const start = value.start + head.length + index;
    const field = { text, start, end: start + text.length };
    const [, inString, inTree] = /^(\d{1,4}),(\d{1,4})$/.exec(text) ?? [];
    if (inString === undefined) return report(field, `${cite(text)} is not a link, such as 0,1.`);
    const link = { source: leaves[Number(inTree)], target: target[Number(inString)], field };
    if (link.source && link.target) return [link];
    return report(field, `The link ${text} points outside the rule: ${sizes}, counted from 0.`);
  });
  return wordAlignment(links, source, target, notes);
}
