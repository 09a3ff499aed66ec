import { lazy } from '../../base/collections';
import { splitWords } from '../../base/text';
import { listOf, shorten } from '../../base/wording';
import type { Direction } from '../../engine/explain/explain';
import type { AsText, Explanation, MissingRule, Outscored } from '../../engine/explain/explanation';
import { hasAttachedPunctuation } from '../../engine/explain/ordinary-text';
import type { GrammarFile, TestCase } from '../../frontend/formats/grammar-file';
import type { Grammar } from '../../engine/grammar/grammar';
import type { Rule } from '../../engine/grammar/rule';
import type { PackedInput } from '../../engine/input/input';
import { textStatement } from '../../engine/text/languages';
import { printSides } from '../../frontend/xrs/print';
import { Project } from '../../frontend/project/project';
import { translateJob, type Engine } from '../../engine/jobs';
import { lineTitle } from '../rule-refs';
import type { Fix } from './changes';
import { leversOf, mostRaise, withRules, type Lever } from './levers';
import { fixFor, ParamAdviser, type ParamAdvice, type Raise } from './param-advice';

export interface Question {
  project: Project;
  input: PackedInput;
  expected?: string;
  direction?: Direction;
}

export function questionOf(project: Project, { input, expected, isTwoWay }: TestCase): Question {
  return { project, input, expected: expected?.text, direction: isTwoWay ? 'both' : 'forward' };
}

const mostLevers = 6;
const mostFixes = 3;

/**
 * Whether the input is mistaken, so that a rule for its words as they stand would be wrong. A capital may still mark a
 * name, and two known Chinese words may form a new one, unless respelling them does give a complete translation.
 */
function needsRespelling(
  { respelled, asText, words }: Explanation,
  { project, expected = '' }: Question,
): boolean {
  if (asText) {
    const differsAtStart = respelled?.respellings.some(({ word }) => word === words[0]);
    const wouldBakeIn =
      hasAttachedPunctuation(project.grammar, 'source', words) ||
      hasAttachedPunctuation(project.grammar, 'target', splitWords(expected));
    if (asText.complete || differsAtStart || wouldBakeIn) return true;
  }
  if (!respelled) return false;
  const causes = respelled.respellings.flatMap(({ causes }) => causes);
  return (
    respelled.translation !== undefined || causes.includes('punctuation') || causes.includes('invisible')
  );
}

/** Finds changes to the grammar that act on an explanation, and tries each by decoding again. */
export class Fixer {
  constructor(
    private readonly question: Question,
    private readonly engine: Engine,
    private readonly signal?: AbortSignal,
    /** Set if `question` is the way back of this one, which a fix must leave as it is. */
    private readonly forward?: Question,
  ) {}

  /** What a param could do for an outscored translation. It tries counts only if some test might object to them. */
  async adviceOn(explanation: Explanation): Promise<ParamAdvice> {
    if (explanation.verdict !== 'outscored' || explanation.error === 'search') return {};
    return (await this.fixerFor(explanation)?.adviserOn(explanation).advice()) ?? {};
  }

  async fixesFor(explanation: Explanation): Promise<Fix[]> {
    return (await this.fixerFor(explanation)?.sentenceFixes(explanation)) ?? [];
  }

  /** A fixer for just the direction and sentence that are explained. Undefined if no fix is possible. */
  private fixerFor({ sentence, reverse }: Explanation): Fixer | undefined {
    // Under a decoder's configuration neither counts nor `.xrs` rules have a say.
    if (this.question.project.root.format !== 'xrs' || sentence?.isMerged) return undefined;
    const part = sentence ?? reverse;
    if (!part) return this;
    const question: Question = {
      ...this.question,
      input: { words: splitWords(part.input) },
      expected: part.expected,
      direction: reverse ? 'reverse' : 'forward',
    };
    return new Fixer(question, this.engine, this.signal, reverse?.passesForward ? this.question : undefined);
  }

  private async sentenceFixes(explanation: Explanation): Promise<Fix[]> {
    const { asText } = explanation;
    const first = asText ? [this.addText(asText)] : [];
    return needsRespelling(explanation, this.question)
      ? first
      : [...first, ...(await this.changesToRules(explanation))];
  }

  private addText({ languages, complete, translation }: AsText): Fix {
    const text = textStatement(languages);
    const { expected } = this.question;
    const verified = complete && expected !== undefined && splitWords(expected).join(' ') === translation;
    return { title: `Add the statement '${text}'`, changes: [{ kind: 'add-setting', text }], verified };
  }

  private async changesToRules(explanation: Explanation): Promise<Fix[]> {
    // A rule that is missing in reverse has its sides swapped, and says nothing of the source's tree.
    if (explanation.reverse && explanation.verdict !== 'outscored') return [];
    switch (explanation.verdict) {
      case 'ok':
        return [];
      case 'no-derivation':
        if (explanation.gaps.length > 0)
          return [await this.addRules(explanation.gaps.map(({ missing }) => missing))];
        return Promise.all((explanation.shortfalls ?? []).map(({ missing }) => this.addRules([missing])));
      case 'unreachable':
        return Promise.all(explanation.shortfalls.map(({ missing }) => this.addRules([missing])));
      case 'outscored':
        return explanation.error === 'search' ? [] : this.bracesOrCounts(explanation);
    }
  }

