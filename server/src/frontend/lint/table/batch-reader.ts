import type { Diagnostic } from '../../../base/diagnostic';
import { formats } from '../../formats/formats';
import type { FormatName } from '../../formats/grammar-file';
import { TableReader } from '../../formats/table-reader';
import type { Rule } from '../../../engine/grammar/rule';
import { StatisticsCounter, type Statistics } from '../../../engine/grammar/statistics';
import { Digester, type Digest } from './digest';
import { OutlinePicker, type OutlineRule } from './outline';

export interface BatchSetup {
  path: string;
  format: FormatName;
  watched?: string[];
  withStatistics?: boolean;
  /** Whether the rules before this reader's first block are tree or string rules. */
  shape?: Rule['shape'];
}

/** All that is kept of a block of lines. */
export interface Batch {
  diagnostics: Diagnostic[];
  digest: Digest;
  outline: OutlineRule[];
}

/** What a reader has gathered over all its blocks. */
export interface Totals {
  brokenRoots: Set<string>;
  leftOut: number;
  statistics?: Statistics;
}

/** Reads blocks of a table in any order, and forgets each. Several can share a file between threads. */
export class BatchReader {
  private readonly reader: TableReader;
  private readonly digester: Digester;
  private readonly picker: OutlinePicker;
  private readonly statistics: StatisticsCounter | undefined;

  constructor({ path, format, watched, withStatistics, shape }: BatchSetup) {
    this.reader = new TableReader(path, format, formats[format], shape);
    this.digester = new Digester(formats[format]);
    this.picker = new OutlinePicker(watched);
    this.statistics = withStatistics ? new StatisticsCounter() : undefined;
  }

  read(block: Buffer, firstLine: number): Batch {
    const { reader } = this;
    const { table, file } = reader.builder;
    reader.line = firstLine;
    reader.push(block);
    const rules = table.unsorted();
    this.statistics?.add(rules);
    const digest = this.digester.digest(rules);
    const batch = {
      diagnostics: file.diagnostics.splice(0),
      digest,
      outline: this.picker.pick(rules, digest.withNewFeature),
    };
    table.clear();
    return batch;
  }

  get shape(): BatchSetup['shape'] {
    return this.reader.shapeSoFar;
  }

  totals(): Totals {
    const { brokenRoots, leftOut } = this.reader.builder.file;
    return { brokenRoots, leftOut, statistics: this.statistics?.finish() };
  }
}
