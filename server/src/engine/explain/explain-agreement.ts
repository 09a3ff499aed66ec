import { ForcedDecoder } from '../decode/forced';
import type { ForestNode } from '../decode/forest';
import { KBest } from '../decode/k-best';
import { withBraces, type Goal } from './braces-for-new-rules';
import { ClosestDerivation } from './closest-derivation';
import { disagreementsIn } from './disagreements';
import type { Disagreement, Shortfall, Verdict } from './explanation';
import { findGaps, type GapContext } from './gaps';
import { RelaxedGrammar } from './relaxed-grammar';
import { findShortfalls, mostOutputs } from './shortfalls';

/** The input's forest under a relaxed grammar, with a decoder that forces the expected words. */
interface Relaxed {
  grammar: RelaxedGrammar;
  root: ForestNode;
  isComplete: boolean;
  decoder: ForcedDecoder;
}

const derivesExpected = ({ decoder, root }: Relaxed) => decoder.derive(root) !== undefined;

/**
 * Says why a grammar with params or forms cannot derive an input, or the expected words. It looks at what the rules
 * could derive if nothing had to agree: a rule is missing only where even that fails.
 */
export class AgreementExplainer {
  private readonly goal: Goal;

  constructor(
    private readonly context: GapContext,
    private readonly expected: string[] | undefined,
  ) {
    const { decoder, words, tree, checkCancelled } = context;
    // `tree` is binarised already, if the grammar asks for that.
    const grammar = decoder.grammar.with({ binarize: undefined, model: undefined });
    this.goal = { grammar, input: { words, tree }, expected, checkCancelled };
  }

  /** For an input that has no complete translation. */
  noDerivation(): Verdict {
    const { context, expected } = this;
    const wordless = this.relax(undefined);
    const worded = expected && this.relax(expected);
    if (!wordless.isComplete) {
      const gaps = findGaps(context, expected, (worded ?? wordless).grammar);
      const missing = withBraces(
        this.goal,
        gaps.map(({ missing }) => missing),
      );
      return { verdict: 'no-derivation', gaps: gaps.map((gap, at) => ({ ...gap, missing: missing[at] })) };
    }
    const disagreements = this.disagreementsOf(wordless);
    // A rule for another form, such as the neuter article, may be all that is missing.
    const shortfalls = worded && !derivesExpected(worded) ? this.shortfallsOf(worded, undefined) : [];
    return { verdict: 'no-derivation', gaps: [], disagreements, shortfalls };
  }

  /** For an input whose forest, under `root`, lacks the expected words. */
  unreachable(root: ForestNode): Verdict {
    const forced = this.relax(this.expected);
    if (derivesExpected(forced))
      return {
        verdict: 'unreachable',
        shortfalls: [],
        unproducedWords: [],
        disagreements: this.disagreementsOf(forced),
      };
    const unproducedWords = forced.decoder.unproducedWords(forced.root);
    return { verdict: 'unreachable', shortfalls: this.shortfallsOf(forced, root), unproducedWords };
  }

  private relax(expected: string[] | undefined): Relaxed {
    const { grammar: real, input, checkCancelled } = this.goal;
    const grammar = new RelaxedGrammar(real, input.words, expected, checkCancelled);
    const forest = grammar.decoder.forestOf(input, checkCancelled);
    const decoder = new ForcedDecoder(expected ?? [], checkCancelled);
    return { grammar, decoder, root: forest.root, isComplete: forest.complete };
  }

  private disagreementsOf({ grammar, decoder, root }: Relaxed): Disagreement[] {
    const closest = new ClosestDerivation(grammar, decoder, this.context.checkCancelled).under(root);
    return closest ? disagreementsIn(grammar.real, closest, this.context.words) : [];
  }

  /** What a place gives is read from the real forest, since the relaxed one has outputs that do not agree. */
  private shortfallsOf({ decoder, root }: Relaxed, realRoot: ForestNode | undefined): Shortfall[] {
    const { words, tree, checkCancelled } = this.context;
    const { goal } = this;
    const shortfalls = findShortfalls(
      { forced: decoder, grammar: goal.grammar, words, tree, checkCancelled },
      root,
    );
    const nodes = new Set(realRoot && [realRoot]);
    for (const node of nodes) for (const { tails } of node.edges) for (const tail of tails) nodes.add(tail);
    return shortfalls.map((shortfall) => {
      const { label, start, end } = shortfall;
      const outputs = [...nodes]
        .filter((node) => node.label === label && node.start === start && node.end === end)
        .flatMap((node) => new KBest(mostOutputs, checkCancelled).of(node))
        .sort((a, b) => b.score - a.score);
      const gives = [...new Set(outputs.map(({ text }) => text))].slice(0, mostOutputs);
      return { ...shortfall, gives, missing: withBraces(goal, [shortfall.missing])[0] };
    });
  }
}
