import { firstWhere, sum } from '../../base/collections';
import { ByteList, IntList } from '../../base/growable';
import type { Range } from '../../base/range';
import type { Claim } from './group';
import { after, mostBytesOfANumber, numberAt, writeNumber } from './packed-numbers';
import type { MapRow, PlainItem, RowItem, SideRow } from './row';
import type { Features, Link, Side } from './rule';
import { Vocabulary } from './vocabulary';

// The rows of tree tables as they are written in one file, in typed arrays. Only this module knows the layout:
//
//            tokens                                        details
//   source,  name, side, parent, and for each item         count, prob, features, ranges
//   target   its text and its label (`noLabel`: a word)
//   map      source name, target name                     count, forward, backward, features, links, ranges

interface Packed {
  path: string;
  length: number;
  /** Words, labels, variables and feature names. */
  symbols: string[];
  /** Names of rows. They are as many as the rows, so all parts of a file share one list. */
  names: string[];
  lines: Int32Array;
  tokens: Int32Array;
  tokenStarts: Int32Array;
  /** See packed-numbers.ts. NaN stands for what is not stated. */
  details: Uint8Array;
  detailStarts: Int32Array;
}

/** The `source` and `target` rows of a file. It is plain data, and can cross to a worker. */
export type RowData = Packed & { kind: 'rows' };
/** The `map` rows of a file. */
export type MapData = Packed & { kind: 'maps' };

const enum RowToken {
  Name,
  Side,
  Parent,
  FirstItem,
}

const sides = ['source', 'target'] as const;
const noLabel = -1;

abstract class Packer {
  protected readonly symbols = new Vocabulary();
  protected readonly tokens = new IntList();
  private readonly lines = new IntList();
  private readonly tokenStarts = new IntList();
  private readonly details = new ByteList();
  private readonly detailStarts = new IntList();
  private line = 0;

  constructor(
    private readonly path: string,
    protected readonly names = new Vocabulary(),
  ) {
    this.tokenStarts.push(0);
    this.detailStarts.push(0);
  }

  protected startRow({ start }: Range): void {
    this.lines.push((this.line = start.line));
  }

  protected endRow(): void {
    this.tokenStarts.push(this.tokens.length);
    this.detailStarts.push(this.details.length);
  }

  protected number(value = NaN): void {
    const { details } = this;
    details.reserve(mostBytesOfANumber);
    details.length = writeNumber(details.values, details.length, value);
  }

  protected features(features: Features): void {
    this.number(features.length);
    for (const [name, value] of features) {
      this.number(this.symbols.intern(name));
      this.number(value);
    }
  }

  /** Lines count from the row's first, which keeps each to one byte. */
  protected range(range: Range | undefined): void {
    if (!range) return this.number(NaN);
    this.number(range.start.line - this.line);
    this.number(range.start.character);
    this.number(range.end.line - this.line);
    this.number(range.end.character);
  }

  protected packed(): Packed {
    return {
      path: this.path,
      length: this.lines.length,
      symbols: this.symbols.symbols,
      names: this.names.symbols,
      lines: this.lines.view(),
      tokens: this.tokens.view(),
      tokenStarts: this.tokenStarts.view(),
      details: this.details.view(),
      detailStarts: this.detailStarts.view(),
    };
  }
}

export class RowPacker extends Packer {
  add(row: SideRow): void {
    const { tokens, symbols } = this;
    this.startRow(row.range);
    tokens.push(this.names.intern(row.name));
    tokens.push(sides.indexOf(row.side));
    tokens.push(symbols.intern(row.parent));
    this.number(row.count);
    this.number(row.prob);
    this.features(row.features);
    for (const item of row.items) {
      tokens.push(symbols.intern(item.text));
      tokens.push(item.kind === 'word' ? noLabel : symbols.intern(item.label));
      if (item.kind === 'word') continue;
      this.range(item.range);
      this.range(item.labelRange);
    }
    for (const range of [row.range, row.nameRange, row.probRange]) this.range(range);
    this.endRow();
  }

