import { parseDecimal } from '../../../base/text';
import { cite } from '../../../base/wording';
import type { System } from '../../../engine/grammar/system';
import { whyNotANumber } from '../../xrs/checks/attributes';
import { sentenceEnd, sentenceStart } from '../../../engine/lm/markers';
import type { Format } from '../format';
import type { GrammarFile, Marked } from '../grammar-file';
import { positionalPrefix } from '../scfg/dialect';
import { ConfigReader, fieldsOf, topOfFile, type Option } from './config-reader';
import { glueTable } from './glue';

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
  'nodotchart',
  'showweights',
  'nbestlist',
  'cachedrulessize',
  'filtergrammar',
  // A lattice is read with or without it.
  'latticedecoding',
  // Only for phrase-based models.
  'reorderinglimit',
  // Joshua itself ignores these.
  'usesentspecifictm',
  'addcombinedcost',
  'usetreenbest',
  'usekenlm',
  'usecubeprune',
  'usebeamandthresholdprune',
  'regexpgrammar',
];
const fixedValues = new Map([
  ['search', 'cky'],
  ...['trueoovsonly', 'lowercase', 'projectcase', 'parse', 'constrainparse', 'useposlabels'].map(
    (name): [string, string] => [name, 'false'],
  ),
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
  'numtranslationoptions',
  'oovlist',
];
/** Before `tm = …` and `lm = …`, each model had several options. */
const oldStyle = ['tmfile', 'tmformat', 'gluefile', 'glueformat', 'lmfile'];

const defaultTranslationOptions = 20;
const gluePrefix = 'tm_glue_';
const withoutBrackets = (label: string) => label.replace(/^\[(.+)\]$/, '$1');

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
    copyRules: [],
    marksSentences: true,
  };
  private defaultLabel = 'X';
  private translationOptions = defaultTranslationOptions;
  /** What first showed that the file is phrase-based, or in the old form. */
  private phraseBased: Marked | undefined;
  private old: Marked | undefined;

  protected readLine(text: string, line: number): void {
    const fields = fieldsOf(text, line);
    if (fields.length === 0 || fields[0].text.startsWith('#')) return;
    const equals = text.indexOf('=');
    const [name] = fieldsOf(text.slice(0, equals), line);
    const values = fieldsOf(text, line, equals + 1);
    if (equals < 0 && fields.length === 2) this.addWeight(fields[0], fields[1]);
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
    const label = { ...values[0], text: withoutBrackets(values[0].text) };
    if (oldStyle.includes(name)) this.old ??= option.name;
    if (name === 'search' && label.text === 'stack') this.phraseBased ??= label;
    if (name === 'tm') this.readTable(values);
    else if (name === 'featurefunction') this.readFeature(values);
    else if (name === 'lm') this.addModelOfOrder(values[values.length - 1], values.slice(0, -1)[1]);
    else if (name === 'markoovs')
      system.copyAs = this.oneOf(option, ['false', 'true']) === 'true' ? 'marked' : undefined;
    else if (name === 'defaultnonterminal') this.defaultLabel = label.text;
    else if (name === 'oovlist') this.readCopyRules(values);
    else if (name === 'numtranslationoptions')
      this.translationOptions = this.wholeNumber(values[0]) ?? defaultTranslationOptions;
    else if (name === 'goalsymbol') file.start = label;
    else if (name === 'poplimit') system.popLimit = this.wholeNumber(values[0]);
    else if (name === 'weightsfile') file.weightsFile = values[0];
    else if (fixedValues.has(name)) this.oneOf(option, [fixedValues.get(name)!]);
    else if (!harmless.includes(name)) this.unsupported(option.name);
  }

  /** `NN 0.3 JJ 0.2`. Joshua also takes the name of a file with such pairs. */
  private readCopyRules(values: Marked[]): void {
    if (values.length === 1)
      return this.report(
        'unsupported-option',
        values[0],
        'A file as oov-list is not supported. List its labels and probabilities here.',
      );
    for (let at = 0; at < values.length; at += 2) {
      const probability = parseDecimal(values.at(at + 1)?.text ?? '');
      if (probability > 0 && probability < Infinity)
        this.system.copyRules.push({
          label: withoutBrackets(values[at].text),
          penalty: Math.log(probability),
        });
      else
        this.report(
          'bad-number',
          values[at],
          `Expected a probability above 0 after ${cite(values[at].text)}.`,
        );
    }
  }

  /** `thrax -owner pt -maxspan 12 -path FILE`, or in older files `thrax pt 12 FILE`. */
  private readTable(values: Marked[]): void {
    const flags = flagsOf(values);
    const [owner, span, path] =
      flags.size > 0 ? ['owner', 'maxspan', 'path'].map((flag) => flags.get(flag)) : values.slice(1);
    if (['moses', 'phrase'].includes(values[0].text)) this.phraseBased ??= values[0];
    if (!['thrax', 'hiero'].includes(values[0].text)) return this.unsupported(values[0]);
    if (!owner || !span || !path)
      return this.report('syntax', values[0], 'Expected -owner NAME -maxspan N -path FILE.');
    this.nameOtherFlags(values, ['owner', 'maxspan', 'path']);
    const most = this.wholeNumber(span);
    this.addTable({
      ...path,
      format: 'joshua',
      owner: { usualPrefix: positionalPrefix.joshua, prefix: `tm_${owner.text}_` },
      limit: most === -1 ? { atStart: true } : { rule: most },
    });
  }

  private readFeature([feature, ...rest]: Marked[]): void {
    const flags = flagsOf(rest);
    const name = normalise(feature.text);
    if (name === 'oovpenalty') {
      this.system.copy = [['OOVPenalty', -100]];
      this.nameOtherFlags(rest, []);
    } else if (name === 'sourcepath') {
      this.system.latticeCost = 'SourcePath';
      this.nameOtherFlags(rest, []);
    } else if (name === 'wordpenalty') {
      const value = flags.get('value');
      const notANumber = value && whyNotANumber(value.text);
      if (notANumber) this.report('bad-number', value, notANumber);
      this.system.length.value = value && !notANumber ? Number(value.text) : -Math.LOG10E;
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
    if (this.phraseBased)
      return this.refuse(
        this.phraseBased,
        'This Joshua configuration is phrase-based, and phrase-based models are not supported. Its phrase table can be read on its own.',
      );
    if (this.old && file.imports.length === 0)
      return this.refuse(
        this.old,
        "This Joshua configuration is in the old form, with tm_file in place of 'tm = …', and is not read. Its grammar can be read on its own.",
      );
    if (file.imports.length === 0) this.lacksTable("Expected a line 'tm = …' that names a grammar.");
    if (system.copyRules.length === 0) system.copyRules.push({ label: this.defaultLabel });
    const phrasesPerSource = this.translationOptions > 0 ? this.translationOptions : undefined;
    const imports = file.imports.map((table) => ({ ...table, limit: { ...table.limit, phrasesPerSource } }));
    const start = file.start ?? { ...topOfFile, text: 'GOAL' };
    const needsGlue = imports.length > 0 && !imports.some(({ owner }) => owner?.prefix === gluePrefix);
    const glue = glueTable(file.path, start.text, [
      { name: 'begin', labels: [], lastWord: sentenceStart },
      { name: 'glue', labels: [start.text, this.defaultLabel], features: [[`${gluePrefix}0`, 1]] },
      { name: 'end', labels: [start.text], lastWord: sentenceEnd },
    ]);
    return { ...file, imports, system, start, ...(needsGlue && { table: glue, limit: { atStart: true } }) };
  }
}

export const joshuaConfig: Format = {
  title: 'Joshua configuration',
  isConfiguration: true,
  recognises: (line) =>
    [...known, ...oldStyle].includes(normalise(/^\s*([\w-]+)\s*=/.exec(line)?.[1] ?? '')) ||
    /^(tm_\w+_\d+|lm_\d+|OOVPenalty)\s+\S+\s*$/.test(line),
  reader: (path) => new JoshuaConfigReader(path, 'joshua-config'),
};
