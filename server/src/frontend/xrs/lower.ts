import type { Range } from '../../base/range';
import {
  closeItem,
  variablesOf,
  type Agreement,
  type Features,
  type Link,
  type Rule,
  type SourceItem,
} from '../../engine/grammar/rule';
import type { AgreementMarks, RuleMarks } from '../../engine/grammar/table-builder';
import type { MapRow, RowItem, SideRow } from '../../engine/grammar/row';
import { parseLinks } from './checks/alignment';
import { rangeIn, type StatementText } from './statements';
import {
  attributeFor,
  type Atom,
  type Attribute,
  type AttributeRole,
  type BracesSyntax,
  type CopySyntax,
  type MapSyntax,
  type RowSyntax,
  type RuleSyntax,
  type SideItem,
} from './syntax';

// From syntax without errors to the grammar's plain data.

type Valued = RuleSyntax | CopySyntax | RowSyntax | MapSyntax;

function valueOf({ number, value }: Attribute): number {
  return number ?? Number(value.text);
}

function numberFor(syntax: Valued, role: AttributeRole): number | undefined {
  const attribute = attributeFor(syntax, role);
  return attribute && valueOf(attribute);
}

export function featuresOf({ attributes }: { attributes: Attribute[] }): Features {
  return attributes
    .filter(({ role }) => role === 'feature')
    .map((attribute) => [attribute.name.text, valueOf(attribute)]);
}

function alignmentOf(syntax: Valued): Link[] {
  const attribute = attributeFor(syntax, 'align');
  return attribute ? (attribute.links ?? parseLinks(attribute.value.text)) : [];
}

function sourceItemOf(item: SideItem): SourceItem {
  if (item.kind === 'close') return closeItem;
  return { kind: item.kind, text: item.kind === 'variable' ? item.label!.text : item.text };
}

/** A `copy` statement as the rule that it is stored as. Its class stands for the word on each side. */
function asRule(syntax: RuleSyntax | CopySyntax): RuleSyntax {
  if (syntax.kind === 'rule') return syntax;
  const word = { ...syntax.openClass, kind: 'word', text: '' } as const;
  return { ...syntax, kind: 'rule', shape: 'string', source: [word], arrow: word, target: [word] };
}

function hasBraces({ rootBraces, source, target }: RuleSyntax): boolean {
  return (
    rootBraces !== undefined || source.some(({ braces }) => braces) || target.some(({ braces }) => braces)
  );
}

/** The braces of a rule in the shape that `Agreement` and `AgreementMarks` share. */
function mapBraces<Item, Form>(
  { rootBraces, source, target }: RuleSyntax,
  itemOf: (item: Atom) => Item,
  formOf: (paradigm: Item, choice: Item[], word: Atom) => Form,
) {
  const itemsIn = (braces?: BracesSyntax) => braces?.items.map(itemOf) ?? [];
  const formAt = (item: SideItem) => {
    if (item.kind !== 'word' || !item.braces) return undefined;
    const [paradigm, ...choice] = itemsIn(item.braces);
    return formOf(paradigm, choice, item);
  };
  return {
    root: itemsIn(rootBraces),
    variables: variablesOf(source).map(({ braces }) => itemsIn(braces)),
    sourceForms: source.map(formAt),
    targetForms: target.map(formAt),
  };
}

function agreementOf(syntax: RuleSyntax): Agreement {
  return mapBraces(
    syntax,
    ({ text }) => text,
    (paradigm, choice) => ({ paradigm, choice }),
  );
}

function agreementMarksOf(syntax: RuleSyntax, statement: StatementText): AgreementMarks {
  const rangeOf = (item: Atom) => rangeIn(statement, item);
  return mapBraces(syntax, rangeOf, (paradigm, choice, word) => ({ word: rangeOf(word), paradigm, choice }));
}

export function ruleOf(written: RuleSyntax | CopySyntax): Rule {
  const syntax = asRule(written);
  const positions = new Map(variablesOf(syntax.source).map(({ text }, position) => [text, position]));
  return {
    name: syntax.name?.text,
    shape: syntax.shape,
    root: syntax.root.text,
    source: syntax.source.map(sourceItemOf),
    target: syntax.target.map((item) => (item.kind === 'word' ? item.text : positions.get(item.text)!)),
    count: numberFor(syntax, 'count') ?? 1,
    ...(syntax.lacksCount && { lacksCount: true }),
    prob: numberFor(syntax, 'prob'),
    sourceCount: numberFor(syntax, 'sourceCount'),
    targetCount: numberFor(syntax, 'targetCount'),
    features: featuresOf(syntax),
    alignment: alignmentOf(syntax),
    ...(hasBraces(syntax) && { agreement: agreementOf(syntax) }),
    ...(written.kind === 'copy' && { openClass: written.openClass.text }),
  };
}

function valueRange(statement: StatementText, syntax: Valued, role: AttributeRole): Range | undefined {
  const attribute = attributeFor(syntax, role);
  return attribute && rangeIn(statement, attribute.value);
}

export function marksOf(written: RuleSyntax | CopySyntax, statement: StatementText): RuleMarks {
  const syntax = asRule(written);
  const firstLineEnd = statement.text.indexOf('\n');
  return {
    rule: rangeIn(statement, {
      start: 0,
      end: firstLineEnd < 0 ? syntax.end : Math.min(syntax.end, firstLineEnd),
    }),
    root: rangeIn(statement, syntax.root),
    variables: variablesOf(syntax.source).map(({ label }) => rangeIn(statement, label!)),
    prob: valueRange(statement, syntax, 'prob'),
    ...(hasBraces(syntax) && { agreement: agreementMarksOf(syntax, statement) }),
  };
}

export function sideRowOf(syntax: RowSyntax, path: string, statement: StatementText): SideRow {
  const items = syntax.items.map((item): RowItem => {
    if (item.kind === 'word') return { kind: 'word', text: item.text };
    const label = item.label!;
    const [range, labelRange] = [rangeIn(statement, item), rangeIn(statement, label)];
    return { kind: 'variable', text: item.text, label: label.text, range, labelRange };
  });
  return {
    path,
    range: rangeIn(statement, syntax),
    side: syntax.side,
    name: syntax.name.text,
    nameRange: rangeIn(statement, syntax.name),
    parent: syntax.root.text,
    items,
    count: numberFor(syntax, 'count') ?? 1,
    prob: numberFor(syntax, 'prob'),
    probRange: valueRange(statement, syntax, 'prob'),
    features: featuresOf(syntax),
  };
}

export function mapRowOf(syntax: MapSyntax, path: string, statement: StatementText): MapRow {
  return {
    path,
    range: rangeIn(statement, syntax),
    source: syntax.source.text,
    sourceRange: rangeIn(statement, syntax.source),
    target: syntax.target.text,
    targetRange: rangeIn(statement, syntax.target),
    count: numberFor(syntax, 'count') ?? 1,
    forward: numberFor(syntax, 'forward'),
    forwardRange: valueRange(statement, syntax, 'forward'),
    backward: numberFor(syntax, 'backward'),
    backwardRange: valueRange(statement, syntax, 'backward'),
    features: featuresOf(syntax),
    alignment: alignmentOf(syntax),
    alignmentRange: valueRange(statement, syntax, 'align'),
  };
}
