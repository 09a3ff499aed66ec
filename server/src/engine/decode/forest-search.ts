import { lazy, sum } from '../../base/collections';
import type { CheckCancelled } from '../../base/errors';
import type { Grammar } from '../grammar/grammar';
import type { Input } from '../input/input';
import { BeamSearch } from './beam/beam-search';
import { CompiledTargets } from './beam/compiled-targets';
import { NodeSearch } from './beam/node-search';
import type { ScoredLattice } from './chart/scored-lattice';
import { ForcedDecoder } from './forced';
import { ForestBuilder, type InputForest } from './forest-builder';
import { KBest, type Derivation } from './k-best';
import type { ModelFeatures } from './model-features';
import { Scorer } from './scorer';
import { defaultRescoredList, methodOf, type SearchOptions } from './search';
import { translationOf, type Translation } from './translation';
import type { SearchSpace, Translator } from './translator';

export interface BestDerivations {
  best: Derivation[];
  forest: InputForest;
  usesModel: boolean;
}

/** Translates by building a forest and searching it: exactly, by rescoring a k-best list, or with the beam. */
export class ForestSearch implements Translator {
  readonly matchesTrees = true;
  readonly ordersSteps = false;
  private readonly grammar: Grammar;
  private readonly scorer: Scorer;

  constructor(
    /** Builds forests whose scores leave out the language model. */
    private readonly plain: ForestBuilder,
    private readonly model: ModelFeatures | undefined,
  ) {
    this.grammar = plain.grammar;
    this.scorer = plain.scorer;
  }

  /** For the beam search: forests whose scores include the language model's for each rule's own words. */
  private readonly estimating = lazy(() => {
    const targets = new CompiledTargets(this.model!, this.scorer);
    const scorer = new Scorer(this.grammar, this.scorer.weights, targets);
    return { nodeSearch: new NodeSearch(targets), builder: new ForestBuilder(this.grammar, scorer) };
  });

  /** For rescoring, Huang's direct model: the length bonus comes in with the language model, when the list is reranked. */
  private readonly direct = lazy(() => {
    const weights = new Map([...this.scorer.weights, [this.scorer.added.length.name, 0]]);
    return new ForestBuilder(this.grammar, new Scorer(this.grammar, weights));
  });

  translate(input: Input, k: number, checkCancelled: CheckCancelled, options: SearchOptions) {
    const { best, forest, usesModel } = this.derivations(input, k, checkCancelled, options);
    const translations = best.map((top) => this.translationOf(top, forest, input, usesModel));
    return { translations, complete: forest.complete };
  }

  searchSpaceOf(input: Input, checkCancelled: CheckCancelled): SearchSpace {
    const forest = this.plain.forestOf(input, checkCancelled);
    const { root } = forest;
    return {
      forest,
      unproducedWords: (words) => new ForcedDecoder(words, checkCancelled).unproducedWords(root),
      force: (expected) => {
        const decoder = new ForcedDecoder(expected, checkCancelled);
        const found = decoder.derive(root);
        return {
          translation: found && this.translationOf(found, forest, input),
          inForest: { decoder, root },
        };
      },
    };
  }

  /** The best derivations of the k best distinct outputs. */
  derivations(
    input: Input,
    k: number,
    checkCancelled: CheckCancelled,
    options: SearchOptions,
  ): BestDerivations {
    const search = methodOf(options, this.model !== undefined);
    const usesModel = this.model !== undefined && search !== 'exact';
    const builder = search === 'rescore' ? this.direct() : usesModel ? this.estimating().builder : this.plain;
    const forest = builder.forestOf(input, checkCancelled);
    let best: Derivation[];
    if (search === 'rescore') {
      best = this.rerank(
        new KBest(Math.max(k, options.beam ?? defaultRescoredList), checkCancelled).of(forest.root),
        forest.lattice,
        checkCancelled,
      ).slice(0, k);
    } else {
      const root = usesModel
        ? new BeamSearch(this.grammar, this.estimating().nodeSearch, k, options, checkCancelled).run(
            forest.root,
          )
        : forest.root;
      best = new KBest(k, checkCancelled).of(root);
    }
    return { best, forest, usesModel };
  }

  private translationOf(top: Derivation, forest: InputForest, input: Input, usesModel = true): Translation {
    const parsed = forest.lattice ?? this.plain.wordsToParse(input);
    const translation = translationOf(top, forest, parsed, this.grammar, this.scorer);
    if (usesModel) this.model?.addTo(translation);
    return translation;
  }

  /** Sorts a list by its full scores, with the language model (Huang 2006, section 5.2). */
  private rerank(
    list: Derivation[],
    lattice: ScoredLattice | undefined,
    checkCancelled: CheckCancelled,
  ): Derivation[] {
    const scores = new Map<Derivation, number>();
    const ownScore = (part: Derivation) =>
      this.scorer.ownScore(part.step) + sum(lattice?.arcsOf(part) ?? [], ({ score }) => score);
    const scoreOf = (top: Derivation) => {
      const pending = [top];
      for (let next = pending.at(-1); next; next = pending.at(-1)) {
        const unscored = next.children.filter((child) => !scores.has(child));
        if (unscored.length > 0) pending.push(...unscored);
        else
          scores.set(
            pending.pop()!,
            next.children.reduce((sum, child) => sum + scores.get(child)!, ownScore(next)),
          );
      }
      return scores.get(top)!;
    };
    const ranked = list.map((top) => {
      checkCancelled();
      return { top, score: scoreOf(top) + (this.model?.scoreOf(top.text) ?? 0) };
    });
    return ranked.sort((a, b) => b.score - a.score).map(({ top }) => top);
  }
}
