import type { CheckCancelled } from '../../base/errors';
import { splitWords } from '../../base/text';
import type { Decoder } from '../decode/decoder';
import type { TextTranslator } from '../decode/text-translator';
import { outputWords, type Decoded, type Translation } from '../decode/translation';
import { isWordOf } from '../grammar/side-words';
import type { Input } from '../input/input';
import { mapWords } from '../input/tree';
import { withoutCapital } from '../text/first-word';
import { sentencesIn, textOf } from '../text/sentences';
import { pathsOf, targetLattice } from '../text/target-words';
import { capitalisedByPlace, type Sentence } from '../text/text-input';
import { shortestPath } from '../text/text-lattice';
import { explainWords } from './explain-words';
import type { Explanation } from './explanation';
import { outscored } from './outscored';

/** How many ways to cut the expected text into words are forced. */
const mostReadings = 16;

const textOfBest = ({ translations }: Decoded) => translations[0].text;

/** Explains an input of a grammar that says `text`, by way of the words of its first sentence that goes wrong. */
export class TextExplainer {
  constructor(
    private readonly decoder: Decoder,
    private readonly text: TextTranslator,
    private readonly checkCancelled: CheckCancelled,
  ) {}

  explain(input: Input, written: string | undefined): Explanation {
    const { decoder, text } = this;
    const expected = written === undefined ? undefined : splitWords(written).join(' ');
    const sentences = text.sentencesOf(decoder.withoutAnnotation(input));
    const results = sentences.map((sentence) =>
      text.translate([sentence], 1, (words, k) => decoder.translateWords(words, k, this.checkCancelled)),
    );
    const parts = results.map(({ translations }) => translations[0]);
    const best = text.finish(sentences, parts);
    if (results.every(({ complete }) => complete) && (expected ?? best.text) === best.text) {
      const isTree = decoder.treeToMatch(input) !== undefined;
      return { verdict: 'ok', words: best.inputWords, isTree, complete: true, best };
    }
    const { at, wanted, isMerged = false } = this.firstWrong(results, expected);
    const explanation = this.explainSentence(sentences[at], results[at], wanted);
    if (sentences.length === 1) return explanation;
    const sentence = {
      number: at + 1,
      input: sentences[at].typed,
      expected: wanted,
      wholeTranslation: best.text,
      isMerged,
    };
    return { ...explanation, sentence };
  }

  /** The place of the first sentence that is partial or not as expected, and its part of the expected text. */
  private firstWrong(
    results: Decoded[],
    expected: string | undefined,
  ): { at: number; wanted?: string; isMerged?: boolean } {
    if (expected === undefined) return { at: results.findIndex(({ complete }) => !complete) };
    let [first, last, rest] = [0, results.length - 1, expected];
    for (; first < last && results[first].complete && rest.startsWith(textOfBest(results[first])); first++)
      rest = rest.slice(textOfBest(results[first]).length).trimStart();
    for (; first < last && rest.endsWith(textOfBest(results[last])); last--)
      rest = rest.slice(0, rest.length - textOfBest(results[last]).length).trimEnd();
    if (first === last) return { at: first, wanted: rest };
    const wanted = sentencesIn(rest, this.text.targetWords());
    return { at: first, wanted: textOf(wanted[0]), isMerged: wanted.length <= last - first };
  }

  private explainSentence(sentence: Sentence, decoded: Decoded, expected: string | undefined): Explanation {
    const { decoder, text, checkCancelled } = this;
    const { complete, translations } = decoded;
    const [best] = translations;
    const input = this.wordsParsed(sentence, best, expected);
    const isAsExpected = expected === best.text;
    const forced = expected === undefined || isAsExpected ? undefined : this.force(sentence, expected);
    const facts = { words: input.words, isTree: decoder.treeToMatch(input) !== undefined, complete, best };
    const finished = forced?.translations.map((translation) => text.finish([sentence], [translation])) ?? [];
    const found = finished.find((translation) => translation.text === expected);
    if (found) return { ...outscored(best, found, decoder.translator), ...facts };
    if (finished.length > 0)
      return {
        verdict: 'unreachable',
        shortfalls: [],
        unproducedWords: [],
        writtenAs: finished[0].text,
        ...facts,
      };

    const expectedWords = isAsExpected ? outputWords(best) : forced?.words;
    const explanation = explainWords(decoder, input, expectedWords, checkCancelled);
    if (explanation.verdict === 'outscored') {
      const expectedText = text.finish([sentence], [explanation.expected]);
      return { ...explanation, best: text.finish([sentence], [explanation.best]), expected: expectedText };
    }
    return { ...explanation, best };
  }

  /**
   * The words that the best translation parsed. An unknown first word loses its capital, which a new rule must not
   * have, unless the expected text shows it to be a name.
   */
  private wordsParsed({ input }: Sentence, { inputWords }: Translation, expected = ''): Input {
    const parsed = input.lattice ? { words: inputWords } : input;
    const lexicon = this.text.sourceWords();
    const first = capitalisedByPlace(parsed);
    if (first === undefined || lexicon.knows(first) || expected.includes(first)) return parsed;
    const lower = (word: string) =>
      word === first ? withoutCapital(word, parsed.words, lexicon.language) : word;
    return { ...parsed, words: parsed.words.map(lower), tree: parsed.tree && mapWords(parsed.tree, lower) };
  }

  /** The complete derivations of the expected text's words, best first, and the likeliest way to cut it into words. */
  private force({ input }: Sentence, expected: string): { translations: Translation[]; words: string[] } {
    const lattice = targetLattice(expected, this.text.targetWords(), input.words);
    const space = this.decoder.searchSpaceOf(input, this.checkCancelled);
    const unproduced = new Set(space.unproducedWords(lattice.arcs.map(({ word }) => word)));
    const readings =
      space.forest?.complete === false
        ? []
        : pathsOf(lattice, ({ word }) => !unproduced.has(word), mostReadings);
    const translations = readings.flatMap((words) => space.force(words).translation ?? []);
    // Agreement may have taken a word out of the forest. It is still likelier than one that no rule has.
    const { grammar } = this.decoder;
    const costIfUnproduced = (word: string) =>
      grammar.morphology && isWordOf(grammar, 'target', word) ? 2 : 1_000;
    const likeliest = shortestPath(lattice, ({ word }) =>
      unproduced.has(word) ? costIfUnproduced(word) : 1,
    );
    return {
      translations: translations.sort((a, b) => b.score - a.score),
      words: likeliest.map(({ word }) => word),
    };
  }
}
