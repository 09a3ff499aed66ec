import type { Code } from '../../../base/diagnostic';
import { rangeOnLine } from '../../../base/range';
import { nfc } from '../../../base/text';
import { cite, didYouMean, listOf, nearestName } from '../../../base/wording';
import { TableBuilder } from '../../../engine/grammar/table-builder';
import { whyNotANumber } from '../../xrs/checks/attributes';
import {
  emptyFile,
  linesOf,
  type FileReader,
  type FormatName,
  type GrammarFile,
  type Import,
  type Marked,
} from '../grammar-file';

export interface Option {
  name: Marked;
  values: Marked[];
}

export const topOfFile: Marked = { text: '', range: rangeOnLine(0, 0, 1) };

export function fieldsOf(text: string, line: number, from = 0): Marked[] {
  return Array.from(text.slice(from).matchAll(/\S+/g), ({ 0: field, index }) => ({
    text: field,
    range: rangeOnLine(line, from + index, from + index + field.length),
  }));
}

/** What the readers of decoders' configurations have in common. An option that has no effect is always reported. */
export abstract class ConfigReader implements FileReader {
  protected readonly file: GrammarFile;
  private line = 0;

  constructor(path: string, format: FormatName) {
    this.file = emptyFile(format, new TableBuilder(path).finish());
  }

  protected abstract readLine(text: string, line: number): void;

  abstract finish(): GrammarFile;

  get diagnosticCount(): number {
    return this.file.diagnostics.length;
  }

  push(block: Buffer): void {
    for (const text of linesOf(block)) this.readLine(text, this.line++);
  }

  protected report(code: Code, { range }: Marked, message: string): undefined {
    this.file.diagnostics.push({ path: this.file.path, range, code, message });
    return undefined;
  }

  protected unsupported(what: Marked, known: readonly string[] = []): undefined {
    return this.report(
      'unsupported-option',
      what,
      `${cite(what.text)} is not supported, and has no effect.${didYouMean(nearestName(what.text, known))}`,
    );
  }

  protected oneOf<Value extends string>(
    { name, values: [value] }: Option,
    supported: readonly Value[],
  ): Value | undefined {
    const found = supported.find((one) => one.toLowerCase() === value.text.toLowerCase());
    return (
      found ??
      this.report(
        'unsupported-option',
        value,
        `${name.text} ${value.text} is not supported, only ${listOf(supported, 'or')}. It has no effect.`,
      )
    );
  }

  protected wholeNumber(value: Marked): number | undefined {
    return /^-?\d+$/.test(value.text)
      ? Number(value.text)
      : this.report('bad-number', value, `${cite(value.text)} is not a whole number.`);
  }

  protected count(value: Marked, most = Infinity): number | undefined {
    const number = this.wholeNumber(value);
    if (number === undefined || (number >= 0 && number <= most)) return number;
    return this.report('bad-number', value, `${value.text} is ${number < 0 ? 'negative' : 'too large'}.`);
  }

  /** Gives one error for a kind of model that cannot be run, in place of a diagnostic for each of its options. */
  protected refuse({ range }: Marked, message: string): GrammarFile {
    const { path, format, table } = this.file;
    const diagnostics = [{ path, range, code: 'unknown-format' as const, message }];
    return { ...emptyFile(format, table), diagnostics, isIncomplete: true };
  }

  protected lacksTable(message: string): void {
    this.report('syntax', topOfFile, message);
    this.file.isIncomplete = true;
  }

  protected addTable(table: Import): void {
    if (this.file.imports.some(({ text }) => text === table.text))
      this.report('unsupported-option', table, 'A table is read only once; naming it again has no effect.');
    else this.file.imports.push(table);
  }

  protected addWeight(name: Marked, value: Marked): void {
    const notANumber = whyNotANumber(value.text);
    if (notANumber) return this.report('bad-number', value, notANumber);
    const text = nfc(name.text);
    this.file.weights.push([text, Number(value.text)]);
    this.file.weightNames.push({ ...name, text });
  }

  protected addModel(model: Marked): void {
    if (this.file.models.length === 0) this.file.models.push(model);
    else
      this.report(
        'unsupported-option',
        model,
        'Only one language model is supported; this one has no effect.',
      );
  }
}
