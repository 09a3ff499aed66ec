import { cite } from '../../../base/wording';
import type { System } from '../../../engine/grammar/system';
import type { Format } from '../format';
import type { GrammarFile } from '../grammar-file';
import { ConfigReader, fieldsOf, topOfFile, type Option } from './config-reader';

/** Options for output, threads and the way of searching, which change neither the space nor the score. */
const harmless = [
  'buffer',
  'debug',
  'threads',
  'config_file',
  'nbest',
  'nbest_out',
  'nbest_tree',
  'nbest_uniq',
  'trace_out',
  'forest_out',
  'forest_nbest_trim',
  'chart_limit',
  'search',
  'lm_multi_type',
];
const fixedValues = new Map([
  ['in_format', ['penn', 'word']],
  ['consider_trg', ['false']],
  ['trg_factors', ['1']],
  ['tune_update', ['none']],
]);
const known = [
  ...harmless,
  ...fixedValues.keys(),
  'tm_file',
  'lm_file',
  'weight_vals',
  'tm_storage',
  'binarize',
  'all_unk',
  'hiero_span_limit',
  'root_symbol',
  'unk_symbol',
  'delete_unknown',
  'pop_limit',
];

/** Blocks of `[option]` and value lines, with a blank line after each. */
class TravatarIniReader extends ConfigReader {
  private readonly options = new Map<string, Option>();
  private open: Option | undefined;

  protected readLine(text: string, line: number): void {
    const fields = fieldsOf(text, line);
    if (fields.length === 0) {
      if (this.open?.values.length) this.open = undefined;
    } else if (fields.length === 1 && /^\[\w+\]$/.test(fields[0].text)) {
      this.open = { name: { ...fields[0], text: fields[0].text.slice(1, -1) }, values: [] };
      this.options.set(this.open.name.text, this.open);
    } else if (fields[0].text.startsWith('#')) {
      return;
    } else if (this.open) {
      for (const field of fields) this.open.values.push(field);
    } else {
      this.report(
        'syntax',
        fields[0],
        `Expected an option in square brackets, but found ${cite(fields[0].text)}.`,
      );
    }
  }

  private choice<Value extends string>(name: string, supported: Value[]): Value {
    const option = this.options.get(name);
    return (option && this.oneOf(option, supported)) ?? supported[0];
  }

  finish(): GrammarFile {
    const { file, options } = this;
    for (const [name, option] of options) {
      if (option.values.length === 0) {
        this.report('syntax', option.name, `Expected a value under [${name}].`);
        options.delete(name);
      } else if (!known.includes(name)) {
        this.unsupported(option.name, known);
      }
    }
    for (const name of ['tm_file', 'weight_vals'])
      if (!options.has(name)) this.report('syntax', topOfFile, `Expected a [${name}] block in this file.`);
    for (const [name, supported] of fixedValues) this.choice(name, supported);
    const valuesOf = (name: string) => options.get(name)?.values ?? [];
    for (const model of valuesOf('lm_file')) this.addModel(model);
    this.readWeights(valuesOf('weight_vals'));

    const isHiero = this.choice('tm_storage', ['marisa', 'hash', 'fsm']) === 'fsm';
    const tables = valuesOf('tm_file');
    const limits = valuesOf('hiero_span_limit');
    if (isHiero && tables.length !== Math.max(1, limits.length)) {
      this.report('syntax', limits[0] ?? topOfFile, 'Expected one [hiero_span_limit] for each table.');
    }
    tables.forEach((table, at) => {
      const variable = isHiero ? ((limits[at] && this.wholeNumber(limits[at])) ?? 20) : undefined;
      if (isHiero || at === 0) this.addTable({ ...table, format: 'travatar', limit: { variable } });
      else
        this.report(
          'unsupported-option',
          table,
          'Only the first tree-to-string table is read, as in Travatar.',
        );
    });
    const binarize = this.choice('binarize', ['right', 'left', 'none']);
    const [popLimit] = valuesOf('pop_limit');
    const system: System = {
      name: 'Travatar',
      lm: { name: 'lm', scale: 1, unknown: 'lmunk' },
      length: { name: 'w' },
      copy: [['unk', 1]],
      matchesTrees: !isHiero,
      copies:
        this.choice('all_unk', ['false', 'true']) === 'true' && !isHiero ? 'everywhere' : 'where-unmatched',
      copyRules: isHiero ? [{ label: valuesOf('unk_symbol')[0]?.text ?? 'X' }] : [],
      copyAs: this.choice('delete_unknown', ['false', 'true']) === 'true' && isHiero ? 'nothing' : undefined,
      popLimit: popLimit && this.wholeNumber(popLimit),
    };
    const start = isHiero ? (valuesOf('root_symbol')[0] ?? { ...topOfFile, text: 'S' }) : undefined;
    return { ...file, system, start, binarize: binarize === 'none' ? undefined : binarize };
  }

  private readWeights(weights: Option['values']): void {
    for (const weight of weights) {
      const equals = weight.text.lastIndexOf('=');
      const name = weight.text.slice(0, equals);
      if (equals < 1)
        this.report('syntax', weight, `Expected a weight as name=value, but found ${cite(weight.text)}.`);
      else if (this.file.weights.some(([other]) => other === name))
        this.report('bad-attribute', weight, `${cite(name)} is given twice.`);
      else this.addWeight({ ...weight, text: name }, { ...weight, text: weight.text.slice(equals + 1) });
    }
  }
}

export const travatarIni: Format = {
  title: 'Travatar configuration',
  isConfiguration: true,
  recognises: (line) => known.includes(/^\s*\[(\w+)\]\s*$/.exec(line)?.[1] ?? ''),
  reader: (path) => new TravatarIniReader(path, 'travatar-ini'),
};
