import { lazy } from '../../base/collections';
import { neverCancelled, UserError, type CheckCancelled } from '../../base/errors';
import type { Grammar } from '../grammar/grammar';
import { reversedGrammar } from '../grammar/reversed';
import type { Weights } from '../grammar/weights';
import type { Input } from '../input/input';
import type { Tree } from '../input/tree';
import { LanguageModel } from '../lm/language-model';
import { ForestBuilder } from './forest-builder';
import { ForestSearch, type BestDerivations } from './forest-search';
import { ModelFeatures } from './model-features';
import { overflow, Scorer } from './scorer';
import type { SearchOptions } from './search';
import { Synthesizer } from './synthesizer';
import { TextTranslator } from './text-translator';
import type { Decoded } from './translation';
import type { SearchSpace, Translator } from './translator';

/**
 * The engine's entry point: translates inputs with one grammar, by the `Translator` that the grammar calls for. The
 * forests that it builds as a `ForestBuilder` leave out the language model.
 */
export class Decoder extends ForestBuilder {
  readonly model: ModelFeatures | undefined;
  readonly translator: Translator;
  /** Set if the grammar says `text`. */
  readonly text: TextTranslator | undefined;
  private readonly forestSearch: ForestSearch;

  /** `weights` replace the grammar's own, without the cost of building its indexes and probabilities again. */
  constructor(grammar: Grammar, weights?: Weights) {
    super(grammar, new Scorer(grammar, weights));
    const { model, synthesis, escapes, text } = grammar.settings;
    this.model = model && new ModelFeatures(LanguageModel.of(model, escapes), this.scorer);
    this.forestSearch = new ForestSearch(this, this.model);
    this.translator = synthesis ? new Synthesizer(this, synthesis, this.model) : this.forestSearch;
    this.text = text && new TextTranslator(grammar, text);
  }

  /** Translates by the rules' target sides. Throws a `UserError` if the grammar cannot be reversed. */
  readonly reversed = lazy((): Decoder => new Decoder(reversedGrammar(this.grammar), this.scorer.weights));

  /** If the grammar says `text`, the input is ordinary text, and so are the translations. */
  translate(
    input: Input,
    k = 1,
    checkCancelled: CheckCancelled = neverCancelled,
    options: SearchOptions = {},
  ): Decoded {
    if (input.tree && this.grammar.settings.isReversed)
      throw new UserError(
        "In reverse the input must be a sentence, not a tree: the rules' targets are only words.",
      );
    const { text } = this;
    if (!text) return this.translateWords(input, k, checkCancelled, options);
    return text.translate(text.sentencesOf(this.withoutAnnotation(input)), k, (sentence, length) =>
      this.translateWords(sentence, length, checkCancelled, options),
    );
  }

  /** The input in the grammar's words, as `translateWords` and `forestOf` take it: one part for each sentence of ordinary text. */
  sentencesOf(input: Input): Input[] {
    return this.text?.sentencesOf(this.withoutAnnotation(input)).map((sentence) => sentence.input) ?? [input];
  }

  translateWords(
    input: Input,
    k = 1,
    checkCancelled: CheckCancelled = neverCancelled,
    options: SearchOptions = {},
  ): Decoded {
    input = this.withoutAnnotation(input);
    const { translations, complete } = this.translatorOf(input).translate(input, k, checkCancelled, options);
    if (translations.some(({ score }) => !Number.isFinite(score))) throw overflow();
    const hasCopies = translations[0].derivation.some((step) => step.kind === 'copy');
    return { words: translations[0].inputWords, complete: complete && !hasCopies, translations };
  }

  override treeToMatch(input: Input): Tree | undefined {
    return this.translator.matchesTrees ? super.treeToMatch(input) : undefined;
  }

  searchSpaceOf(input: Input, checkCancelled: CheckCancelled): SearchSpace {
    return this.translatorOf(this.withoutAnnotation(input)).searchSpaceOf(input, checkCancelled);
  }

  /**
   * For tuning, which needs long lists: derivations in the forest, without the cost of making `Translation`s. The input
   * is in the grammar's words.
   */
  search(input: Input, k: number, checkCancelled: CheckCancelled, options: SearchOptions): BestDerivations {
    return this.forestSearch.derivations(input, k, checkCancelled, options);
  }

  /** An empty input has the empty translation under any grammar, and its forest holds just that. */
  private translatorOf({ words }: Input): Translator {
    return words.length === 0 ? this.forestSearch : this.translator;
  }
}
