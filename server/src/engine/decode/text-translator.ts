import { lazy } from '../../base/collections';
import type { Grammar } from '../grammar/grammar';
import type { Input } from '../input/input';
import { finishedText } from '../text/finish';
import type { Languages } from '../text/languages';
import { Lexicon } from '../text/lexicon';
import { readText, type Sentence } from '../text/text-input';
import { bestCombinations, joinSentences } from './join-sentences';
import { outputWords, type Decoded, type Translation } from './translation';

/** Gives the k best translations of an input that is in the grammar's words. */
export type TranslateWords = (input: Input, k: number) => Decoded;

/** How often a k-best list is made twice as long, because some of its entries are the same as text. */
const mostLengthenings = 3;

/** Takes and gives ordinary text, for a grammar that says `text`. */
export class TextTranslator {
  readonly sourceWords = lazy(() => new Lexicon(this.grammar, 'source', this.languages.source));
  readonly targetWords = lazy(() => new Lexicon(this.grammar, 'target', this.languages.target));

  constructor(
    private readonly grammar: Grammar,
    readonly languages: Languages,
  ) {}

  sentencesOf(input: Input): Sentence[] {
    return readText(input, this.sourceWords());
  }

  /** The text for the output words of each sentence. */
  textOf(sentences: readonly Sentence[], outputs: readonly (readonly string[])[]): string {
    const parts = sentences.map(({ typography }, at) => ({ typography, words: outputs[at] }));
    return finishedText(parts, this.languages.target);
  }

  /** One translation of the whole from one of each sentence. */
  finish(sentences: readonly Sentence[], parts: readonly Translation[]): Translation {
    const outputs = parts.map((part, at) => withCopiesAsTyped(part, sentences[at]));
    return { ...joinSentences(parts), text: this.textOf(sentences, outputs), words: outputs.flat() };
  }

  translate(sentences: readonly Sentence[], k: number, translateWords: TranslateWords): Decoded {
    const results = sentences.map((sentence) => this.distinctAsText(sentence, k, translateWords));
    const lists = results.map(({ translations }) => translations);
    const finished = bestCombinations(lists, k).map((parts) => this.finish(sentences, parts));
    const translations = distinctBy(finished, ({ text }) => text);
    const complete = results.every((result) => result.complete);
    return { words: translations[0].inputWords, complete, translations };
  }

  /** `der Hund` and `Der Hund` are two outputs, but one text. */
  private distinctAsText(sentence: Sentence, k: number, translateWords: TranslateWords): Decoded {
    if (k === 1) return translateWords(sentence.input, k);
    for (let lengthenings = 0; ; lengthenings++) {
      const length = k * 2 ** lengthenings;
      const decoded = translateWords(sentence.input, length);
      const distinct = distinctBy(decoded.translations, (one) => this.textOf([sentence], [outputWords(one)]));
      if (distinct.length >= k || decoded.translations.length < length || lengthenings === mostLengthenings)
        return { ...decoded, translations: distinct.slice(0, k) };
    }
  }
}

/** The output words. A tree's word may have been put in lower case for the rules, and then have been copied. */
function withCopiesAsTyped(translation: Translation, { input, spellings }: Sentence): string[] {
  const words = outputWords(translation);
  if (!spellings) return words;
  const markers = (translation.inputWords.length - input.words.length) / 2;
  for (const { kind, start, children, text } of translation.derivation) {
    const at = kind === 'copy' && children.length === 0 ? words.indexOf(text) : -1;
    if (at >= 0 && text === input.words[start - markers]) words[at] = spellings[start - markers];
  }
  return words;
}

function distinctBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}