  finish(): RowData {
    return { kind: 'rows', ...this.packed() };
  }
}

export class MapPacker extends Packer {
  add(map: MapRow): void {
    this.startRow(map.range);
    for (const side of sides) this.tokens.push(this.names.intern(map[side]));
    this.number(map.count);
    this.number(map.forward);
    this.number(map.backward);
    this.features(map.features);
    this.number(map.alignment.length);
    for (const [source, target] of map.alignment) {
      this.number(source);
      this.number(target);
    }
    const { range, sourceRange, targetRange, forwardRange, backwardRange, alignmentRange } = map;
    for (const one of [range, sourceRange, targetRange, forwardRange, backwardRange, alignmentRange])
      this.range(one);
    this.endRow();
  }

  finish(): MapData {
    return { kind: 'maps', ...this.packed() };
  }
}

/** Reads one row's details, in the order in which they were written. */
class DetailReader {
  private at: number;
  private readonly line: number;

  constructor(
    private readonly data: Packed,
    row: number,
  ) {
    this.at = data.detailStarts[row];
    this.line = data.lines[row];
  }

  number(): number {
    const value = numberAt(this.data.details, this.at);
    this.at = after(this.data.details, this.at);
    return value;
  }

  /** `| 0` lets the engine keep it as a small integer. */
  private whole(): number {
    return this.number() | 0;
  }

  stated(): number | undefined {
    const value = this.number();
    return Number.isNaN(value) ? undefined : value;
  }

  skip(numbers: number): this {
    while (numbers-- > 0) this.number();
    return this;
  }

  features(): Features {
    const features: Features = [];
    for (let left = this.whole(); left > 0; left--)
      features.push([this.data.symbols[this.whole()], this.number()]);
    return features;
  }

  links(): Link[] {
    const links: Link[] = [];
    for (let left = this.whole(); left > 0; left--) links.push([this.number(), this.number()]);
    return links;
  }

  range(): Range | undefined {
    const firstLine = this.number();
    if (Number.isNaN(firstLine)) return undefined;
    return {
      start: { line: this.line + (firstLine | 0), character: this.whole() },
      end: { line: this.line + this.whole(), character: this.whole() },
    };
  }
}

/** The rows of some files as one list, numbered from 0. */
abstract class PackedList<Data extends Packed, Row> implements Iterable<Row> {
  readonly length: number;
  /** After `seek`: the file that holds the row. */
  protected file: Data;
  private fileStart = 0;

  constructor(readonly files: readonly Data[]) {
    this.length = sum(files, ({ length }) => length);
    this.file = files[0];
  }

  /** The whole row as an object, made anew at each call. */
  abstract at(row: number): Row;

  /** Sets `file`, and returns the row's number in it. */
  protected seek(row: number): number {
    if (row < this.fileStart || row >= this.fileStart + this.file.length) {
      this.fileStart = 0;
      for (this.file of this.files) {
        if (row < this.fileStart + this.file.length) break;
        this.fileStart += this.file.length;
      }
    }
    return row - this.fileStart;
  }

  protected token(row: number, place: number): number {
    const inFile = this.seek(row);
    return this.file.tokens[this.file.tokenStarts[inFile] + place];
  }

  protected details(row: number): DetailReader {
    const inFile = this.seek(row);
    return new DetailReader(this.file, inFile);
  }

  *[Symbol.iterator](): Iterator<Row> {
    for (let row = 0; row < this.length; row++) yield this.at(row);
  }

  /** The numbers of the rows that pass a test, in all files or in the wanted ones. */
  where(holds: (row: number) => boolean, wants: (path: string) => boolean = () => true): number[] {
    const found: number[] = [];
    let start = 0;
    for (const { path, length } of this.files) {
      if (wants(path)) for (let row = start; row < start + length; row++) if (holds(row)) found.push(row);
      start += length;
    }
    return found;
  }

