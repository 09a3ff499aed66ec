import { isError } from '../base/diagnostic';
import { UserError } from '../base/errors';
import { formatCount, plural } from '../base/wording';
import { matchedRules } from '../engine/decode/coverage';
import { Decoder } from '../engine/decode/decoder';
import type { GrammarFile, TestCase } from '../frontend/formats/grammar-file';
import { withAccepted } from '../ide/testing/accept';
import { Coverage } from '../ide/testing/coverage';
import { titleOf } from '../ide/testing/identity';
import { unpackInput } from '../engine/input/input';
import { standardInput } from '../host/io/byte-source';
import { openForEditing } from '../host/io/editable-file';
import { readingDiagnostics } from '../frontend/lint/lint';
import { watchMemory } from '../host/threads/memory-guard';
import { GrammarArgument, type GrammarOptions } from './grammar-argument';
import { RunStatus } from './run-status';
import { ExitStatus, note, printable, writeLines } from './terminal';
import { coverageJson, coverageLines } from './test-coverage';

interface TestOptions extends GrammarOptions {
  update?: boolean;
  coverage?: boolean;
  json?: boolean;
}

interface Result {
  test: TestCase;
  status: 'passed' | 'failed' | 'updated' | 'unchecked';
  translation: string;
  complete: boolean;
}

export async function test(files: string[], options: TestOptions): Promise<number> {
  if (options.update && files.includes(standardInput))
    throw new UserError('--update cannot rewrite standard input.');
  if (options.update && (options.encoding ?? 'utf-8') !== 'utf-8')
    throw new UserError(
      '--update rewrites only Unicode files. Save the grammar as UTF-8, and drop --encoding.',
    );
  const run = new TestRun(options);
  const { status, results } = run;
  const grammars: GrammarArgument[] = [];
  for (const file of files)
    await status.attempt(async () => void grammars.push(await GrammarArgument.open(file, options, true)));
  for (const grammar of outermost(grammars)) await status.attempt(() => run.test(grammar));
  if (!options.json && (results.length > 0 || status.worst !== ExitStatus.couldNotRun))
    await writeLines([summary(results)]);
  return status.worst;
}

/**
 * Drops the files that another of the given files imports: in `xrs test *.xrs`, they would fail on their own. Of
 * files that import each other, the first is kept.
 */
function outermost(grammars: GrammarArgument[]): GrammarArgument[] {
  const includes = (outer: GrammarArgument, inner: GrammarArgument) =>
    outer.project.file(inner.project.root.path);
  return grammars.filter((inner, at) =>
    grammars.every((outer, otherAt) => !includes(outer, inner) || (includes(inner, outer) && at <= otherAt)),
  );
}

class TestRun {
  readonly status = new RunStatus();
  readonly results: Result[] = [];
  /** The files that `--update` has handled. A second grammar that imports one must not rewrite it again. */
  private readonly settled = new Set<string>();

  constructor(private readonly options: TestOptions) {}

  async test(argument: GrammarArgument): Promise<void> {
    const { options } = this;
    const { project } = argument;
    argument.reportErrors({ needsModel: true });
    const hasErrors = readingDiagnostics(project).some(isError);
    if (hasErrors) this.status.worsen(ExitStatus.foundErrors);
    if (hasErrors && options.update) note('xrs: nothing is updated until those errors are fixed.');
    const decoder = new Decoder(project.grammar);
    const coverage = options.coverage ? new Coverage(project) : undefined;
    for (const file of project.files) {
      const shown = argument.showPath(file.path);
      const results: Result[] = [];
      for (const test of file.tests) {
        const place = `${shown}:${test.range.start.line + 1}: `;
        await this.status.attempt(async () => void results.push(resultOf(test, decoder, coverage)), place);
      }
      if (options.update && !hasErrors && !this.settled.has(file.path)) {
        this.settled.add(file.path);
        await this.status.attempt(() => update(file, results));
      }
      if (results.some(({ status }) => status === 'failed')) this.status.worsen(ExitStatus.foundErrors);
      for (const result of results) this.results.push(result);
      await writeLines(results.flatMap((result) => (options.json ? toJson : describe)(shown, result)));
    }
    if (coverage) await writeLines((options.json ? coverageJson : coverageLines)(argument, coverage));
  }
}

function resultOf(test: TestCase, decoder: Decoder, coverage: Coverage | undefined): Result {
  const input = unpackInput(test.input);
  const decoded = decoder.translate(input, 1, watchMemory);
  coverage?.add(decoded, matchedRules(decoder, input, watchMemory));
  const translation = decoded.translations[0].text;
  const status = !test.expected ? 'unchecked' : test.expected.text === translation ? 'passed' : 'failed';
  return { test, status, translation, complete: decoded.complete };
}

async function update({ path }: GrammarFile, results: Result[]): Promise<void> {
  const failed = results.filter(({ status }) => status === 'failed');
  if (failed.length === 0) return;
  const file = await openForEditing(path);
  await file.save(
    withAccepted(file.text, new Map(failed.map(({ test, translation }) => [test, translation]))),
  );
  for (const result of failed) result.status = 'updated';
}

function describe(file: string, { test, status, translation, complete }: Result): string[] {
  if (status === 'passed' || status === 'unchecked') return [];
  const [before, after] = status === 'failed' ? ['expected:', 'got:     '] : ['was:', 'now:'];
  return [
    `${file}:${test.range.start.line + 1}: ${status}: ${titleOf(test)}`,
    `  ${before} ${test.expected!.text || '(nothing)'}`,
    `  ${after} ${translation || '(nothing)'}${complete ? '' : '  (partial)'}`,
    '',
  ].map(printable);
}

function toJson(file: string, { test, ...outcome }: Result): string[] {
  const line = test.range.start.line + 1;
  return [
    JSON.stringify({
      kind: 'test',
      file,
      line,
      input: titleOf(test),
      expected: test.expected?.text,
      ...outcome,
    }),
  ];
}

function summary(results: Result[]): string {
  const count = (wanted: Result['status']) => results.filter(({ status }) => status === wanted).length;
  const parts = [
    `${formatCount(count('passed'))} passed`,
    `${formatCount(count('failed'))} failed`,
    count('updated') > 0 && `${formatCount(count('updated'))} updated`,
    count('unchecked') > 0 && `${formatCount(count('unchecked'))} with no expected translation`,
  ];
  return `${plural(results.length, 'test')}: ${parts.filter(Boolean).join(', ')}`;
}
