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

// Chosen on development data: the weights of the two losses, for a subtree and for a word of the reference.
const subtreeLossWeight = 0.3;
const riskLossWeight = 0.75;
const mostGoals = 30;

function softmax(logits: number[]): number[] {
  const most = Math.max(...logits);
  const probabilities = logits.map((logit) => Math.exp(logit - most));
  const total = sum(probabilities, (share) => share);
  return probabilities.map((share) => share / total);
}

/** From 0 to 1, with one added to the higher orders' counts and to the reference's length (Nakov et al. 2012). */
function sentenceBleu(counts: number[]): number {
  let product = counts[2] / counts[3];
  for (let at = 4; at < counts.length; at += 2) product *= (counts[at] + 1) / (counts[at + 1] + 1);
  return Math.exp(Math.min(0, 1 - (counts[1] + 1) / counts[0])) * product ** (1 / defaultBleuOrder);
}

/** The gradient of the softmax log loss with respect to each score, where the first of `rivals` is the correct one. */
function logLossGradient(rivals: { score: number }[], covered: number): number[] {
  return softmax(rivals.map(({ score }) => covered * score)).map(
    (share, at) => subtreeLossWeight * (share - Number(at === 0)) * covered,
  );
}

/** Each subtree of the oracle derivation should outscore the wrong hypotheses that compete for its place in the chart. */
function subtreeGradients(
  { hypothesis: whole }: Goal,
  oracle: Oracle,
  search: Synthesis,
): Slopes['hypotheses'] {
  const slopes: Slopes['hypotheses'] = new Map();
  for (const right of whole.nodes().filter((node) => node.parts && node !== whole)) {
    const { covered } = right;
    const wrong = search.bins[covered].members.filter((one) => !oracle.holds(one));
    const rivals = [right, ...wrong];
    logLossGradient(rivals, covered).forEach((slope, at) =>
      addTo(slopes, rivals[at], slope / rivals[at].leaves),
    );
  }
  return slopes;
}

/** Minimum risk training: the gradient of the outputs' negative expected sentence BLEU. */
function riskGradients(goals: Goal[], { source, target }: SentencePair): Slopes['goals'] {
  const count = bleuCounter([target.words], defaultBleuOrder);
  const gains = goals.map(
    ({ hypothesis }) => riskLossWeight * target.words.length * sentenceBleu(count(hypothesis.words())),
  );
  const { length } = source.words;
  const probabilities = softmax(goals.map(({ score }) => length * score));
  const expected = sum(probabilities.keys(), (at) => probabilities[at] * gains[at]);
  return new Map(
    goals.map((goal, at) => [
      goal,
      (probabilities[at] * (expected - gains[at]) * length) / goal.hypothesis.leaves,
    ]),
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
    const oracleGoal = new Synthesis(model, { ...data, expansions: Infinity }, oracle)
      .run(neverCancelled)
      .at(0);
    const search = new Synthesis(model, data);
    const goals = search.run(neverCancelled).slice(0, mostGoals);
    const sameWords = goals.find(({ hypothesis }) => hypothesis.text === oracleGoal?.hypothesis.text);
    const slopes = riskGradients(oracleGoal && !sameWords ? [...goals, oracleGoal] : goals, pair);
    // BLEU ignores the tree, so an output with the right words and a wrong tree needs a loss of its own.
    if (oracleGoal && sameWords && !oracle.holds(sameWords.hypothesis)) {
      const rivals = [oracleGoal, sameWords];
      logLossGradient(rivals, model.length).forEach((slope, at) =>
        addTo(slopes, rivals[at], slope / rivals[at].hypothesis.leaves),
      );
    }
    this.descent.step(model.templates, {
      hypotheses: oracleGoal ? subtreeGradients(oracleGoal, oracle, search) : new Map(),
      goals: slopes,
    });
    return oracleGoal !== undefined;
  }
}
