import { sharedIfLarge } from '../../base/growable';
import { rangeOnLine } from '../../base/range';
import { parseDecimal } from '../../base/text';
import { cite, listOf } from '../../base/wording';
import { featureBits, type SynthesisData, type SynthesisSettings } from '../../engine/grammar/synthesis-data';
import { TableBuilder } from '../../engine/grammar/table-builder';
import type { Format } from './format';
import { emptyFile, linesOf, type FileReader, type GrammarFile } from './grammar-file';

// Version 1. Besides these lines, it fixes the names of the templates and the hashing of features.
//
//   xrs-synthesis 1
//   size 5            one line for each setting
//   17 -0.25          a feature's place in the table, and its weight
//   end

const opening = 'xrs-synthesis';
const version = 1;
const closing = 'end';
const leastWeight = 0.0005;

const wholeUpTo = (most: number) => ({
  holds: (value: number) => Number.isInteger(value) && value >= 1 && value <= most,
  wanted: `a whole number from 1 to ${most}`,
});
const fraction = { holds: (value: number) => value >= 0 && value <= 1, wanted: 'a number from 0 to 1' };

export const settingRanges: Record<keyof SynthesisSettings, typeof fraction> = {
  size: wholeUpTo(20),
  filter: fraction,
  chart: wholeUpTo(1000),
  expansions: wholeUpTo(1_000_000),
  goal: fraction,
  syntax: { holds: (value) => value === 0 || value === 1, wanted: '0 or 1' },
};
const settingNames = Object.keys(settingRanges) as (keyof SynthesisSettings)[];

/** A weight as the file holds it. */
export function storedWeight(weight: number): number {
  return Math.abs(weight) < leastWeight ? 0 : Math.round(weight * 1e4) / 1e4;
}

export function* synthesisLines(data: SynthesisData): Iterable<string> {
  yield `${opening} ${version}`;
  for (const name of settingNames) yield `${name} ${Number(data[name])}`;
  for (let slot = 0; slot < data.weights.length; slot++) {
    const weight = storedWeight(data.weights[slot]);
    if (weight !== 0) yield `${slot} ${weight}`;
  }
  yield closing;
}

/** It stops at the first error: half a model would only mislead. */
class SynthesisReader implements FileReader {
  readonly diagnosticCount = 0;
  private readonly file: GrammarFile;
  private readonly settings = new Map<string, number>();
  private readonly weights = sharedIfLarge(Float32Array, 1 << featureBits);
  private line = 0;
  private state: 'unopened' | 'open' | 'closed' = 'unopened';

  constructor(path: string) {
    this.file = emptyFile('synthesis', new TableBuilder(path).finish());
  }

  push(block: Buffer): void {
    for (const text of linesOf(block)) {
      if (this.file.isIncomplete) return;
      const error = text.trim() === '' ? undefined : this.read(text.trim());
      if (error !== undefined) this.fail('unreadable-file', error);
      this.line++;
    }
  }

  private read(text: string): string | undefined {
    const [name, written = '', ...rest] = text.split(/\s+/);
    const value = rest.length === 0 ? parseDecimal(written) : NaN;
    if (this.state === 'unopened') {
      this.state = 'open';
      if (name !== opening) return `A synthesis model starts with '${opening} ${version}'.`;
      return value === version
        ? undefined
        : `This model has format ${cite(written)}; this version of xrs reads ${version}.`;
    }
    if (this.state === 'closed') return `The model goes on after '${closing}'.`;
    if (text === closing) this.state = 'closed';
    else if (/^\d+$/.test(name) && Number(name) < this.weights.length && Math.abs(value) < 1e9)
      this.weights[Number(name)] = value;
    else if (!Object.hasOwn(settingRanges, name))
      return `Expected a setting or a weight, but found ${cite(text)}.`;
    else {
      const { holds, wanted } = settingRanges[name as keyof SynthesisSettings];
      if (!holds(value)) return `${name} must be ${wanted}.`;
      this.settings.set(name, value);
    }
    return undefined;
  }

  private fail(code: 'unreadable-file' | 'cut-off', message: string, line = this.line): void {
    this.file.diagnostics.push({ path: this.file.path, range: rangeOnLine(line, 0, 1), code, message });
    this.file.isIncomplete = true;
  }

  finish(): GrammarFile {
    const { file, settings, weights } = this;
    if (file.isIncomplete) return file;
    const missing = settingNames.filter((name) => !settings.has(name));
    if (this.state !== 'closed')
      this.fail(
        'cut-off',
        `The model is cut off: it lacks its last line, '${closing}'.`,
        Math.max(0, this.line - 1),
      );
    else if (missing.length > 0)
      this.fail('unreadable-file', `The model does not state ${listOf(missing)}.`, 0);
    else {
      const numbers = Object.fromEntries(settings) as Record<keyof SynthesisSettings, number>;
      file.synthesis = { ...numbers, syntax: numbers.syntax === 1, weights };
    }
    return file;
  }
}

export const synthesisModel: Format = {
  title: 'synthesis model',
  recognises: (line) => line.startsWith(`${opening} `),
  reader: (path) => new SynthesisReader(path),
};
