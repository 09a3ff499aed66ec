import { sum } from '../../base/collections';
import { Cancelled, UserError, WorkStopped } from '../../base/errors';
import type { RoundTrip } from '../../engine/decode/round-trip';
import type { Decoded } from '../../engine/decode/translation';
import { whyNotReversible } from '../../engine/grammar/reversed';
import { roundTripJob, translateJob, type Engine } from '../../engine/jobs';
import type { TestCase } from '../../frontend/formats/grammar-file';
import type { Project } from '../../frontend/project/project';
import { draftArguments, draftPreview, previewTranslations, type Preview } from '../preview/preview';

/** `reverse` is the other direction of a two-way test. */
export type TestOutcome =
  | { decoded: Decoded; reverse?: RoundTrip; error?: undefined }
  | { decoded?: undefined; reverse?: undefined; error: string };

/** With more rules than this, reversing the grammar would keep a hover waiting. */
const mostRulesForRoundTrip = 50_000;

/** The outcomes of a project's tests. A project never changes, so each test is decoded once. */
export class TestResults {
  private static readonly byProject = new WeakMap<Project, TestResults>();
  readonly outcomes = new Map<TestCase, TestOutcome>();
  /** What to show of a test while its search with the language model runs. */
  readonly drafts = new Map<TestCase, Preview>();
  /** For the one-way tests that have been hovered: their best translation, in reverse. */
  readonly roundTrips = new Map<TestCase, RoundTrip>();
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
      const { grammar } = this.project;
      const { input, expected, isTwoWay } = test;
      outcome = {
        decoded: await engine.run(translateJob, grammar, { input, k: previewTranslations }, signal),
      };
      if (isTwoWay && expected)
        outcome.reverse = await engine.run(
          roundTripJob,
          grammar,
          { input, translation: expected.text },
          signal,
        );
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (error instanceof WorkStopped) this.stopped.add(test);
      outcome = { error: error.message };
    }
    this.outcomes.set(test, outcome);
    return outcome;
  }

  /** Only for a hover, so that the previews of one-way tests never wait for the grammar to be reversed. */
  async runRoundTrip(test: TestCase, engine: Engine, signal: AbortSignal): Promise<void> {
    const { grammar } = this.project;
    const { decoded, reverse } = await this.run(test, engine, signal);
    if (!decoded?.complete || reverse || this.roundTrips.has(test) || whyNotReversible(grammar)) return;
    if (sum(grammar.tables, ({ size }) => size) > mostRulesForRoundTrip) return;
    const args = { input: test.input, translation: decoded.translations[0].text };
    this.roundTrips.set(test, await engine.run(roundTripJob, grammar, args, signal));
  }
}
