import { UserError } from '../base/errors';
import { formatCount, plural } from '../base/wording';
import { inputOptionsFor } from '../engine/decode/input-options';
import { isLineTable } from '../frontend/formats/formats';
import type { GrammarFile } from '../frontend/formats/grammar-file';
import { RuleTable } from '../engine/grammar/rule-table';
import type { InputChoices } from '../engine/input/input-options';
import { identifyOnDisk } from '../host/io/disk';
import { readInputBatches, readLines, requireOneStandardInput } from '../host/io/inputs';
import { inPieces } from '../host/io/pieces';
import { RuleFilter } from '../frontend/transform/filter';
import { xrsLines } from '../frontend/transform/xrs-output';
import { keptExamples, withExamples } from './filter-examples';
import { GrammarArgument, type GrammarOptions } from './grammar-argument';
import { GrammarOutput } from './grammar-output';
import { ExitStatus, note } from './terminal';

interface Options extends GrammarOptions, InputChoices {
  for?: string;
  top?: number;
  minCount?: number;
  minPurity?: number;
  weights?: string;
  output?: string;
}

export async function filter(grammarPath: string, options: Options): Promise<number> {
  const { for: inputPath, top, minCount, minPurity, encoding } = options;
  const prunes = [top, minCount, minPurity].some((bound) => bound !== undefined);
  if (inputPath === undefined && !prunes)
    throw new UserError('Give --for, --top, --min-count or --min-purity.');
  if (inputPath === undefined && (options.input ?? options.treebank) !== undefined)
    throw new UserError('--input and --treebank are for --for.');
  requireOneStandardInput([grammarPath, inputPath, options.weights]);
  const argument = await GrammarArgument.open(grammarPath, options);
  let errors = argument.reportErrors();
  const { project } = argument;
  const rules = new RuleFilter(project, await argument.grammarToDecode({ ...options, search: 'exact' }));
  const before = rules.size;

  async function* inputs(path: string) {
    const reading = { ...inputOptionsFor(project.grammar, options), encoding, note };
    for await (const batch of readInputBatches(path, reading))
      for (const { read, line } of batch) {
        if (read.kind === 'input') yield read.input;
        if (read.kind !== 'broken') continue;
        note(`${path}:${line + 1}: error: ${read.message}`);
        errors++;
      }
  }
  if (inputPath !== undefined) await rules.keepApplicable(inputs(inputPath));
  if (minCount !== undefined) {
    const hasCounts =
      project.root.format === 'xrs' || project.grammar.tables.some((table) => table.hasCounts());
    if (!hasCounts)
      throw new UserError(`${grammarPath} holds no counts, so --min-count has nothing to go by.`);
    rules.keepFrequent(minCount);
  }
  if (minPurity !== undefined && !rules.keepPure(minPurity))
    throw new UserError(
      `${grammarPath} holds no purities, so --min-purity has nothing to go by. They come from 'xrs extract hiero --prior'.`,
    );
  if (top !== undefined && !rules.keepTop(top))
    note('xrs: nothing ranks the rules of a source side, so --top keeps the first; give --weights.');

  const output = new GrammarOutput(options.output);
  const tables = project.files.filter(({ format }) => isLineTable(format));
  if (project.root.format !== 'xrs' && tables.length > 0) {
    // A configuration's other tables are usually glue rules, which need no filtering.
    for (const other of tables.slice(1))
      note(`xrs: only the first table is written; ${argument.showPath(other.path)} stays as it is.`);
    if ((await identifyOnDisk(tables[0].path)) === undefined)
      throw new UserError('A table is read twice to be filtered, so it cannot come from a pipe.');
    await output.write(keptLines(tables[0], rules, encoding));
  } else {
    const { examples, files } = await keptExamples(project, rules, encoding);
    output.noteUnread(files);
    const lines = xrsLines(project, { ...output, keeps: rules.keeps, pinsProbabilities: !prunes });
    await output.write(inPieces(withExamples(lines, examples, output.note)));
  }
  note(`xrs: kept ${formatCount(rules.size)} of ${plural(before, 'rule')}.`);
  return errors > 0 ? ExitStatus.foundErrors : ExitStatus.fine;
}

/** Copies the kept rules' lines from the table, so that fields that we do not read survive. */
async function* keptLines(
  { path, table: data }: GrammarFile,
  rules: RuleFilter,
  encoding?: string,
): AsyncIterable<Buffer> {
  const table = RuleTable.of(data);
  let [line, rule] = [0, 0];
  for await (const lines of readLines(path, encoding)) {
    const kept: string[] = [];
    for (const text of lines) {
      if (data.lines[rule] === line) {
        if (rules.keeps({ table, rule })) kept.push(text);
        rule++;
      }
      line++;
    }
    yield* inPieces(kept);
  }
}