  private adviserOn(outscored: Outscored): ParamAdviser {
    const { project } = this.question;
    const raises = lazy(() => this.raise(leversOf(project, outscored)));
    return new ParamAdviser(
      project,
      outscored,
      (files) => this.wins(files),
      raises,
      this.engine,
      this.signal,
    );
  }

  /** A count that breaks another test is offered only for want of anything else, and says what it breaks. */
  private async bracesOrCounts(outscored: Outscored): Promise<Fix[]> {
    const adviser = this.adviserOn(outscored);
    const { suggestion } = await adviser.advice();
    const [raises, broken] = [await adviser.raises(), await adviser.brokenByRaises()];
    const harmless = [
      ...(suggestion?.verified ? [fixFor(suggestion)] : []),
      ...raises.flatMap(({ fix }, at) => (broken[at] ? [] : fix)),
    ];
    if (harmless.length > 0) return harmless;
    return raises.map(({ fix }, at) => {
      const { path, test } = broken[at]!;
      const place = lineTitle(path, test.range.start.line, this.question.project.root.path);
      return { ...fix, title: `${fix.title}, which breaks the test on ${place}` };
    });
  }

  private async wins(files: GrammarFile[]): Promise<boolean> {
    const { question, forward } = this;
    const { grammar } = new Project({ ...question.project.collected, files });
    if (!(await this.winsIn(grammar, question))) return false;
    return !forward || this.winsIn(grammar, forward);
  }

  /** Whether the expected translation wins outright: a tie would hang on the order of the rules. */
  private async winsIn(grammar: Grammar, { input, expected = '', direction }: Question): Promise<boolean> {
    const { complete, translations } = await this.engine.run(
      translateJob,
      grammar,
      { input, k: 2, reverse: direction === 'reverse' },
      this.signal,
    );
    const [best, next] = translations;
    return (
      complete &&
      splitWords(best.text).join(' ') === splitWords(expected).join(' ') &&
      (!next || best.score > next.score + 1e-9)
    );
  }

  /** The least setting that wins, by doubling and then halving. */
  private async leastWinning(
    most: number,
    filesAt: (raise: number) => GrammarFile[],
  ): Promise<number | undefined> {
    if (most < 1) return undefined;
    let [losing, winning] = [0, 1];
    for (; !(await this.wins(filesAt(winning))); [losing, winning] = [winning, Math.min(most, winning * 4)]) {
      if (winning === most) return undefined;
    }
    while (winning - losing > 1) {
      const middle = (losing + winning) >> 1;
      if (await this.wins(filesAt(middle))) winning = middle;
      else losing = middle;
    }
    return winning;
  }

  private async addRules(missing: MissingRule[]): Promise<Fix> {
    const distinct = [...new Map(missing.map((one) => [printSides(one.rule), one])).values()];
    const rulesAt = (count: number) =>
      distinct.map(({ rule }): Rule => ({ ...rule, count, features: [], alignment: [] }));
    const { files } = this.question.project.collected;
    const count = distinct.every(({ inferred }) => inferred)
      ? await this.leastWinning(mostRaise, (count) => withRules(files, rulesAt(count)))
      : undefined;
    const texts = distinct.map(
      ({ rule }) => printSides(rule) + (count && count > 1 ? `  {count=${count}}` : ''),
    );
    return {
      title:
        texts.length === 1
          ? `Add the rule ${shorten(texts[0], 100)}`
          : `Add ${texts.length} rules: ${shorten(texts.join('; '), 100)}`,
      changes: texts.map((text, at) => ({ kind: 'add-rule', root: distinct[at].rule.root, text })),
      verified: count !== undefined,
    };
  }

  private async raise(levers: Lever[]): Promise<Raise[]> {
    const raises: Raise[] = [];
    const { files } = this.question.project.collected;
    const attempt = async (together: Lever[]) => {
      const settingsAt = (raise: number) => together.map((lever) => lever.at(Math.min(raise, lever.most)));
      const most = Math.max(...together.map(({ most }) => most));
      const filesAt = (raise: number) =>
        settingsAt(raise).reduce((changed, { apply }) => apply(changed), files);
      const raise = await this.leastWinning(most, filesAt);
      if (raise === undefined) return;
      const settings = settingsAt(raise);
      const setting = listOf(settings.map(({ phrase }) => phrase));
      const fix = { title: `Set ${setting}`, changes: settings.map(({ change }) => change), verified: true };
      raises.push({ fix, setting, files: filesAt(raise) });
    };
    for (const lever of levers.slice(0, mostLevers)) if (raises.length < mostFixes) await attempt([lever]);
    if (raises.length === 0 && levers.length > 1) await attempt(levers.slice(0, mostLevers));
    return raises;
  }
}
