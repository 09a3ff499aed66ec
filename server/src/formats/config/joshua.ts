import { cite } from '../../base/wording';
import type { System } from '../../grammar/system';
import type { Format } from '../format';
import type { GrammarFile, Marked } from '../grammar-file';
import { ConfigReader, fieldsOf, topOfFile, type Option } from './config-reader';

/** Joshua ignores case, dashes and underscores in an option's name. */
const normalise = (name: string) => name.toLowerCase().replace(/[-_]/g, '');

/** Options for output, threads and the way of searching, which change neither the space nor the score. */
const harmless = [
  'useuniquenbest',
  'outputformat',
  'includealignindex',
  'topn',
  'numparalleldecoders',
  'threads',
  'amortize',
  'numtranslationoptions',
  'nodotchart',
  'moses',
  'showweights',
  'nbestlist',
  'cachedrulessize',
  'filtergrammar',
];
const fixedValues = new Map([
  ['search', 'cky'],
  ...[
    'trueoovsonly',
    'latticedecoding',
    'segmentoovs',
    'lowercase',
    'projectcase',
    'parse',
    'constrainparse',
    'useposlabels',
  ].map((name): [string, string] => [name, 'false']),
]);
const known = [
  ...harmless,
  ...fixedValues.keys(),
  'tm',
  'lm',
  'featurefunction',
  'markoovs',
  'defaultnonterminal',
  'goalsymbol',
  'poplimit',
  'weightsfile',
];

const isFlag = (text: string) => /^-[a-z]/i.test(text);

function flagsOf(values: Marked[]): Map<string, Marked> {
  return new Map(
    values.flatMap(({ text }, at) =>
      isFlag(text) && values[at + 1] ? [[normalise(text), values[at + 1]] as const] : [],
    ),
  );
}

/** Lines of `option = value`, and weights as `name value`. */
class JoshuaConfigReader extends ConfigReader {
  private readonly system: System = {
    name: 'Joshua',
    lm: { name: 'lm_0', scale: 1 },
    length: { name: 'WordPenalty' },
    copy: [],
    matchesTrees: false,
    copies: 'everywhere',
    copyLabel: 'X',
    marksSentences: true,
  };

  protected readLine(text: string, line: number): void {
    const fields = fieldsOf(text, line);
    if (fields.length === 0 || fields[0].text.startsWith('#')) return;
    const equals = text.indexOf('=');
    const [name] = fieldsOf(text.slice(0, equals), line);
    const values = fieldsOf(text, line, equals + 1);
    if (equals < 0 && fields.length === 2) this.addWeight(fields[0].text, fields[1].text, fields[1]);
    else if (equals >= 0 && name && values.length > 0) this.readOption({ name, values });
    else
      this.report(
        'syntax',
        fields[0],
        `Expected 'option = value' or 'feature weight', but found ${cite(text.trim())}.`,
      );
  }

  private readOption(option: Option): void {
    const { system, file } = this;
    const { values } = option;
    const name = normalise(option.name.text);
    const label = { ...values[0], text: values[0].text.replace(/^\[(.+)\]$/, '$1') };
    if (name === 'tm') this.readTable(values);
    else if (name === 'featurefunction') this.readFeature(values);
    else if (name === 'lm') this.addModelOfOrder(values[values.length - 1], values.slice(0, -1)[1]);
    else if (name === 'markoovs')
      system.copyAs = this.oneOf(option, ['false', 'true']) === 'true' ? 'marked' : undefined;
    else if (name === 'defaultnonterminal') system.copyLabel = label.text;
    else if (name === 'goalsymbol') file.start = label;
    else if (name === 'poplimit') system.popLimit = this.wholeNumber(values[0]);
    else if (name === 'weightsfile') file.weightsFile = values[0];
    else if (fixedValues.has(name)) this.oneOf(option, [fixedValues.get(name)!]);
    else if (!harmless.includes(name)) this.unsupported(option.name);
  }

  /** `thrax -owner pt -maxspan 12 -path FILE`, or in older files `thrax pt 12 FILE`. */
  private readTable(values: Marked[]): void {
    const flags = flagsOf(values);
    const [owner, span, path] =
      flags.size > 0 ? ['owner', 'maxspan', 'path'].map((flag) => flags.get(flag)) : values.slice(1);
    if (!['thrax', 'hiero'].includes(values[0].text)) return this.unsupported(values[0]);
    if (!owner || !span || !path)
      return this.report('syntax', values[0], 'Expected -owner NAME -maxspan N -path FILE.');
    this.nameOtherFlags(values, ['owner', 'maxspan', 'path']);
    const most = this.wholeNumber(span);
    this.file.imports.push({
      ...path,
      format: 'joshua',
      owner: owner.text,
      limit: most === -1 ? { atStart: true } : { rule: most },
    });
  }

  private readFeature([feature, ...rest]: Marked[]): void {
    const flags = flagsOf(rest);
    const name = normalise(feature.text);
    if (name === 'oovpenalty') {
      this.system.copy = [['OOVPenalty', -100]];
      this.nameOtherFlags(rest, []);
    } else if (name === 'wordpenalty') {
      this.system.length.value = Number(flags.get('value')?.text) || -Math.LOG10E;
      this.nameOtherFlags(rest, ['value']);
    } else if (name === 'languagemodel' || name === 'stateminimizinglanguagemodel') {
      const model = flags.get('lmfile');
      if (model) this.addModelOfOrder(model, flags.get('lmorder'));
      else this.report('syntax', feature, 'Expected -lm_file FILE.');
      if (rest.some(({ text }) => text === '-oov_feature')) this.system.lm.unknown = 'lm_0_oov';
      this.nameOtherFlags(rest, ['lmfile', 'lmorder', 'lmtype', 'minimizing', 'oovfeature']);
    } else {
      this.unsupported(feature);
    }
  }

  private addModelOfOrder(model: Marked, order: Marked | undefined): void {
    this.addModel(model);
    if (order && this.wholeNumber(order) !== undefined) this.file.modelOrder ??= order;
  }

  private nameOtherFlags(values: Marked[], supported: string[]): void {
    for (const value of values) {
      if (isFlag(value.text) && !supported.includes(normalise(value.text))) this.unsupported(value);
    }
  }

  finish(): GrammarFile {
    const { file, system } = this;
    if (file.imports.length === 0)
      this.report('syntax', topOfFile, "Expected a line 'tm = …' that names a grammar.");
    return { ...file, system, start: file.start ?? { ...topOfFile, text: 'GOAL' } };
  }
}

export const joshuaConfig: Format = {
  title: 'Joshua configuration',
  isConfiguration: true,
  recognises: (line) =>
    known.includes(normalise(/^\s*([\w-]+)\s*=/.exec(line)?.[1] ?? '')) ||
    /^(tm_\w+_\d+|lm_\d+|OOVPenalty)\s+\S+\s*$/.test(line),
  reader: (path) => new JoshuaConfigReader(path, 'joshua-config'),
};
