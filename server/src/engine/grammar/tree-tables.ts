import { getOrCreate, groupBy } from '../../base/collections';
import type { Location, Range } from '../../base/range';
import { labelPair } from './category';
import { Group, mergeClaims, type Claim } from './group';
import { variablesOf, type Features, type Link, type Rule, type SourceItem } from './rule';

export type RowItem =
  | { kind: 'word'; text: string }
  | { kind: 'variable'; text: string; label: string; range: Range; labelRange: Range };

/** What all three kinds of row have. Its location is that of the whole row. */
interface RowBase extends Location {
  count: number;
  features: Features;
}

/** A row of the source or the target table (Imamura 2005, figure 2). */
export interface SideRow extends RowBase {
  side: 'source' | 'target';
  name: string;
  nameRange: Range;
  parent: string;
  items: RowItem[];
  prob?: number;
  probRange?: Range;
}

export interface MapRow extends RowBase {
  source: string;
  sourceRange: Range;
  target: string;
  targetRange: Range;
  forward?: number;
  forwardRange?: Range;
  backward?: number;
  backwardRange?: Range;
  alignment: Link[];
  alignmentRange?: Range;
}

/** A `map` row with the two rows that it names. */
export interface Mapping {
  map: MapRow;
  source: SideRow;
  target: SideRow;
}

/** One probability of one row, with what it was worked out from. */
export interface Estimate<Row> {
  probability: number;
  claim: Claim;
  group: Group;
  /** The rows that say the same, this one included. */
  copies: Row[];
}

function estimate<Row>(
  rows: readonly Row[],
  identityOf: (row: Row) => string,
  groupOf: (row: Row) => unknown,
  claimOf: (row: Row) => Claim,
): Map<Row, Estimate<Row>> {
  const groups = new Map<unknown, Group>();
  const distinct = [...groupBy(rows, identityOf).values()].map((copies) => {
    const claim = mergeClaims(copies.map(claimOf));
    const group = getOrCreate(groups, groupOf(copies[0]), () => new Group());
    group.add(claim.count, claim.prob);
    return { claim, group, copies };
  });
  const estimates = new Map<Row, Estimate<Row>>();
  for (const { claim, group, copies } of distinct) {
    const shared = { claim, group, copies, probability: group.probability(claim.count, claim.prob) };
    for (const row of copies) estimates.set(row, shared);
  }
  return estimates;
}

// Unlike a rule's, a row's variable numbers are part of what it says: they link it to other rows.
function rowIdentity({ side, parent, items }: SideRow): string {
  return JSON.stringify([
    side,
    parent,
    items.map((item) => (item.kind === 'word' ? item.text : [item.text, item.label])),
  ]);
}

/** The four probabilities of the bidirectional model (Imamura 2005, eq. 10 to 12). */
export class TreeTables {
  /** P(row | parent). */
  readonly rowEstimates: Map<SideRow, Estimate<SideRow>>;
  /** P(target row | source row). */
  readonly forward: Map<Mapping, Estimate<Mapping>>;
  /** P(source row | target row). */
  readonly backward: Map<Mapping, Estimate<Mapping>>;

  constructor(
    readonly rows: readonly SideRow[],
    readonly mappings: readonly Mapping[],
  ) {
    this.rowEstimates = estimate(
      rows,
      rowIdentity,
      (row) => `${row.side} ${row.parent}`,
      (row) => ({ count: row.count, prob: row.prob ?? NaN }),
    );
    const firstCopy = (row: SideRow) => this.rowEstimates.get(row)!.copies[0];
    const conditional = (given: 'source' | 'target', direction: 'forward' | 'backward') =>
      estimate(
        mappings,
        ({ source, target }) => `${firstCopy(source).name}\n${firstCopy(target).name}`,
        (mapping) => firstCopy(mapping[given]),
        ({ map }) => ({ count: map.count, prob: map[direction] ?? NaN }),
      );
    this.forward = conditional('source', 'forward');
    this.backward = conditional('target', 'backward');
  }

  probability(mapping: Mapping): number {
    return (
      this.rowEstimates.get(mapping.source)!.probability *
      this.forward.get(mapping)!.probability *
      this.backward.get(mapping)!.probability *
      this.rowEstimates.get(mapping.target)!.probability
    );
  }

  /** The string rule over label pairs that does what the three rows do. */
  ruleOf(mapping: Mapping): Rule {
    const { map, source, target } = mapping;
    const targetLabels = new Map(variablesOf(target.items).map(({ text, label }) => [text, label]));
    const positions = new Map(variablesOf(source.items).map(({ text }, position) => [text, position]));
    return {
      name: `${source.name} <=> ${target.name}`,
      shape: 'string',
      root: labelPair(source.parent, target.parent),
      source: source.items.map((item): SourceItem =>
        item.kind === 'word'
          ? item
          : { kind: 'variable', text: labelPair(item.label, targetLabels.get(item.text)!) },
      ),
      target: target.items.map((item) => (item.kind === 'word' ? item.text : positions.get(item.text)!)),
      count: map.count,
      prob: this.probability(mapping),
      features: [...source.features, ...target.features, ...map.features],
      // Counts that give the rows' own two conditional probabilities.
      sourceCount: map.count / this.forward.get(mapping)!.probability,
      targetCount: map.count / this.backward.get(mapping)!.probability,
      alignment: map.alignment,
    };
  }
}
