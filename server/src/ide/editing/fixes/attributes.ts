import { parseDecimal } from '../../../base/text';
import { cite } from '../../../base/wording';
import { attributeFor, spanOver, type Attribute } from '../../../frontend/xrs/syntax';
import { remove, replace } from '../edits';
import { underlined, type Fix, type FixContext, type Fixer } from './fix';

function attributeAt({ statement, span }: FixContext): Attribute | undefined {
  const { syntax } = statement.parsed;
  if (!('attributes' in syntax)) return undefined;
  return syntax.attributes.find(({ name, value }) => name.start <= span.start && span.start < value.end);
}

function removal(context: FixContext, attribute: Attribute): Fix {
  const { syntax } = context.statement.parsed;
  const isAlone = 'attributes' in syntax && syntax.kind !== 'weights' && syntax.attributes.length === 1;
  const span = isAlone ? syntax.braces! : spanOver(attribute.name, attribute.value);
  return { title: `Remove this ${cite(attribute.name.text)}`, edits: [remove(context, span)] };
}

/** The numbers that a text may stand for: `1,000` is one in some countries and a thousand in others. */
function readingsOf(text: string): string[] {
  const plain = text.normalize('NFKC').replace(/[−–]/g, '-').replace(/[,;]$/, '');
  const isPercent = plain.endsWith('%');
  const digits = isPercent ? plain.slice(0, -1) : plain;
  const grouped = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(digits) ? [digits.replaceAll(',', '')] : [];
  return [digits.replace(',', '.'), ...grouped]
    .filter((reading) => Number.isFinite(parseDecimal(reading)))
    .map((reading) => (isPercent ? String(Number((Number(reading) / 100).toPrecision(12))) : reading));
}

export const fixNumber: Fixer = (context) => {
  const { syntax } = context.statement.parsed;
  const attribute = attributeAt(context);
  if (!attribute || !('attributes' in syntax)) return [];
  const { role, name, value } = attribute;
  const most = role === 'count' ? Infinity : 1;
  const readings = readingsOf(value.text).filter(
    (reading) => role === 'feature' || (Number(reading) > 0 && Number(reading) <= most),
  );
  const fixes = readings.map((reading): Fix => {
    const edits = [replace(context, value, reading)];
    return { title: `Change to ${reading}`, edits, isPreferred: readings.length === 1 };
  });
  if (role === 'prob' && parseDecimal(value.text) > 1 && !attributeFor(syntax, 'count'))
    fixes.push({ title: `Change to count=${value.text}`, edits: [replace(context, name, 'count')] });
  return fixes;
};

export const fixAttribute: Fixer = (context) => {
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
    removal(context, attribute),
  ];
};

export const fixAlignment: Fixer = (context) => {
  const attribute = attributeAt(context);
  if (!attribute) return [];
  const link = underlined(context);
  // A map's diagnostic underlines all its links, and its message names the bad one.
  const bad = /^The link (\S+)/.exec(context.diagnostic.message)?.[1] ?? link;
  const links = attribute.value.text.match(/\S+/g) ?? [];
  const kept = links.filter((other) => other !== bad);
  if (kept.length === 0 || kept.length === links.length || /["\\]/.test(attribute.value.text))
    return [removal(context, attribute)];
  return [
    { title: `Remove the link ${bad}`, edits: [replace(context, attribute.value, `"${kept.join(' ')}"`)] },
  ];
};
