import type { StatementDiagnostic } from '../../../base/diagnostic';
import { parseDecimal } from '../../../base/text';
import { cite } from '../../../base/wording';
import { remove, replace } from '../edits';
import { printRoot } from '../print';
import type { FixContext, QuickFix } from '../quick-fix';
import { attributeFor, spanOver, type Attribute, type AttributeRole, type Syntax } from '../syntax';
import type { StatementCheck } from './check';

type Attributed = Extract<Syntax, { attributes: Attribute[] }>;

export const attributeCheck: StatementCheck = {
  run: checkAttributes,
  fixes: { 'bad-attribute': fixAttribute, 'bad-number': fixNumber },
};

function checkAttributes(syntax: Syntax, diagnostics: StatementDiagnostic[]): void {
  if (!('attributes' in syntax)) return;
  const seen = new Map<string, Attribute>();
  for (const attribute of syntax.attributes) {
    const { role, name, value } = attribute;
    const key = `${role} ${name.text}`;
    const first = seen.get(key);
    const misplaced = whyMisplaced(syntax.kind, role);
    if (first) {
      const related = { span: first.name, message: 'It is first given here.' };
      diagnostics.push({
        code: 'bad-attribute',
        message: `${cite(name.text)} is given twice.`,
        span: name,
        related,
      });
    } else if (misplaced) {
      diagnostics.push({ code: 'bad-attribute', message: misplaced, span: name });
    }
    seen.set(key, first ?? attribute);
    const message = role === 'align' ? undefined : whyBadNumber(role, value.text);
    const mayBeValue = syntax.kind === 'rule' && role === 'feature' && /^\$?\p{Ll}+$/u.test(value.text);
    const hint = mayBeValue
      ? ` If it is the value of a param, write it after a label, as in ${printRoot(syntax.root.text)}{${value.text}}.`
      : '';
    if (message) diagnostics.push({ code: 'bad-number', message: message + hint, span: value });
  }
}

function whyMisplaced(kind: Attributed['kind'], role: AttributeRole): string | undefined {
  if (kind === 'glue' && role !== 'feature')
    return 'Glue has probability 1 and no words; it takes only features.';
  if (kind === 'row' && role === 'align') return "An alignment links two rows, so it belongs on the 'map'.";
  if (kind === 'copy' && role === 'align') return 'A copied word is always linked to itself.';
  if (kind === 'map' && role === 'prob')
    return "A 'map' has two probabilities: state 'forward' or 'backward'.";
  return undefined;
}

export function whyNotANumber(text: string): string | undefined {
  if (Number.isFinite(parseDecimal(text))) return undefined;
  let hint = '';
  if (/^[+-]?\d*,\d+([eE][+-]?\d+)?$/.test(text))
    hint = ' Use a decimal point, not a comma, and no thousands separator.';
  else if (/\d[,;]$/.test(text)) hint = ' Only spaces stand between values.';
  else if (text.startsWith('−')) hint = " Its sign is U+2212; write '-'.";
  return `${cite(text)} is not a finite number.${hint}`;
}

function whyBadNumber(role: AttributeRole, text: string): string | undefined {
  const value = parseDecimal(text);
  if (!Number.isFinite(value)) return whyNotANumber(text);
  if (role === 'feature') return undefined;
  if (role === 'prob' || role === 'forward' || role === 'backward') {
    return value > 0 && value <= 1
      ? undefined
      : `A probability is above 0 and at most 1, but this is ${text}.`;
  }
  return value > 0 ? undefined : `A count is above 0, but this is ${text}.`;
}

export function attributeAt({ statement, span }: FixContext): Attribute | undefined {
  const { syntax } = statement.parsed;
  if (!('attributes' in syntax)) return undefined;
  return syntax.attributes.find(({ name, value }) => name.start <= span.start && span.start < value.end);
}

export function removeAttribute(context: FixContext, attribute: Attribute): QuickFix {
  const { syntax } = context.statement.parsed;
  const isAlone = 'attributes' in syntax && syntax.kind !== 'weights' && syntax.attributes.length === 1;
  const span = isAlone ? syntax.attributeList! : spanOver(attribute.name, attribute.value);
  return { title: `Remove this ${cite(attribute.name.text)}`, edits: [remove(context, span)] };
}

function fixAttribute(context: FixContext): QuickFix[] {
  const { syntax } = context.statement.parsed;
  const attribute = attributeAt(context);
  if (!attribute) return [];
  const directions =
    syntax.kind === 'map' && attribute.role === 'prob'
      ? (['forward', 'backward'] as const).filter((role) => !attributeFor(syntax, role))
      : [];
  return [
    ...directions.map((role) => ({
      title: `Change to ${role}`,
      edits: [replace(context, attribute.name, role)],
    })),
    removeAttribute(context, attribute),
  ];
}

/** The numbers that a text may stand for: `1,000` is 1 in some countries and 1000 in others. */
function readingsOf(text: string): string[] {
  const plain = text.normalize('NFKC').replace(/[−–]/g, '-').replace(/[,;]$/, '');
  const isPercent = plain.endsWith('%');
  const digits = isPercent ? plain.slice(0, -1) : plain;
  const grouped = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(digits) ? [digits.replaceAll(',', '')] : [];
  return [digits.replace(',', '.'), ...grouped]
    .filter((reading) => Number.isFinite(parseDecimal(reading)))
    .map((reading) => (isPercent ? String(Number((Number(reading) / 100).toPrecision(12))) : reading));
}

function fixNumber(context: FixContext): QuickFix[] {
  const { syntax } = context.statement.parsed;
  const attribute = attributeAt(context);
  if (!attribute || !('attributes' in syntax)) return [];
  const { role, name, value } = attribute;
  const most = role === 'count' ? Infinity : 1;
  const readings = readingsOf(value.text).filter(
    (reading) => role === 'feature' || (Number(reading) > 0 && Number(reading) <= most),
  );
  const fixes = readings.map((reading): QuickFix => {
    const edits = [replace(context, value, reading)];
    return { title: `Change to ${reading}`, edits, isPreferred: readings.length === 1 };
  });
  if (role === 'prob' && parseDecimal(value.text) > 1 && !attributeFor(syntax, 'count'))
    fixes.push({ title: `Change to count=${value.text}`, edits: [replace(context, name, 'count')] });
  return fixes;
}
