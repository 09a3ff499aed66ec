import { cite, didYouMean, nearestName, plural } from '../../../base/wording';
import { labelGraphOf } from '../../../engine/grammar/label-graph';
import { anyPhraseLabel, type Features } from '../../../engine/grammar/rule';
import { RuleTable } from '../../../engine/grammar/rule-table';
import type { System } from '../../../engine/grammar/system';
import type { Format } from '../format';
import type { GrammarFile, Marked } from '../grammar-file';
import { moses } from '../moses/format';
import { labelsOf, lowestScore, scoreOf, scorePrefix } from '../moses/line';
import { jointLabel } from '../table-line';
import { ConfigReader, fieldsOf, topOfFile } from './config-reader';
import { featureLines, scoreNames, type FeatureLine } from './moses-features';
import { binaryTables, fixedValues, harmlessArguments, known, oldStyle, textTables } from './moses-options';

const defaultSpan = 20;
const defaultTableLimit = 20;
/** Far more than any table has. It keeps a slip of the finger from filling memory with names. */
const mostScores = 10_000;
const [yes, no] = [
  ['1', 'true', 'yes', 'y'],
  ['0', 'false', 'no', 'n'],
];
const heading = /^\s*\[([^\]]*)\]\s*$/;

interface Section {
  name: Marked;
  lines: Marked[][];
}

/** Sections of `[option]` and value lines. A repeated section continues the earlier one. */
class MosesIniReader extends ConfigReader {
  private readonly sections = new Map<string, Section>();
  private open: Section | undefined;
  /** By a feature's name, the names of its scores. They are missing if the feature is not supported. */
  private readonly scores = new Map<string, string[] | undefined>();
  private tableCount = 0;
  private readonly system: System = {
    name: 'Moses',
    lm: { name: 'LM0', scale: Math.LN10 },
    length: { name: 'WordPenalty0' },
    copy: [['UnknownWordPenalty0', lowestScore]],
    matchesTrees: false,
    copies: 'where-uncovered',
    copyRules: [{ label: anyPhraseLabel }],
    marksSentences: true,
    ignoresUnaryRules: true,
  };

