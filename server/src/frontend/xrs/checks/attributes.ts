import type { StatementDiagnostic } from '../../../base/diagnostic';
import { parseDecimal } from '../../../base/text';
import { cite } from '../../../base/wording';
import type { Attribute, AttributeRole, Syntax } from '../syntax';

type Attributed = Extract<Syntax, { attributes: Attribute[] }>;

export function checkAttributes(syntax: Attributed, diagnostics: StatementDiagnostic[]): void {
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
    if (message) diagnostics.push({ code: 'bad-number', message, span: value });
  }
}

function whyMisplaced(kind: Attributed['kind'], role: AttributeRole): string | undefined {
  if (kind === 'glue' && role !== 'feature')
    return 'Glue has probability 1 and no words; it takes only features.';
  if (kind === 'row' && role === 'align') return "An alignment links two rows, so it belongs on the 'map'.";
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
