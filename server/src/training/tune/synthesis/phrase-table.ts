import { getOrCreate } from '../../../base/collections';
import { cohesivePhrases } from '../../extract/cohesive-phrases';
import { asExample, type SentencePair } from '../../extract/pair';
import { anyPhraseLabel } from '../../../engine/grammar/rule';
import type { SynthesisSettings } from '../../../engine/grammar/synthesis-data';
import type { Input } from '../../../engine/input/input';
import { printExample } from '../../../frontend/xrs/examples';
import { printAttributes, printWords } from '../../../frontend/xrs/print';
import { copyOf, likeliest, type Option, type TargetPhrase } from '../../../engine/synthesis/option';
import { treeFeatures } from '../../../engine/synthesis/phrase-attributes';

/** The features of a phrase pair that training gives a weight. All but `once` are built in. */
export const pairFeatures = [
  'logforward',
  'logbackward',
  'logprob',
  'once',
  'words',
  'rules',
  'unknown',
] as const;

export interface CountedOption extends Option {
  /** Those of `pairFeatures`. */
  values: number[];
  /** Where it stands in the translation of the pair that is being learned from, if that pair gives it. */
  place?: number;
}

interface SideCount {
  count: number;
}

interface Entry {
  count: number;
  source: SideCount;
  target: SideCount;
  /** The trees that its target was seen with, the most frequent first. */
  trees: { key: string; phrase: TargetPhrase; count: number }[];
  example: SentencePair;
}

interface Occurrence {
  entry: Entry;
  start: number;
  place: number;
}

/** The phrase pairs of a corpus, in memory, since training looks them up again and again. */
export class PhraseTable {
  size = 0;
  private total = 0;
  private readonly sources = new Map<string, SideCount & { entries: Map<string, Entry> }>();
  private readonly targets = new Map<string, SideCount>();
  private readonly occurrences = new Map<SentencePair, Occurrence[]>();

  constructor(
    private readonly settings: Pick<SynthesisSettings, 'size' | 'filter'> & { siblings: boolean },
  ) {}

  add(pair: SentencePair): void {
    const found = cohesivePhrases(pair, this.settings.size, this.settings.siblings).map((one): Occurrence => {
      const { phrase } = one;
      const sourceText = pair.source.words.slice(one.source.start, one.source.end).join(' ');
      const source = getOrCreate(this.sources, sourceText, () => ({ count: 0, entries: new Map() }));
      const entry = getOrCreate(source.entries, phrase.words.join(' '), (text) => {
        this.size++;
        return {
          count: 0,
          source,
          target: getOrCreate(this.targets, text, () => ({ count: 0 })),
          trees: [],
          example: pair,
        };
      });
      const key = [...phrase.tags, ...phrase.heads].join(' ');
      let tree = entry.trees.find((other) => other.key === key);
      if (!tree) {
        tree = { key, phrase, count: 0 };
        entry.trees.push(tree);
      }
      tree.count++;
      entry.trees.sort((a, b) => b.count - a.count);
      if (pair.target.words.length < entry.example.target.words.length) entry.example = pair;
      return { entry, start: one.source.start, place: one.target.start };
    });
    this.occurrences.set(pair, found);
    this.recount(found, 1);
  }

  private recount(occurrences: readonly Occurrence[], change: number): void {
    for (const { entry } of occurrences)
      for (const counted of [entry, entry.source, entry.target]) counted.count += change;
    this.total += change * occurrences.length;
  }

  /**
   * The options as a grammar of these phrase pairs would give them. `heldOut` is the pair that the input belongs to. Its
   * own counts are left out, or training would learn to trust long phrases that no new sentence will have.
   */
  optionsFor(
    { words, dependencies }: Input,
    weights: readonly number[],
    heldOut?: SentencePair,
  ): CountedOption[] {
    const own = (heldOut && this.occurrences.get(heldOut)) ?? [];
    const optionOf = (phrase: TargetPhrase, start: number, end: number, values: number[]) => {
      const score = values.reduce((sum, value, at) => sum + value * weights[at], 0);
      const { words, tags, heads, head } = phrase;
      return { words, tags, heads, head, start, end, values, score, place: undefined } as CountedOption;
    };
    this.recount(own, -1);
    const options: CountedOption[] = [];
    for (let start = 0; start < words.length; start++) {
      for (let end = start + 1; end <= Math.min(words.length, start + this.settings.size); end++) {
        const entries = this.sources.get(words.slice(start, end).join(' '))?.entries.values() ?? [];
        const seen = [...entries].filter(({ count }) => count > 0);
        const found = likeliest(
          seen,
          ({ count }) => count,
          this.settings.filter,
          (entry) => {
            const { count, source, target, trees } = entry;
            const shares = [source.count, target.count, this.total].map((whole) => Math.log(count / whole));
            const { phrase } = trees[0];
            const option = optionOf(
              phrase,
              start,
              end,
              shares.concat(Number(count === 1), phrase.words.length, 1, 0),
            );
            option.place = own.find((one) => one.entry === entry && one.start === start)?.place;
            return option;
          },
        );
        if (found.length === 0 && end === start + 1)
          found.push(
            optionOf(copyOf(words[start], dependencies?.tags[start]), start, end, [0, 0, 0, 0, 1, 0, 1]),
          );
        options.push(...found);
      }
    }
    this.recount(own, 1);
    return options;
  }

  /** As `.xrs`, by source, and the most frequent first. */
  *lines(withExamples: boolean): Iterable<string> {
    for (const source of [...this.sources.keys()].sort()) {
      for (const { count, trees, example } of this.sources.get(source)!.entries.values()) {
        const { phrase } = trees[0];
        const features = treeFeatures(phrase);
        if (count === 1) features.push(['once', 1]);
        const from = withExamples ? asExample(example) : '';
        const sides = `${anyPhraseLabel} ::= ${printWords(source.split(' '))} -> ${printWords(phrase.words)}`;
        yield sides + printAttributes({ count, features }) + printExample(from);
      }
    }
  }

  /** Puts each source's translations in the order in which they are written, since that order breaks ties. */
  finish(): void {
    for (const source of this.sources.values())
      source.entries = new Map([...source.entries].sort(([, a], [, b]) => b.count - a.count));
  }
}