  protected readLine(whole: string, line: number): void {
    const text = whole.replace(/#.*/, '');
    const fields = fieldsOf(text, line);
    const name = heading.exec(text)?.[1];
    if (name !== undefined) {
      this.open = this.sections.get(name) ?? { name: { ...fields[0], text: name }, lines: [] };
      this.sections.set(name, this.open);
    } else if (fields.length > 0 && this.open && !fields[0].text.startsWith('[')) {
      this.open.lines.push(fields);
    } else if (fields.length > 0) {
      const message = `Expected an option in square brackets, alone on its line, but found ${cite(text.trim())}.`;
      this.report('syntax', fields[0], message);
    }
  }

  private lines(name: string): Marked[][] {
    return this.sections.get(name)?.lines ?? [];
  }

  private values(name: string): Marked[] {
    return this.lines(name).flat();
  }

  private isOn(name: Marked, value: Marked | undefined): boolean {
    return value !== undefined && yes.includes(this.oneOf({ name, values: [value] }, [...yes, ...no]) ?? '');
  }

  private switchIsOn(name: string): boolean {
    const section = this.sections.get(name);
    return section !== undefined && this.isOn(section.name, this.values(name)[0]);
  }

  /** The result for a moses.ini that cannot be run. Undefined for a chart model in the current form. */
  private refusal(): GrammarFile | undefined {
    const old = oldStyle.map((name) => this.sections.get(name)).find(Boolean);
    if (old && !this.sections.has('feature')) {
      return this.refuse(
        old.name,
        "This moses.ini is in the old form, without [feature], and is not read. If it is a chart model, Moses's convert-moses-ini-to-v2.perl updates it. Its tables can be read on their own.",
      );
    }
    const [algorithm] = this.values('search-algorithm');
    if (!algorithm || ['0', '1'].includes(algorithm.text)) {
      return this.refuse(
        algorithm ?? topOfFile,
        'This moses.ini is for phrase-based decoding, which is not supported: only chart models are, with [search-algorithm] 3. Its phrase table can be read on its own, or imported into a grammar.',
      );
    }
    if (['7', '8', '9'].includes(algorithm.text)) {
      return this.refuse(
        algorithm,
        'This moses.ini is for tree-to-string decoding, which is not supported: only chart models are, with [search-algorithm] 3.',
      );
    }
    this.oneOf({ name: this.sections.get('search-algorithm')!.name, values: [algorithm] }, ['3', '5']);
    return undefined;
  }

  finish(): GrammarFile {
    const refused = this.refusal();
    if (refused) return refused;
    const { file, system } = this;
    for (const [name, section] of this.sections) {
      const supported = fixedValues.get(name);
      if (!known.includes(name)) this.unsupported(section.name, known);
      for (const value of supported ? section.lines.flat() : [])
        this.oneOf({ name: section.name, values: [value] }, supported!);
    }
    const features = featureLines(this.lines('feature'), (at, message) => this.report('syntax', at, message));
    for (const feature of features) {
      if (this.scores.has(feature.name))
        this.report('duplicate-name', feature.kind, `Another feature is called ${cite(feature.name)} too.`);
      else this.scores.set(feature.name, this.readFeature(feature));
    }
    if (this.tableCount === 0) this.lacksTable('Expected a PhraseDictionaryMemory line under [feature].');
    if (system.ruleCount) system.copy.push([system.ruleCount, 1]);
    // Moses cuts its tables to their limits before it reads the weights of sparse features.
    system.rankingFeatures = [...this.scores.values()].flatMap((names) => names ?? []);
    this.checkMapping();
    this.readWeights(features);

    if (this.switchIsOn('always-create-direct-transopt')) system.copies = 'everywhere';
    if (this.switchIsOn('drop-unknown')) system.copyAs = 'only-numbers';
    const [popLimit] = this.values('cube-pruning-pop-limit');
    system.popLimit = popLimit && this.wholeNumber(popLimit);
    const [[weightsFile], [copyLabelsFile]] = [this.values('weight-file'), this.values('unknown-lhs')];
    return { ...file, system, weightsFile, copyLabelsFile };
  }

  /** Returns the names of its scores, if it is supported. */
  private readFeature(feature: FeatureLine): string[] | undefined {
    const { system } = this;
    const { kind, name } = feature;
    if (textTables.includes(kind.text) || binaryTables.includes(kind.text)) return this.readTable(feature);
    if (['KENLM', 'SRILM', 'IRSTLM'].includes(kind.text)) return this.readModel(feature);
    if (kind.text === 'WordPenalty') system.length = { name, value: -1 };
    else if (kind.text === 'UnknownWordPenalty') system.copy = [[name, lowestScore]];
    else if (kind.text === 'PhrasePenalty' && !system.ruleCount) system.ruleCount = name;
    else return this.unsupported(kind, [...textTables, 'KENLM', 'WordPenalty', 'UnknownWordPenalty']);
    this.nameOtherArguments(feature, []);
    return [name];
  }

  private nameOtherArguments(feature: FeatureLine, supported: string[]): void {
    const all = [...supported, ...harmlessArguments];
    for (const { key, value } of feature.arguments.values()) {
      if (!all.includes(key.text)) this.unsupported(key, all);
      else if (key.text.endsWith('factor')) this.oneOf({ name: key, values: [value] }, ['0']);
    }
  }

  private required(feature: FeatureLine, key: string, what: string): Marked | undefined {
    const value = feature.arguments.get(key)?.value;
    if (value) return value;
    this.file.isIncomplete = true;
    return this.report('syntax', feature.kind, `Expected ${key}=${what} in this line.`);
  }

  private readTable(feature: FeatureLine): string[] | undefined {
    const { kind, name } = feature;
    const span = this.values('max-chart-span').at(this.tableCount++);
    if (binaryTables.includes(kind.text)) {
      this.file.isIncomplete = true;
      const message = `${kind.text} is a binary table, which cannot be read. Name the text table that it was made from, as PhraseDictionaryMemory; gzip is fine.`;
      return this.report('unreadable-file', kind, message);
    }
    this.oneOf({ name: { ...kind, text: 'The store' }, values: [kind] }, ['PhraseDictionaryMemory']);
    const supported = ['path', 'num-features', 'table-limit', 'input-factor', 'output-factor', 'cache-size'];
    this.nameOtherArguments(feature, supported);
    const [path, count] = [
      this.required(feature, 'path', 'FILE'),
      this.required(feature, 'num-features', 'N'),
    ];
    const scoreCount = count && this.count(count, mostScores);
    if (!path || scoreCount === undefined) return undefined;
    const tableLimit = feature.arguments.get('table-limit')?.value;
    // To Moses, 0 is no limit.
    const orDefault = (value: Marked | undefined, usual: number) =>
      ((value && this.count(value)) ?? usual) || undefined;
    this.addTable({
      ...path,
      format: 'moses',
      owner: { usualPrefix: scorePrefix, prefix: `${name}_`, ownsSparseFeatures: true },
      scoreCount,
      limit: { rule: orDefault(span, defaultSpan), rulesPerSource: orDefault(tableLimit, defaultTableLimit) },
    });
    return scoreNames(name, scoreCount, true);
  }

  private readModel(feature: FeatureLine): string[] | undefined {
    const { kind, name } = feature;
    this.nameOtherArguments(feature, ['path', 'order', 'factor', 'oov-feature', 'lazyken', 'load']);
    const path = this.required(feature, 'path', 'FILE');
    if (!path) return undefined;
    const isFirst = this.file.models.length === 0;
    this.addModel(path);
    if (!isFirst) return undefined;
    // KenLM takes the order from the file, whatever the line says.
    if (kind.text !== 'KENLM') {
      const message = `${kind.text} is not supported. The model is scored as KENLM would, which differs for unknown words.`;
      this.report('unsupported-option', kind, message);
      this.file.modelOrder = feature.arguments.get('order')?.value;
    }
    const oov = feature.arguments.get('oov-feature');
    const names = scoreNames(name, oov && this.isOn(oov.key, oov.value) ? 2 : 1, false);
    this.system.lm = { name: names[0], scale: Math.LN10, unknown: names.at(1) };
    return names;
  }

  /** The chart decoder gives each table a path of its own. Any other mapping is for factors. */
  private checkMapping(): void {
    this.lines('mapping').forEach((fields, table) => {
      const text = fields.map((field) => field.text).join(' ');
      if (text === `${table} T ${table}` || (table === 0 && text === 'T 0')) return;
      const message = `The mapping ${cite(text)} is not supported, only '${table} T ${table}'. Each table is used on its own.`;
      this.report('unsupported-option', fields[0], message);
    });
  }

  /** Lines of `Name= 0.2 0.3`. */
  private readWeights(features: FeatureLine[]): void {
    const weighted = new Set<string>();
    for (const [first, ...values] of this.lines('weight')) {
      weighted.add(first.text.replace(/=.*/, ''));
      if (first.text.endsWith('=') && values.length > 0) {
        this.readWeight({ ...first, text: first.text.slice(0, -1) }, values);
      } else {
        const message = `Expected a name with '=' at its end, then a space and the weights, but found ${cite(first.text)}.`;
        this.report('syntax', first, message);
      }
    }
    for (const { kind, name } of features) {
      const names = this.scores.get(name);
      if (!names || weighted.has(name)) continue;
      for (const score of names) this.file.weights.push([score, 1]);
      if (kind.text !== 'UnknownWordPenalty')
        this.report(
          'unknown-weight',
          kind,
          `${cite(name)} has no line under [weight], so Moses gives it the weight 1.`,
        );
    }
  }

  private readWeight(feature: Marked, values: Marked[]): void {
    const { scores } = this;
    const isSparse = !scores.has(feature.text);
    if (isSparse && ![...scores.keys()].some((name) => feature.text.startsWith(`${name}_`))) {
      const hint = didYouMean(nearestName(feature.text, scores.keys()));
      return this.report(
        'unknown-weight',
        feature,
        `No line under [feature] is called ${cite(feature.text)}, so Moses would not start.${hint}`,
      );
    }
    const names = isSparse ? [feature.text] : scores.get(feature.text);
    if (names && names.length !== values.length) {
      const message = `${cite(feature.text)} has ${plural(names.length, 'score')}, but ${plural(values.length, 'weight')}.`;
      this.report('score-count', feature, message);
    }
    names
      ?.slice(0, values.length)
      .forEach((name, at) => this.addWeight({ ...feature, text: name }, values[at]));
  }
}

/** The rules for unknown words that the file of `[unknown-lhs]` asks for: it lists target labels with probabilities. */
export function copyRulesFor(labels: Features): System['copyRules'] {
  return labels.map(([label, probability]) => ({
    label: jointLabel(anyPhraseLabel, label),
    penalty: scoreOf(Math.max(0, probability)),
  }));
}

export const mosesIni: Format = {
  title: 'Moses configuration',
  isConfiguration: true,
  recognises(line) {
    const name = heading.exec(line)?.[1] ?? '';
    const isTooCommon = ['description', 'verbose', 'stack', 'threads'].includes(name);
    return (known.includes(name) && !isTooCommon) || oldStyle.includes(name);
  },
  reader: (path) => new MosesIniReader(path, 'moses-ini'),
  *checkTable(data, { scoreCount }) {
    const table = RuleTable.of(data);
    if (table.size === 0) return;
    const scores = table.features(0).filter(([name]) => moses.isDense!(name)).length;
    if (scores !== scoreCount) {
      const message = `The rules of this table have ${plural(scores, 'score')}, but num-features is ${scoreCount}.`;
      yield { code: 'score-count', message };
    }
    const labels = [...table.roots().map(({ category }) => category)];
    for (const used of labelGraphOf(table).uses.values()) for (const label of used) labels.push(label);
    const foreign = labels.map((label) => labelsOf(label)[0]).find((label) => label !== anyPhraseLabel);
    if (foreign !== undefined) {
      const message = `This table has source labels, such as ${cite(foreign)}. Moses matches them against an input tree, which is not supported: here they only say which rules fit together.`;
      yield { code: 'unsupported-option', message };
    }
  },
};
