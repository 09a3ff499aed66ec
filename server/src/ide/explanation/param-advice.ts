import { lazy, sum } from '../../base/collections';
import { listOf, plural, shorten } from '../../base/wording';
import type { Translation } from '../../engine/decode/translation';
import type { Outscored } from '../../engine/explain/explanation';
import { unpackInput } from '../../engine/input/input';
import type { Engine } from '../../engine/jobs';
import type { GrammarFile, TestCase } from '../../frontend/formats/grammar-file';
import { testFailed } from '../../frontend/lint/test-failed';
import { Project } from '../../frontend/project/project';
import { TestResults } from '../testing/results';
import type { Change, Fix } from './changes';
import { haveSameRule, plansForOpenParam, plansForRival, type ParamPlan } from './param-plans';

/** A fix that raises counts, with the files as it leaves them. */
export interface Raise {
  fix: Fix;
  /** Such as "count=2 on line 4". */
  setting: string;
  files: GrammarFile[];
}

/** A test that passes now, and fails once the count is high enough for the explained input. */
export interface RivalTest {
  path: string;
  test: TestCase;
  setting: string;
  /** The rest is about the direction in which it then fails. */
  inReverse: boolean;
  input: string;
  expected: string;
  /** What it then gets. */
  translation: string;
  hasSameInput: boolean;
}

/** Braces with which other words would decide between the two translations. */
export interface ParamSuggestion extends Omit<ParamPlan, 'plan'> {
  param: string;
  isNewParam: boolean;
  changes: Change[];
  /** With the changes the input gets the expected translation, and the tests that pass now still do. */
  verified: boolean;
}

export interface ParamAdvice {
  rival?: RivalTest;
  suggestion?: ParamSuggestion;
}

interface PassingTest {
  path: string;
  test: TestCase;
  best: Translation;
  /** Of a two-way test. */
  bestInReverse?: Translation;
}

/** Each trial builds the grammar again and runs its tests, which only a hand-written grammar is small enough for. */
const mostRules = 20_000;
const mostTests = 300;

export function fixFor({ param, isNewParam, changes, verified }: ParamSuggestion): Fix {
  const rules = changes.flatMap((change) => (change.kind === 'add-braces' ? change.text : []));
  const title = isNewParam
    ? `Declare the param '${param}', and add braces to ${plural(rules.length, 'rule')}`
    : `Write ${shorten(listOf(rules), 120)}`;
  return { title, changes, verified };
}

/** Finds out whether an outscored translation needs a param rather than a higher count. */
export class ParamAdviser {
  constructor(
    private readonly project: Project,
    private readonly outscored: Outscored,
    /** Whether the input gets the expected translation from these files. */
    private readonly wins: (files: GrammarFile[]) => Promise<boolean>,
    readonly raises: () => Promise<Raise[]>,
    private readonly engine: Engine,
    private readonly signal?: AbortSignal,
  ) {}

  private get isAffordable(): boolean {
    return sum(this.project.grammar.tables, ({ size }) => size) <= mostRules;
  }

  readonly advice = lazy(async (): Promise<ParamAdvice> => {
    if (!this.isAffordable) return {};
    const { project, outscored } = this;
    const broken = (await this.candidates()).length > 0 ? await this.brokenByRaises() : [];
    const rival = broken.every((one) => one !== undefined) ? broken.at(0) : undefined;
    // Braces are planned along derivations of the source, whose children are in the order of the variables.
    if (outscored.reverse || rival?.inReverse) return { rival };
    const forRival = rival ? plansForRival(project, outscored, rival.best) : [];
    for (const plan of [...plansForOpenParam(project, outscored), ...forRival]) {
      const files = plan.plan.files();
      if ((await this.wins(files)) && !(await this.firstBroken(await this.passingTests(), files)))
        return { rival, suggestion: suggestionOf(plan, true) };
    }
    return { rival, suggestion: forRival.length > 0 ? suggestionOf(forRival[0], false) : undefined };
  });

  /** For each of `raises`, a test that it breaks. */
  readonly brokenByRaises = lazy(async () => {
    const broken: ((RivalTest & PassingTest) | undefined)[] = [];
    for (const { setting, files } of await this.raises()) {
      const found = await this.firstBroken(await this.candidates(), files);
      broken.push(found && { ...found, setting, hasSameInput: this.hasSameInput(found) });
    }
    return broken;
  });

  private hasSameInput({
    test,
    best,
    bestInReverse,
    inReverse,
  }: PassingTest & { inReverse: boolean }): boolean {
    const { isTree, words, reverse } = this.outscored;
    // Two trees over the same words may still differ.
    if (inReverse !== (reverse !== undefined) || isTree || (!inReverse && unpackInput(test.input).tree))
      return false;
    return (inReverse ? bestInReverse! : best).inputWords.join(' ') === words.join(' ');
  }

  /** The passing tests that use a rule which the expected translation must displace. */
  private readonly candidates = lazy(async () => {
    if (!this.isAffordable) return [];
    const { best, onlyInBest } = this.outscored;
    const displaced = onlyInBest.map((step) => best.derivation[step]);
    const passing = await this.passing((text) =>
      // This spares most tests from being decoded. A word may be written in capitals, or joined to another.
      displaced.some(({ target }) =>
        target.every((item) => typeof item === 'number' || text.toLowerCase().includes(item.toLowerCase())),
      ),
    );
    return passing.filter(({ best, bestInReverse }) =>
      [...best.derivation, ...(bestInReverse?.derivation ?? [])].some((step) =>
        displaced.some((other) => haveSameRule(step, other)),
      ),
    );
  });

  private readonly passingTests = lazy(() => this.passing(() => true));

  private async passing(isWanted: (text: string) => boolean): Promise<PassingTest[]> {
    const wanted = this.project.files.flatMap(({ path, tests }) =>
      tests
        .filter(({ written, expected }) => expected && isWanted(`${written.text} ${expected.text}`))
        .map((test) => ({ path, test })),
    );
    const passing: PassingTest[] = [];
    for (const { path, test } of wanted.slice(0, mostTests)) {
      const { decoded, reverse } = await TestResults.of(this.project).run(test, this.engine, this.signal);
      if (decoded && !testFailed(path, test, decoded, reverse))
        passing.push({
          path,
          test,
          best: decoded.translations[0],
          bestInReverse: reverse?.decoded?.translations[0],
        });
    }
    return passing;
  }

  private async firstBroken(tests: PassingTest[], files: GrammarFile[]) {
    const results = lazy(() => TestResults.of(new Project({ ...this.project.collected, files })));
    for (const passing of tests) {
      const { path, test } = passing;
      const { decoded, reverse } = await results().run(test, this.engine, this.signal);
      if (decoded && testFailed(path, test, decoded)) {
        const [input, expected] = [test.written.text, test.expected!.text];
        return { ...passing, inReverse: false, input, expected, translation: decoded.translations[0].text };
      }
      if (reverse?.decoded && !reverse.returns) {
        const { translation: input, expected, decoded } = reverse;
        return { ...passing, inReverse: true, input, expected, translation: decoded.translations[0].text };
      }
    }
    return undefined;
  }
}

function suggestionOf({ plan, ...words }: ParamPlan, verified: boolean): ParamSuggestion {
  const changes = plan.changes();
  return {
    ...words,
    param: plan.param.name,
    isNewParam: changes[0]?.kind === 'add-setting',
    changes,
    verified,
  };
}
