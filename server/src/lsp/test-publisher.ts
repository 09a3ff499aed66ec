import { getOrCreate } from '../base/collections';
import { throwIfAborted } from '../base/pause';
import { shorten } from '../base/wording';
import type { GrammarFile, TestCase } from '../frontend/formats/grammar-file';
import type { SourceDocument } from '../ide/document';
import type { Engine } from '../ide/jobs';
import { paragraphs, plain } from '../ide/markdown';
import { errorPreview, previewOf, type Preview } from '../ide/preview/preview';
import { Baseline, describeChange, type Change } from '../ide/testing/baseline';
import { titleOf } from '../ide/testing/identity';
import { TestResults } from '../ide/testing/results';
import { testFailed } from '../frontend/lint/test-failed';
import type { Project } from '../frontend/project/project';
import { Explainer } from './explainer';
import type { Session } from './session';

/** Results are sent at least this often while slow tests run. */
const batchMs = 300;

/** Beyond these, a test is explained when its text is hovered. */
const mostExplained = 20;

const pending: Preview = { status: 'pending', inline: '…', hover: 'Translating…' };

/** The grammar that changes count from, and the baseline of each of its files. */
interface Outset {
  project: Project;
  byFile: Map<string, Baseline>;
}

function translationsIn(project: Project): (test: TestCase) => string | undefined {
  const { outcomes } = TestResults.of(project);
  return (test) => outcomes.get(test)?.decoded?.translations[0].text;
}

function needsExplaining(project: Project, test: TestCase): boolean {
  const decoded = TestResults.of(project).outcomes.get(test)?.decoded;
  return (
    !project.lacksParts &&
    decoded !== undefined &&
    (!decoded.complete || testFailed('', test, decoded) !== undefined)
  );
}

/** Decodes the `test` lines of the files that are shown, and sends their previews, failures and changes. */
export class TestPublisher {
  /** By a grammar's root, so that they last for as long as it is open. */
  private outsets = new WeakMap<SourceDocument, Outset>();
  private readonly changes = new WeakMap<Project, Map<string, Map<TestCase, Change>>>();
  private readonly explanations = new WeakMap<Project, Map<TestCase, string>>();

  constructor(private readonly session: Session) {}

  async run(project: Project, shown: ReadonlySet<string>, signal: AbortSignal): Promise<void> {
    const outset = this.outsetOf(project);
    const files = project.files.filter(({ path }) => shown.has(path));
    for (const file of files) await this.decodeAndSend(project, file, { project, tests: file.tests }, signal);
    for (const file of files) {
      const tests = outset ? this.baselineOf(outset, file.path).overtaken(file.tests) : [];
      if (tests.length > 0)
        await this.decodeAndSend(project, file, { project: outset!.project, tests }, signal);
    }
    for (const file of files.filter(({ path }) => this.session.workspace.documents.has(path))) {
      const troubled = file.tests.filter((test) => needsExplaining(project, test)).slice(0, mostExplained);
      for (const test of troubled)
        await this.explain(project, file.path, test, this.session.background, signal);
      throwIfAborted(signal);
      if (troubled.length > 0) this.send(project, file, new Map());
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
    const question = { project, input: test.input, expected: test.expected?.text };
    const markdown = await new Explainer(this.session, question, path, engine, signal).markdown();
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
    const draft = () => void results.draft(wanted.tests, this.session.foreground, signal);
    const isShown = wanted.project === project;
    const timer = isShown ? setInterval(send, batchMs) : undefined;
    const drafting = isShown ? setTimeout(draft, batchMs / 2) : undefined;
    try {
      for (const test of wanted.tests) await results.run(test, this.session.background, signal);
    } finally {
      clearInterval(timer);
      clearTimeout(drafting);
    }
    throwIfAborted(signal);
    send();
  }

  /** Makes the present translations the ones that later changes count from. */
  forgetChanges(): void {
    this.outsets = new WeakMap();
    this.session.analysis.restart();
  }

  /** What a test shows, both at the end of its line and in the hover of its text. */
  previewOf(project: Project, path: string, test: TestCase): Preview {
    const outcome = TestResults.of(project).outcomes.get(test);
    if (!outcome) return pending;
    if (!outcome.decoded) return errorPreview(outcome.error);
    const preview = previewOf(
      { project, path, linkTo: this.session.linkTo },
      outcome.decoded,
      test.expected?.text,
    );
    const change = this.changes.get(project)?.get(path)?.get(test);
    const was = change && `Changed. It was: ${shorten(change.was, 300) || '(nothing)'}`;
    const why = this.explanations.get(project)?.get(test);
    return { ...preview, hover: paragraphs(was && plain(was), why, why && '---', preview.hover) };
  }

  private outsetOf(project: Project): Outset | undefined {
    const root = this.session.workspace.documents.get(project.root.path);
    // With a whole file missing, every translation is another, and none is worth keeping.
    if (!root || project.lacksParts) return undefined;
    return getOrCreate(this.outsets, root, () => ({ project, byFile: new Map() }));
  }

  private baselineOf({ project, byFile }: Outset, path: string): Baseline {
    return getOrCreate(
      byFile,
      path,
      () => new Baseline(project.file(path)?.tests ?? [], translationsIn(project)),
    );
  }

  private compare(project: Project, { path, tests }: GrammarFile): Map<TestCase, Change> {
    const outset = this.outsetOf(project);
    if (!outset) return new Map();
    const changes = this.baselineOf(outset, path).compare(tests, translationsIn(project));
    getOrCreate(this.changes, project, () => new Map()).set(path, changes);
    return changes;
  }

  private send(project: Project, file: GrammarFile, previews: Map<TestCase, Preview>): void {
    const { session } = this;
    const { path, tests } = file;
    const uri = session.uriFor(path);
    const { outcomes } = TestResults.of(project);
    const failures = tests.flatMap((test) => {
      const decoded = project.lacksParts ? undefined : outcomes.get(test)?.decoded;
      return (decoded && testFailed(path, test, decoded)) ?? [];
    });
    session.diagnostics.update(path, { tests: failures });

    const changes = this.compare(project, file);
    session.notify('xrs/testChanges', {
      uri,
      grammar: session.uriFor(project.root.path),
      changes: [...changes].map(([test, change]) => ({ ...change, title: titleOf(test), range: test.range })),
    });

    const version = session.workspace.documents.get(path)?.version;
    if (version === undefined) return;
    const placed = tests.map((test) => {
      const preview = outcomes.has(test)
        ? getOrCreate(previews, test, () => this.previewOf(project, path, test))
        : (TestResults.of(project).drafts.get(test) ?? pending);
      const change = changes.get(test);
      return { ...preview, range: test.range, change: change && describeChange(change) };
    });
    session.notify('xrs/testPreviews', { uri, version, previews: placed });
  }
}
