import { addTo, firstWhere, getOrCreate, lazy } from '../../base/collections';
import { Estimates, type EstimateData } from './estimates';
import { Maps, Rows, type MapData, type RowData } from './packed-rows';
import type { MapRow, SideRow } from './row';
import type { Side } from './rule';
import type { TableData } from './table-data';

/** The tree tables of a grammar, joined: see join-rows.ts. It is plain data, and can cross to a worker. */
export interface JoinData {
  rows: readonly RowData[];
  maps: readonly MapData[];
  /** For each mapping, the numbers of its map and of its two rows. */
  mappings: Record<'map' | Side, Int32Array>;
  /** The maps that make no mapping: they name no row, or rows that do not fit. */
  unsoundMaps: Int32Array;
  estimates: Record<'rows' | 'forward' | 'backward', EstimateData>;
  /** What the decoder uses: a rule for each mapping, in a table for each file. */
  tables: TableData[];
}

/** A sound `map` row with the two rows that it names. */
export interface Mapping {
  map: MapRow;
  source: SideRow;
  target: SideRow;
}

const readers = new WeakMap<JoinData, TreeTables>();

/**
 * The four probabilities of the bidirectional model (Imamura 2005, eq. 10 to 12). Rows, maps and mappings are each
 * known by their number, from 0 in the order of the files.
 */
export class TreeTables {
  readonly rows: Rows;
  /** All `map` rows, sound or not. */
  readonly maps: Maps;
  readonly mappings: Mappings;
  /** P(row | parent), by row. */
  readonly rowEstimates: Estimates;
  /** P(target row | source row), by mapping. */
  readonly forward: Estimates;
  /** P(source row | target row), by mapping. */
  readonly backward: Estimates;

  static of(data: JoinData): TreeTables {
    return getOrCreate(readers, data, () => new TreeTables(data));
  }

  private constructor(readonly data: JoinData) {
    this.rows = new Rows(data.rows);
    this.maps = new Maps(data.maps);
    this.mappings = new Mappings(data.mappings, this.rows, this.maps);
    this.rowEstimates = new Estimates(data.estimates.rows);
    this.forward = new Estimates(data.estimates.forward);
    this.backward = new Estimates(data.estimates.backward);
  }

  probability(mapping: number): number {
    return (
      this.rowEstimates.of(this.mappings.row(mapping, 'source')).probability *
      this.forward.of(mapping).probability *
      this.backward.of(mapping).probability *
      this.rowEstimates.of(this.mappings.row(mapping, 'target')).probability
    );
  }

  /** For each side, how many rows have each parent. */
  readonly parents = lazy(() => {
    const { rows } = this;
    const parents = { source: new Map<string, number>(), target: new Map<string, number>() };
    for (let row = 0; row < rows.length; row++) addTo(parents[rows.side(row)], rows.parent(row), 1);
    return parents;
  });

  readonly rowsByName = lazy(() => numbersByName(this.rows));
}

export function numbersByName(rows: Rows): Map<string, number> {
  const numbers = new Map<string, number>();
  for (let row = 0; row < rows.length; row++) numbers.set(rows.name(row), row);
  return numbers;
}

class Mappings implements Iterable<Mapping> {
  readonly length: number;

  constructor(
    private readonly numbers: JoinData['mappings'],
    private readonly rows: Rows,
    private readonly maps: Maps,
  ) {
    this.length = numbers.map.length;
  }

  /** The number of its row on one side. */
  row(mapping: number, side: Side): number {
    return this.numbers[side][mapping];
  }

  map(mapping: number): MapRow {
    return this.maps.at(this.numbers.map[mapping]);
  }

  at(mapping: number): Mapping {
    return {
      map: this.map(mapping),
      source: this.rows.at(this.row(mapping, 'source')),
      target: this.rows.at(this.row(mapping, 'target')),
    };
  }

  *[Symbol.iterator](): Iterator<Mapping> {
    for (let mapping = 0; mapping < this.length; mapping++) yield this.at(mapping);
  }

  /** Those that use the row. */
  withRow(row: number): number[] {
    const rows = this.numbers[this.rows.side(row)];
    const found: number[] = [];
    for (let at = rows.indexOf(row); at >= 0; at = rows.indexOf(row, at + 1)) found.push(at);
    return found;
  }

  /** Those whose maps start on the lines from `first` to `last`. */
  onLines(path: string, first: number, last = first): number[] {
    const maps = this.numbers.map;
    return this.maps.onLines(path, first, last).flatMap((map) => {
      const mapping = firstWhere(0, maps.length, (at) => maps[at] >= map);
      return maps[mapping] === map ? [mapping] : [];
    });
  }
}
