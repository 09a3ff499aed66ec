import { getOrCreate } from '../../base/collections';
import { Cancelled, messageOf } from '../../base/errors';
import { throwIfAborted } from '../../base/pause';
import { shorten } from '../../base/wording';
import type { Engine } from '../../engine/jobs';
import type { GrammarFile, TestCase } from '../../frontend/formats/grammar-file';
import { testFailed } from '../../frontend/lint/test-failed';
import type { Project } from '../../frontend/project/project';
import type { DiagnosticStore } from '../diagnostic-store';
import type { SourceDocument } from '../document';
import type { Environment } from '../environment';
import { Explainer } from '../explanation/explainer';
import { questionOf } from '../explanation/fixes';
import { paragraphs, plain } from '../markdown';
import { errorPreview, previewOf, type Preview } from '../preview/preview';
import { roundTripLine, twoWayPreview } from '../preview/round-trip';
import type { Workspace } from '../workspace';
import { Baseline, describeChange, type Change } from './baseline';
import { titleOf } from './identity';
import { TestResults } from './results';

/** Results are sent at least this often while slow tests run. */
const batchMs = 300;

/** How many tests are sent ahead, so that the worker decodes while this thread writes the previews. */
const testsInFlight = 4;

/** How many failing or partial tests of a file are explained unasked. The others are explained when hovered. */
const mostExplained = 20;

const pending: Preview = { status: 'pending', inline: '…', hover: 'Translating…' };

/** The earlier version of a grammar that translations are compared with, and the baseline of each of its files. */
interface GrammarBaselines {
  project: Project;
  byFile: Map<string, Baseline>;
}

/** What a baseline compares. A two-way test has also changed if it starts or stops failing in reverse. */
function translationsIn(project: Project): (test: TestCase) => string | undefined {
  const { outcomes } = TestResults.of(project);
  return (test) => {
    const { decoded, reverse } = outcomes.get(test) ?? {};
    const forward = decoded?.translations[0].text;
    // While the forward direction fails, the reverse starts from words that are about to be replaced.
    if (!reverse?.decoded || reverse.returns || forward !== reverse.translation) return forward;
    return `${forward} (in reverse: ${reverse.decoded.translations[0].text})`;
  };
}

function needsExplaining(project: Project, test: TestCase): boolean {
  const { decoded, reverse } = TestResults.of(project).outcomes.get(test) ?? {};
  return (
    !project.lacksParts &&
    decoded !== undefined &&
    (!decoded.complete || testFailed('', test, decoded, reverse) !== undefined)
  );
}

/** Decodes the `test` lines of the files that are shown, and sends their previews, failures and changes. */
export class LiveTests {
  /** By a grammar's root, so that they last for as long as it is open. */
  private baselines = new WeakMap<SourceDocument, GrammarBaselines>();
  private readonly changes = new WeakMap<Project, Map<string, Map<TestCase, Change>>>();
  private readonly explanations = new WeakMap<Project, Map<TestCase, string>>();

  constructor(
    private readonly workspace: Workspace,
    private readonly diagnostics: DiagnosticStore,
    private readonly environment: Pick<Environment, 'foreground' | 'background' | 'linkTo' | 'listener'>,
  ) {}

  async run(project: Project, shown: ReadonlySet<string>, signal: AbortSignal): Promise<void> {
    const baselines = this.baselinesOf(project);
    const files = project.files.filter(({ path }) => shown.has(path));
    for (const file of files) await this.decodeAndSend(project, file, { project, tests: file.tests }, signal);
    // A test that the earlier grammar had no time to decode is decoded with it now, to have something to compare with.
    for (const file of files) {
      const tests = baselines ? this.baselineOf(baselines, file.path).overtaken(file.tests) : [];
      if (tests.length > 0)
        await this.decodeAndSend(project, file, { project: baselines!.project, tests }, signal);
    }
    for (const file of files.filter(({ path }) => this.workspace.documents.has(path))) {
      const failing = file.tests.filter((test) => needsExplaining(project, test)).slice(0, mostExplained);
      for (const test of failing)
        await this.explain(project, file.path, test, this.environment.background, signal).catch(
          (error: unknown) => this.reportBug(error),
        );
      throwIfAborted(signal);
      if (failing.length > 0) this.send(project, file, new Map());
    }
  }

  /** Works out why a test fails or is partial, if it does, for its hover to say from then on. */
  async explain(
    project: Project,
    path: string,
    test: TestCase,
    engine: Engine,
    signal: AbortSignal,
  ): Promise<void> {
    if (!needsExplaining(project, test)) return;
    const question = questionOf(project, test);
    const markdown = await new Explainer(question, path, engine, signal).markdown(this.environment.linkTo);
    getOrCreate(this.explanations, project, () => new Map()).set(test, markdown);
  }