  /** The numbers of the rows that start on the lines from `first` to `last`. */
  onLines(path: string, first: number, last = first): number[] {
    let start = 0;
    for (const { path: own, length, lines } of this.files) {
      if (own === path) {
        const from = firstWhere(0, length, (row) => lines[row] >= first);
        const to = firstWhere(from, length, (row) => lines[row] > last);
        return Array.from({ length: to - from }, (_, at) => start + from + at);
      }
      start += length;
    }
    return [];
  }
}

/** Reads `source` and `target` rows. */
export class Rows extends PackedList<RowData, SideRow> {
  name(row: number): string {
    const name = this.token(row, RowToken.Name);
    return this.file.names[name];
  }

  side(row: number): Side {
    return sides[this.token(row, RowToken.Side)];
  }

  parent(row: number): string {
    const parent = this.token(row, RowToken.Parent);
    return this.file.symbols[parent];
  }

  items(row: number): PlainItem[] {
    const inFile = this.seek(row);
    const { tokens, tokenStarts, symbols } = this.file;
    const items: PlainItem[] = [];
    for (let at = tokenStarts[inFile] + RowToken.FirstItem; at < tokenStarts[inFile + 1]; at += 2) {
      const text = symbols[tokens[at]];
      const label = tokens[at + 1];
      items.push(
        label === noLabel ? { kind: 'word', text } : { kind: 'variable', text, label: symbols[label] },
      );
    }
    return items;
  }

  claim(row: number): Claim {
    const details = this.details(row);
    return { count: details.number(), prob: details.number() };
  }

  features(row: number): Features {
    return this.details(row).skip(2).features();
  }

  onSide(side: Side): number[] {
    return this.where((row) => this.side(row) === side);
  }

  at(row: number): SideRow {
    const details = this.details(row);
    return {
      path: this.file.path,
      side: this.side(row),
      name: this.name(row),
      parent: this.parent(row),
      count: details.number(),
      prob: details.stated(),
      features: details.features(),
      items: this.items(row).map((item): RowItem =>
        item.kind === 'word' ? item : { ...item, range: details.range()!, labelRange: details.range()! },
      ),
      range: details.range()!,
      nameRange: details.range()!,
      probRange: details.range(),
    };
  }
}

/** Reads `map` rows. */
export class Maps extends PackedList<MapData, MapRow> {
  /** The name that it gives for its row on this side. */
  name(map: number, side: Side): string {
    const name = this.token(map, sides.indexOf(side));
    return this.file.names[name];
  }

  claim(map: number, direction: 'forward' | 'backward'): Claim {
    const details = this.details(map);
    return { count: details.number(), prob: details.skip(direction === 'forward' ? 0 : 1).number() };
  }

  features(map: number): Features {
    return this.details(map).skip(3).features();
  }

  alignment(map: number): Link[] {
    const details = this.details(map).skip(3);
    return details.skip(2 * details.number()).links();
  }

  at(map: number): MapRow {
    const details = this.details(map);
    return {
      path: this.file.path,
      source: this.name(map, 'source'),
      target: this.name(map, 'target'),
      count: details.number(),
      forward: details.stated(),
      backward: details.stated(),
      features: details.features(),
      alignment: details.links(),
      range: details.range()!,
      sourceRange: details.range()!,
      targetRange: details.range()!,
      forwardRange: details.range(),
      backwardRange: details.range(),
      alignmentRange: details.range(),
    };
  }
}

/** A copy with each row as `change` returns it. A row for which it returns nothing is left out. */
export function changeRows(data: RowData, change: (row: SideRow) => SideRow | undefined): RowData {
  const packer = new RowPacker(data.path);
  for (const row of new Rows([data])) {
    const changed = change(row);
    if (changed) packer.add(changed);
  }
  return packer.finish();
}

export function changeMaps(data: MapData, change: (map: MapRow) => MapRow): MapData {
  const packer = new MapPacker(data.path);
  for (const map of new Maps([data])) packer.add(change(map));
  return packer.finish();
}
