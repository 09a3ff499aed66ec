import type { Range } from '../../base/range';
import {
  closeItem,
  variablesOf,
  type Features,
  type Link,
  type Rule,
  type SourceItem,
} from '../../engine/grammar/rule';
import type { RuleMarks } from '../../engine/grammar/table-builder';
import type { MapRow, RowItem, SideRow } from '../../engine/grammar/row';
import { parseLinks } from './checks/alignment';
import { rangeIn, type StatementText } from './statements';
import {
  attributeFor,
  type Attribute,
  type AttributeRole,
  type MapSyntax,
  type RowSyntax,
  type RuleSyntax,
  type SideItem,
} from './syntax';

// From syntax without errors to the grammar's plain data.

type Valued = RuleSyntax | RowSyntax | MapSyntax;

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

export function ruleOf(syntax: RuleSyntax): Rule {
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
  };
}

function valueRange(statement: StatementText, syntax: Valued, role: AttributeRole): Range | undefined {
  const attribute = attributeFor(syntax, role);
  return attribute && rangeIn(statement, attribute.value);
}

export function marksOf(syntax: RuleSyntax, statement: StatementText): RuleMarks {
  const firstLineEnd = statement.text.indexOf('\n');
  return {
    rule: rangeIn(statement, {
      start: 0,
      end: firstLineEnd < 0 ? syntax.end : Math.min(syntax.end, firstLineEnd),
    }),
    root: rangeIn(statement, syntax.root),
    variables: variablesOf(syntax.source).map(({ label }) => rangeIn(statement, label!)),
    prob: valueRange(statement, syntax, 'prob'),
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
