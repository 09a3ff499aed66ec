import { isError } from '../base/diagnostic';
import { UserError } from '../base/errors';
import { formatCount, plural } from '../base/wording';
import { matchedRules } from '../engine/decode/coverage';
import { Decoder } from '../engine/decode/decoder';
import { roundTrip, type RoundTrip } from '../engine/decode/round-trip';
import type { GrammarFile, TestCase } from '../frontend/formats/grammar-file';
import { withAccepted } from '../ide/testing/accept';
import { Coverage } from '../ide/testing/coverage';
import { titleOf } from '../ide/testing/identity';
import { unpackInput } from '../engine/input/input';
import { standardInput } from '../host/io/byte-source';
import { openForEditing } from '../host/io/editable-file';
import { readingDiagnostics } from '../frontend/lint/lint';
import { reverseOfTest } from '../frontend/lint/test-failed';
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
  /** For a two-way test. */
  reverse?: RoundTrip;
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
      const shownPath = argument.showPath(file.path);
      const results: Result[] = [];
      for (const test of file.tests) {
        const place = `${shownPath}:${test.range.start.line + 1}: `;
        await this.status.attempt(async () => void results.push(resultOf(test, decoder, coverage)), place);
      }
      if (options.update && !hasErrors && !this.settled.has(file.path)) {
        this.settled.add(file.path);
        await this.status.attempt(() => update(file, results, decoder));
      }
      if (results.some(fails)) this.status.worsen(ExitStatus.foundErrors);
      for (const result of results) this.results.push(result);
      await writeLines(results.flatMap((result) => (options.json ? toJson : describe)(shownPath, result)));
    }
    if (coverage) await writeLines((options.json ? coverageJson : coverageLines)(argument, coverage));
  }
}

function resultOf(test: TestCase, decoder: Decoder, coverage: Coverage | undefined): Result {
  const input = unpackInput(test.input);
  const decoded = decoder.translate(input, 1, watchMemory);
  const reverse = reverseOfTest(decoder, test, watchMemory);
  coverage?.add(decoded, matchedRules(decoder, input, watchMemory), reverse);
  const translation = decoded.translations[0].text;
  const passes = test.expected?.text === translation && reverse?.returns !== false;
  const status = !test.expected ? 'unchecked' : passes ? 'passed' : 'failed';
  return { test, status, translation, complete: decoded.complete, reverse };
}

/** A test's input is never rewritten, so a two-way test still fails if its new translation does not give that back. */
async function update({ path }: GrammarFile, results: Result[], decoder: Decoder): Promise<void> {
  const failed = results.filter(
    ({ test, translation }) => test.expected && test.expected.text !== translation,
  );
  if (failed.length === 0) return;
  const file = await openForEditing(path);
  await file.save(
    withAccepted(file.text, new Map(failed.map(({ test, translation }) => [test, translation]))),
  );
  for (const result of failed) {
    result.reverse &&= roundTrip(decoder, unpackInput(result.test.input), result.translation, watchMemory);
    result.status = 'updated';
  }
}

function fails({ status, reverse }: Result): boolean {
  return status === 'failed' || reverse?.returns === false;
}

function shown(translation: string, complete = true): string {
  return `${translation || '(nothing)'}${complete ? '' : '  (partial)'}`;
}

function describe(file: string, { test, status, translation, complete, reverse }: Result): string[] {
  if (status === 'passed' || status === 'unchecked') return [];
  const [before, after] = status === 'failed' ? ['expected:', 'got:     '] : ['was:', 'now:'];
  const place = `${file}:${test.range.start.line + 1}`;
  const forward = [
    `${place}: ${status}: ${titleOf(test)}`,
    `  ${before} ${shown(test.expected!.text)}`,
    `  ${after} ${shown(translation, complete)}`,
    '',
  ];
  return [
    ...(test.expected!.text === translation ? [] : forward),
    ...(reverse?.returns === false ? describeReverse(place, reverse) : []),
  ].map(printable);
}

function describeReverse(place: string, { translation, expected, decoded, error }: RoundTrip): string[] {
  const details = decoded
    ? [
        `  expected: ${shown(expected)}`,
        `  got:      ${shown(decoded.translations[0].text, decoded.complete)}`,
      ]
    : [`  ${error}`];
  return [`${place}: failed in reverse: ${shown(translation)}`, ...details, ''];
}

function toJson(file: string, { test, reverse, ...outcome }: Result): string[] {
  const line = test.range.start.line + 1;
  return [
    JSON.stringify({
      kind: 'test',
      file,
      line,
      input: titleOf(test),
      expected: test.expected?.text,
      ...outcome,
      reverse: reverse && {
        status: reverse.returns ? 'passed' : 'failed',
        expected: reverse.expected,
        translation: reverse.decoded?.translations[0].text,
        complete: reverse.decoded?.complete,
        error: reverse.error,
      },
    }),
  ];
}

function summary(results: Result[]): string {
  const count = (wanted: Result['status']) => results.filter(({ status }) => status === wanted).length;
  const parts = [
    `${formatCount(count('passed'))} passed`,
    `${formatCount(results.filter(fails).length)} failed`,
    count('updated') > 0 && `${formatCount(count('updated'))} updated`,
    count('unchecked') > 0 && `${formatCount(count('unchecked'))} with no expected translation`,
  ];
  return `${plural(results.length, 'test')}: ${parts.filter(Boolean).join(', ')}`;
}
