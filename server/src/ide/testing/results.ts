import { Cancelled, UserError, WorkStopped } from '../../base/errors';
import type { Decoded } from '../../engine/decode/translation';
import { translateJob, type Engine } from '../../engine/jobs';
import type { TestCase } from '../../frontend/formats/grammar-file';
import type { Project } from '../../frontend/project/project';
import { draftArguments, draftPreview, previewTranslations, type Preview } from '../preview/preview';

export type TestOutcome = { decoded: Decoded; error?: undefined } | { decoded?: undefined; error: string };

/** The outcomes of a project's tests. A project never changes, so each test is decoded once. */
export class TestResults {
  private static readonly byProject = new WeakMap<Project, TestResults>();
  readonly outcomes = new Map<TestCase, TestOutcome>();
  /** What to show of a test while its search with the language model runs. */
  readonly drafts = new Map<TestCase, Preview>();
  private readonly stopped = new Set<TestCase>();

  private constructor(private readonly project: Project) {}

  static of(project: Project): TestResults {
    let results = TestResults.byProject.get(project);
    if (!results) TestResults.byProject.set(project, (results = new TestResults(project)));
    return results;
  }

  async draft(tests: readonly TestCase[], engine: Engine, signal: AbortSignal): Promise<void> {
    const { grammar } = this.project;
    for (const test of grammar.settings.model ? tests : []) {
      if (this.outcomes.has(test)) continue;
      try {
        const args = draftArguments(test.input);
        this.drafts.set(test, draftPreview(await engine.run(translateJob, grammar, args, signal)));
      } catch (error) {
        // Nobody awaits a draft, so it must not throw; the full search reports any error.
        if (error instanceof Cancelled) return;
      }
    }
  }

  /**
   * Lets a test whose worker died be tried again, and says whether it was one. Only the user's own run retries,
   * since running out of memory takes long.
   */
  forgetIfStopped(test: TestCase): boolean {
    return this.stopped.delete(test) && this.outcomes.delete(test);
  }

  async run(test: TestCase, engine: Engine, signal?: AbortSignal): Promise<TestOutcome> {
    let outcome = this.outcomes.get(test);
    if (outcome) return outcome;
    try {
      const args = { input: test.input, k: previewTranslations };
      outcome = { decoded: await engine.run(translateJob, this.project.grammar, args, signal) };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (error instanceof WorkStopped) this.stopped.add(test);
      outcome = { error: error.message };
    }
    this.outcomes.set(test, outcome);
    return outcome;
  }
}