  private async decodeAndSend(
    project: Project,
    file: GrammarFile,
    wanted: { project: Project; tests: TestCase[] },
    signal: AbortSignal,
  ): Promise<void> {
    const results = TestResults.of(wanted.project);
    const previews = new Map<TestCase, Preview>();
    const send = () => signal.aborted || this.send(project, file, previews);
    const draft = () => void results.draft(wanted.tests, this.environment.foreground, signal);
    const isShown = wanted.project === project;
    const timer = isShown ? setInterval(send, batchMs) : undefined;
    const drafting = isShown ? setTimeout(draft, batchMs / 2) : undefined;
    const waiting = wanted.tests.values();
    const decodeInTurn = async () => {
      for (const test of waiting) {
        await results.run(test, this.environment.background, signal).catch((error: unknown) => {
          this.reportBug(error);
          results.outcomes.set(test, {
            error: `Internal error (a bug in xRs Workbench): ${messageOf(error)}`,
          });
        });
        if (isShown && !signal.aborted && this.workspace.documents.has(file.path))
          previews.set(test, this.previewOfOutcome(project, file.path, test));
      }
    };
    try {
      await Promise.all(Array.from({ length: testsInFlight }, decodeInTurn));
    } finally {
      clearInterval(timer);
      clearTimeout(drafting);
    }
    throwIfAborted(signal);
    send();
  }

  /** A bug that one test runs into must not hold up the others. */
  private reportBug(error: unknown): void {
    if (error instanceof Cancelled) throw error;
    this.environment.listener.analysisFailed(error);
  }

  /** Makes the present translations the ones that later changes count from. */
  forgetChanges(): void {
    this.baselines = new WeakMap();
  }

  /** What a test shows, both at the end of its line and in the hover of its text. */
  previewOf(project: Project, path: string, test: TestCase): Preview {
    return this.withNotes(project, path, test, this.previewOfOutcome(project, path, test));
  }

  private previewOfOutcome(project: Project, path: string, test: TestCase): Preview {
    const outcome = TestResults.of(project).outcomes.get(test);
    if (!outcome) return pending;
    if (!outcome.decoded) return errorPreview(outcome.error);
    const roundTrip = outcome.reverse?.returns
      ? outcome.reverse
      : TestResults.of(project).roundTrips.get(test);
    const context = { project, path, linkTo: this.environment.linkTo };
    const forward = previewOf(
      context,
      outcome.decoded,
      test.expected?.text,
      roundTrip && roundTripLine(roundTrip),
    );
    return outcome.reverse ? twoWayPreview(context, forward, outcome.reverse) : forward;
  }

  /** Adds what becomes known later: how the translation has changed, and why the test fails. */
  private withNotes(project: Project, path: string, test: TestCase, preview: Preview): Preview {
    const change = this.changes.get(project)?.get(path)?.get(test);
    const was = change && `Changed. It was: ${shorten(change.was, 300) || '(nothing)'}`;
    const why = this.explanations.get(project)?.get(test);
    return { ...preview, hover: paragraphs(was && plain(was), why, why && '---', preview.hover) };
  }

  private baselinesOf(project: Project): GrammarBaselines | undefined {
    const root = this.workspace.documents.get(project.root.path);
    // While a whole file is missing, the translations are too far off to serve as a baseline.
    if (!root || project.lacksParts) return undefined;
    return getOrCreate(this.baselines, root, () => ({ project, byFile: new Map() }));
  }

  private baselineOf({ project, byFile }: GrammarBaselines, path: string): Baseline {
    return getOrCreate(
      byFile,
      path,
      () => new Baseline(project.file(path)?.tests ?? [], translationsIn(project)),
    );
  }

  private compare(project: Project, { path, tests }: GrammarFile): Map<TestCase, Change> {
    const baselines = this.baselinesOf(project);
    if (!baselines) return new Map();
    const changes = this.baselineOf(baselines, path).compare(tests, translationsIn(project));
    getOrCreate(this.changes, project, () => new Map()).set(path, changes);
    return changes;
  }

  private send(project: Project, file: GrammarFile, previews: Map<TestCase, Preview>): void {
    const { listener } = this.environment;
    const { path, tests } = file;
    const { outcomes } = TestResults.of(project);
    const failures = tests.flatMap((test) => {
      const outcome = project.lacksParts ? undefined : outcomes.get(test);
      return (outcome?.decoded && testFailed(path, test, outcome.decoded, outcome.reverse)) ?? [];
    });
    this.diagnostics.update(path, { tests: failures });

    const changes = this.compare(project, file);
    listener.testChanges(
      path,
      project.root.path,
      [...changes].map(([test, change]) => ({ ...change, title: titleOf(test), range: test.range })),
    );

    const version = this.workspace.documents.get(path)?.version;
    if (version === undefined) return;
    const placed = tests.map((test) => {
      const preview = outcomes.has(test)
        ? this.withNotes(
            project,
            path,
            test,
            getOrCreate(previews, test, () => this.previewOfOutcome(project, path, test)),
          )
        : (TestResults.of(project).drafts.get(test) ?? pending);
      const change = changes.get(test);
      return { ...preview, range: test.range, change: change && describeChange(change) };
    });
    listener.testPreviews(path, version, placed);
  }
}
