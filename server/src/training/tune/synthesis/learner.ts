import { addTo, sum } from '../../../base/collections';
import { neverCancelled } from '../../../base/errors';
import { bleuCounter, defaultBleuOrder } from '../../evaluate/bleu';
import type { SentencePair } from '../../extract/pair';
import type { Input } from '../../../engine/input/input';
import type { Joiner } from '../../../engine/lm/joiner';
import type { Goal } from '../../../engine/synthesis/hypothesis';
import { Oracle } from '../../../engine/synthesis/oracle';
import { Synthesis } from '../../../engine/synthesis/search';
import { Descent, type Slopes } from './descent';
import { modelOf, type Parameters } from './parameters';
import type { CountedOption, PhraseTable } from './phrase-table';

// Chosen on development data: the shares of the two losses, for a subtree and for a word of the reference.
const treeShare = 0.3;
const riskShare = 0.75;
const mostGoals = 30;

function softmax(logits: number[]): number[] {
  const most = Math.max(...logits);
  const shares = logits.map((logit) => Math.exp(logit - most));
  const total = sum(shares, (share) => share);
  return shares.map((share) => share / total);
}

/** From 0 to 1, with one added to the higher orders' counts and to the reference's length (Nakov et al. 2012). */
function sentenceBleu(counts: number[]): number {
  let product = counts[2] / counts[3];
  for (let at = 4; at < counts.length; at += 2) product *= (counts[at] + 1) / (counts[at + 1] + 1);
  return Math.exp(Math.min(0, 1 - (counts[1] + 1) / counts[0])) * product ** (1 / defaultBleuOrder);
}

/** How the log loss of the first rival grows with the score of each. */
function firstAboveRest(rivals: { score: number }[], covered: number): number[] {
  return softmax(rivals.map(({ score }) => covered * score)).map(
    (share, at) => treeShare * (share - Number(at === 0)) * covered,
  );
}

/** Each subtree of the oracle derivation should outscore the wrong hypotheses that compete for its place in the chart. */
function survivalSlopes(
  { hypothesis: whole }: Goal,
  oracle: Oracle,
  search: Synthesis,
): Slopes['hypotheses'] {
  const slopes: Slopes['hypotheses'] = new Map();
  for (const right of whole.nodes().filter((node) => node.parts && node !== whole)) {
    const { covered } = right;
    const wrong = search.bins[covered].members.filter((one) => !oracle.holds(one));
    const rivals = [right, ...wrong];
    firstAboveRest(rivals, covered).forEach((slope, at) =>
      addTo(slopes, rivals[at], slope / rivals[at].leaves),
    );
  }
  return slopes;
}

/** The outputs should have a high expected BLEU. */
function riskSlopes(goals: Goal[], { source, target }: SentencePair): Slopes['goals'] {
  const count = bleuCounter([target.words], defaultBleuOrder);
  const gains = goals.map(
    ({ hypothesis }) => riskShare * target.words.length * sentenceBleu(count(hypothesis.words())),
  );
  const { length } = source.words;
  const shares = softmax(goals.map(({ score }) => length * score));
  const expected = sum(shares.keys(), (at) => shares[at] * gains[at]);
  return new Map(
    goals.map((goal, at) => [goal, (shares[at] * (expected - gains[at]) * length) / goal.hypothesis.leaves]),
  );
}

/**
 * Online training (Zhang 2014, section 2.2.2). A scaled score is a mean, so both losses multiply it by the number of
 * source words before they compare hypotheses.
 */
export class Learner {
  private readonly descent: Descent;

  constructor(
    private readonly table: PhraseTable,
    private readonly parameters: Parameters,
  ) {
    this.descent = new Descent(parameters);
  }

  /** `joiner` has a language model that has not seen the pair. False if the options cannot build its tree. */
  learn(pair: SentencePair, input: Input, joiner: Joiner): boolean {
    const { data, dense } = this.parameters;
    const model = modelOf(this.parameters, input, this.table.optionsFor(input, dense, pair), joiner);
    const oracle = new Oracle(pair.target.dependencies!.heads, (option) => (option as CountedOption).place);
    const reached = new Synthesis(model, { ...data, expansions: Infinity }, oracle).run(neverCancelled).at(0);
    const search = new Synthesis(model, data);
    const goals = search.run(neverCancelled).slice(0, mostGoals);
    const twin = goals.find(({ hypothesis }) => hypothesis.text === reached?.hypothesis.text);
    const slopes = riskSlopes(reached && !twin ? [...goals, reached] : goals, pair);
    // BLEU does not see the tree, so the right words under a wrong one must be put right apart.
    if (reached && twin && !oracle.holds(twin.hypothesis)) {
      const rivals = [reached, twin];
      firstAboveRest(rivals, model.length).forEach((slope, at) =>
        addTo(slopes, rivals[at], slope / rivals[at].hypothesis.leaves),
      );
    }
    this.descent.step(model.templates, {
      hypotheses: reached ? survivalSlopes(reached, oracle, search) : new Map(),
      goals: slopes,
    });
    return reached !== undefined;
  }
}
