import { cite } from '../../../base/wording';
import type { System } from '../../../engine/grammar/system';
import type { Format } from '../format';
import type { GrammarFile, Marked } from '../grammar-file';
import { ConfigReader, fieldsOf, topOfFile, type Option } from './config-reader';
import { glueTable } from './glue';

/** Options for output and the way of searching, which change neither the space nor the score. */
const harmless = [
  'k_best',
  'unique_k_best',
  'quiet',
  'show_config',
  'show_weights',
  'show_feature_dictionary',
  'input',
  'show_tree_structure',
  'show_derivations',
  'show_expected_length',
  'show_partition',
  'intersection_strategy',
];
const known = [
  ...harmless,
  'formalism',
  'grammar',
  'weights',
  'feature_function',
  'add_pass_through_rules',
  'goal',
  'scfg_default_nt',
  'scfg_max_span_limit',
  'scfg_no_hiero_glue_grammar',
  'scfg_extra_glue_grammar',
  'cubepruning_pop_limit',
];

const otherFormalisms = ['fst', 'pb', 'csplit', 'lextrans', 'lexalign', 'rescore', 'tagger', 't2t'];

/** Lines of `option=value`. */
class CdecIniReader extends ConfigReader {
  private readonly options: Option[] = [];

  protected readLine(whole: string, line: number): void {
    const text = whole.replace(/#.*/, '');
    const equals = text.indexOf('=');
    const [name, ...more] = fieldsOf(equals < 0 ? text : text.slice(0, equals), line);
    const values = fieldsOf(text, line, equals + 1);
    if (text.trim() === '') return;
    if (equals < 0 || !name || more.length > 0 || values.length === 0) {
      this.report(
        'syntax',
        name ?? fieldsOf(text, line)[0],
        `Expected option=value, but found ${cite(text.trim())}.`,
      );
    } else if (known.includes(name.text)) {
      this.options.push({ name, values });
    } else {
      this.unsupported(name, known);
    }
  }

  private all(name: string): Option[] {
    return this.options.filter((option) => option.name.text === name);
  }

  private value(name: string): Marked | undefined {
    return this.all(name).at(-1)?.values[0];
  }

  private number(name: string): number | undefined {
    const value = this.value(name);
    return value && this.wholeNumber(value);
  }

  finish(): GrammarFile {
    const { file } = this;
    const formalism = this.all('formalism').at(-1);
    if (!formalism) this.report('syntax', topOfFile, 'Expected a line formalism=scfg or formalism=t2s.');
    const kind = formalism?.values[0];
    if (kind && otherFormalisms.includes(kind.text.toLowerCase()))
      return this.refuse(kind, `cdec's formalism ${cite(kind.text)} is not supported, only scfg and t2s.`);
    const matchesTrees = formalism !== undefined && this.oneOf(formalism, ['scfg', 't2s']) === 't2s';
    const limit = matchesTrees ? {} : { rule: this.number('scfg_max_span_limit') ?? 10 };
    for (const { values } of this.all('grammar')) this.addTable({ ...values[0], format: 'cdec', limit });
    for (const { values } of this.all('scfg_extra_glue_grammar'))
      this.addTable({ ...values[0], format: 'cdec', limit: { atStart: true } });
    if (file.imports.length === 0)
      this.lacksTable('This configuration names no grammar. Expected a line grammar=FILE.');

    const goal = this.value('goal') ?? { ...topOfFile, text: 'S' };
    const label = this.value('scfg_default_nt')?.text ?? 'X';
    // cdec only asks whether such a switch is there, whatever its value.
    const passesThrough = this.value('add_pass_through_rules') !== undefined;
    const system: System = {
      name: 'cdec',
      lm: { name: 'LanguageModel', scale: 1, unknown: 'LanguageModel_OOV' },
      length: { name: 'WordPenalty' },
      copy: [['PassThrough', 1]],
      matchesTrees,
      copies: passesThrough ? 'everywhere' : 'never',
      copyRules: matchesTrees ? [] : [{ label }],
      copiedNodeFeature: 'PassThrough',
      skipsRedundantCopies: true,
      popLimit: this.number('cubepruning_pop_limit'),
    };
    for (const { values } of this.all('feature_function')) this.readFeature(values, system);
    const hasGlue =
      !matchesTrees && file.imports.length > 0 && this.value('scfg_no_hiero_glue_grammar') === undefined;
    const glue = glueTable(file.path, goal.text, [
      { name: 'goal', labels: [label] },
      { name: 'glue', labels: [goal.text, label], features: [['Glue', 1]] },
    ]);
    return {
      ...file,
      system,
      start: matchesTrees ? undefined : goal,
      weightsFile: this.value('weights'),
      table: hasGlue ? glue : file.table,
      limit: { atStart: true },
    };
  }

  private readFeature([feature, ...rest]: Marked[], system: System): void {
    if (feature.text === 'WordPenalty') {
      system.length.value = -Math.LOG10E;
    } else if (feature.text === 'SourceWordPenalty') {
      system.sourceLength = { name: feature.text, value: -Math.LOG10E };
    } else if (feature.text !== 'KLanguageModel' && feature.text !== 'LanguageModel') {
      this.unsupported(feature, ['WordPenalty', 'SourceWordPenalty', 'KLanguageModel']);
    } else {
      const isFirst = this.file.models.length === 0;
      for (let at = 0; at < rest.length; at++) {
        const { text } = rest[at];
        if (text === '-n' && rest[++at] && isFirst)
          system.lm = { name: rest[at].text, scale: 1, unknown: `${rest[at].text}_OOV` };
        else if (!text.startsWith('-')) this.addModel(rest[at]);
        else if (text !== '-n') this.unsupported(rest[text === '-x' ? at : at++]);
      }
    }
  }
}

export const cdecIni: Format = {
  title: 'cdec configuration',
  isConfiguration: true,
  recognises: (line) => known.includes(/^\s*(\w+)\s*=/.exec(line)?.[1] ?? ''),
  reader: (path) => new CdecIniReader(path, 'cdec-ini'),
};
