import { lazy } from '../../base/collections';
import { neverCancelled, type CheckCancelled } from '../../base/errors';
import type { Grammar } from '../grammar/grammar';
import type { Weights } from '../grammar/weights';
import type { Input } from '../input/input';
import { LanguageModel } from '../lm/language-model';
import { BeamSearch } from './beam/beam-search';
import { NodeSearch } from './beam/node-search';
import { CompiledTargets } from './beam/compiled-targets';
import { ForestBuilder } from './forest-builder';
import { KBest, type Derivation } from './k-best';
import { ModelFeatures } from './model-features';
import { overflow, Scorer } from './scorer';
import { defaultRescoredList, methodOf, type SearchOptions } from './search';
import { Synthesizer } from './synthesizer';
import { translationOf, type Decoded, type Translation } from './translation';

const hasCopies = ({ derivation }: Translation) => derivation.some((step) => step.kind === 'copy');

function withFiniteScores(translations: Translation[]): Translation[] {
  if (translations.some(({ score }) => !Number.isFinite(score))) throw overflow();
  return translations;
}

/** The three searches. As a `ForestBuilder` it knows nothing of the language model. */
export class Decoder extends ForestBuilder {
  readonly model: ModelFeatures | undefined;
  /** If there is one, it translates in their place. */
  readonly synthesizer: Synthesizer | undefined;

  /** Other weights than the grammar's leave in place all that has been computed from it. */
  constructor(grammar: Grammar, weights?: Weights) {
    super(grammar, new Scorer(grammar, weights));
    const { model, synthesis, escapes } = grammar.settings;
    this.model = model && new ModelFeatures(LanguageModel.of(model, escapes), this.scorer);
    this.synthesizer = synthesis && new Synthesizer(grammar, synthesis, this.scorer, this.model);
  }

  /** Its forests count what the language model makes of each rule's own words. */
  private readonly estimating = lazy(() => {
    const targets = new CompiledTargets(this.model!, this.scorer);
    const scorer = new Scorer(this.grammar, this.scorer.weights, targets);
    return { nodeSearch: new NodeSearch(targets), builder: new ForestBuilder(this.grammar, scorer) };
  });

  /** Huang's direct model: the length bonus comes in with the language model, when the list is reranked. */
  private readonly direct = lazy(() => {
    const weights = new Map([...this.scorer.weights, [this.scorer.added.length.name, 0]]);
    return new ForestBuilder(this.grammar, new Scorer(this.grammar, weights));
  });

  translate(
    input: Input,
    k = 1,
    checkCancelled: CheckCancelled = neverCancelled,
    options: SearchOptions = {},
  ): Decoded {
    input = this.withoutAnnotation(input);
    if (this.synthesizer && input.words.length > 0) {
      const plain = { ...input, words: this.wordsToParse(input) };
      const translations = withFiniteScores(this.synthesizer.translate(plain, k, checkCancelled, options));
      return { words: plain.words, complete: !hasCopies(translations[0]), translations };
    }
    const { best, complete, usesModel } = this.search(input, k, checkCancelled, options);
    const translations = withFiniteScores(best.map((top) => this.translationOf(top, complete, usesModel)));
    return {
      words: this.wordsToParse(input),
      complete: complete && !hasCopies(translations[0]),
      translations,
    };
  }

  /** The k best distinct outputs, before they are spelled out as translations. */
  search(
    input: Input,
    k: number,
    checkCancelled: CheckCancelled,
    options: SearchOptions,
  ): { best: Derivation[]; complete: boolean; usesModel: boolean } {
    const search = methodOf(options, this.model !== undefined);
    const usesModel = this.model !== undefined && search !== 'exact';
    const builder = search === 'rescore' ? this.direct() : usesModel ? this.estimating().builder : this;
    const forest = builder.forestOf(input, checkCancelled);
    let best: Derivation[];
    if (search === 'rescore') {
      best = this.rerank(
        new KBest(Math.max(k, options.beam ?? defaultRescoredList), checkCancelled).of(forest.root),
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
    return { best, complete: forest.complete, usesModel };
  }

  translationOf(top: Derivation, complete: boolean, usesModel = true): Translation {
    const translation = translationOf(top, complete, this.grammar, this.scorer);
    if (usesModel) this.model?.addTo(translation);
    return translation;
  }

  /** Huang 2006, section 5.2. */
  private rerank(list: Derivation[], checkCancelled: CheckCancelled): Derivation[] {
    const scores = new Map<Derivation, number>();
    const scoreOf = (top: Derivation) => {
      const pending = [top];
      for (let next = pending.at(-1); next; next = pending.at(-1)) {
        const unscored = next.children.filter((child) => !scores.has(child));
        if (unscored.length > 0) pending.push(...unscored);
        else
          scores.set(
            pending.pop()!,
            next.children.reduce((sum, child) => sum + scores.get(child)!, this.scorer.ownScore(next.step)),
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
