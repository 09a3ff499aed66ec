import { textStatement } from '../../engine/text/languages';
import { printText } from '../xrs/text-test';
import type { Note } from '../formats/format';
import { anyStartLabel, type TestCase } from '../formats/grammar-file';
import type { RuleRef } from '../../engine/grammar/rule-table';
import type { PlainItem } from '../../engine/grammar/row';
import {
  printAttributes,
  printBraces,
  printItem,
  printFeatureName,
  printRule,
  printSymbol,
  printWords,
  quote,
} from '../xrs/print';
import type { Project } from '../project/project';

export interface XrsOutput {
  /** Which rules go in; all if missing. */
  keeps?: (ref: RuleRef) => boolean;
  /** State every probability, so that it stays the same without the rules that are left out. */
  pinsProbabilities?: boolean;
  /** The path of a language model or a paradigm's table, as the new file must name it. */
  modelPath(from: Project['root'], name: string): string;
  note: Note;
}

/** A whole project as one `.xrs` file. */
export function* xrsLines(project: Project, output: XrsOutput): Iterable<string> {
  const { grammar } = project;
  const { keeps, pinsProbabilities, note } = output;
  yield* settingLines(project, output);
  yield* declarationLines(project, output);
  const kept: number[] = [];
  for (const table of grammar.tables) {
    const { kind, path, lines } = table.data;
    for (let number = 0; number < table.size; number++) {
      if (kind === 'glue' || keeps?.({ table, rule: number }) === false) continue;
      if (kind === 'maps') {
        kept.push(...project.treeTables.mappings.onLines(path, lines[number]));
        continue;
      }
      const rule = table.read(number);
      if (pinsProbabilities) rule.prob = grammar.probabilities().probability(table, number);
      if (rule.prob !== 0) yield printRule(rule);
    }
  }
  yield* treeTableLines(project, kept, output);
  for (const test of project.files.flatMap((file) => file.tests)) {
    if (keeps) note('dropped: tests');
    else yield printTest(test);
  }
}

function printTest({ input, written, expected, isText, isTwoWay }: TestCase): string {
  const print = (words: string[]) => (isText ? printText(words.join(' ')) : printWords(words));
  const source = input.nodes ? written.text : print(input.words);
  const target = expected ? ` ${isTwoWay ? '<=>' : '=>'} ${print(expected.text.match(/\S+/g) ?? [])}` : '';
  return `test ${source}${target}`.trimEnd();
}

export function printWeights(weights: Iterable<readonly [string, number]>): string {
  const pairs = [...weights].map(([name, weight]) => `${printFeatureName(name)}=${weight}`);
  return `weights {${pairs.join(' ')}}`;
}

function* settingLines(
  { files, grammar: { settings } }: Project,
  { modelPath, note }: XrsOutput,
): Iterable<string> {
  const weights = new Map(settings.system ? settings.weights : files.flatMap((file) => file.weights));
  if (settings.system) {
    const { lm, length } = settings.system;
    const rename = (name: string, own: string, factor: number) => {
      const weight = weights.get(name);
      if (weight !== undefined && weights.delete(name)) weights.set(own, weight * factor);
    };
    rename(lm.name, 'lm', lm.scale / Math.LN10);
    if (length.value) rename(length.name, 'words', length.value);
    weights.set('logprob', 0);
    note("dropped: the configuration's own search (unknown words, span limits); its weights are kept");
  }
  if (weights.size > 0) yield printWeights(weights);
  for (const file of files) for (const { text } of file.models) yield `lm ${quote(modelPath(file, text))}`;
  for (const file of files) if (file.synthesis) yield `import ${quote(modelPath(file, file.path))}`;
  if (settings.start !== undefined || settings.startBraces?.length)
    yield `start ${printSymbol(settings.start ?? anyStartLabel)}${printBraces(settings.startBraces)}`;
  if (settings.binarize) yield `binarize ${settings.binarize}`;
  if (settings.treebank) yield 'treebank';
  if (settings.text) yield textStatement(settings.text);
  const glue = files.findLast((file) => file.glue)?.glue;
  if (glue) yield `glue${printAttributes(glue)}`;
}

function* declarationLines({ files, grammar }: Project, { modelPath }: XrsOutput): Iterable<string> {
  for (const { name, values } of grammar.settings.declarations?.params ?? [])
    yield `param ${name}: ${values.map(printItem).join(' ')}`;
  const written = new Set<string>();
  for (const file of files) {
    for (const { name, endings, file: table } of file.paradigms) {
      if (written.has(name.text)) continue;
      written.add(name.text);
      const printed = endings.map(
        ({ ending, braces }) =>
          (ending.text === '' ? quote('') : printSymbol(ending.text)) +
          printBraces(braces.map(({ text }) => text)),
      );
      yield table
        ? `paradigm ${name.text} from ${quote(modelPath(file, table.text))}`
        : `paradigm ${name.text}: ${printed.join(' ')}`;
    }
  }
}

function* treeTableLines(
  { treeTables }: Project,
  kept: number[],
  { keeps, pinsProbabilities }: XrsOutput,
): Iterable<string> {
  const { rows, mappings } = treeTables;
  const used = new Set(
    kept.flatMap((mapping) => [mappings.row(mapping, 'source'), mappings.row(mapping, 'target')]),
  );
  const pinned = (estimate: { probability: number }, stated?: number) =>
    pinsProbabilities && estimate.probability > 0 ? estimate.probability : stated;
  const printRowItem = (item: PlainItem) =>
    item.kind === 'word' ? printSymbol(item.text) : `${item.text}:${printSymbol(item.label)}`;
  for (const number of rows.where((row) => !keeps || used.has(row))) {
    const row = rows.at(number);
    const attributes = printAttributes({
      ...row,
      prob: pinned(treeTables.rowEstimates.of(number), row.prob),
    });
    yield (
      [`${row.side} ${row.name}:`, printSymbol(row.parent), '->', ...row.items.map(printRowItem)].join(' ') +
      attributes
    );
  }
  for (const mapping of kept) {
    const map = mappings.map(mapping);
    const [forward, backward] = (['forward', 'backward'] as const).map((way) =>
      pinned(treeTables[way].of(mapping), map[way]),
    );
    yield `map ${printSymbol(map.source)} <=> ${printSymbol(map.target)}${printAttributes({ ...map, forward, backward })}`;
  }
}
