import { getOrCreate } from '../../base/collections';
import type { CheckCancelled } from '../../base/errors';
import { Decoder } from '../decode/decoder';
import type { RuleId } from '../decode/translation';
import { Grammar } from '../grammar/grammar';
import type { Morphology } from '../grammar/morphology/morphology';
import type { Form } from '../grammar/morphology/paradigm';
import type { InflectedWord, ResolvedRule } from '../grammar/morphology/resolved-rule';
import { isInOpenClass } from '../grammar/open-classes';
import type { Rule, SourceItem, TargetItem } from '../grammar/rule';
import type { RuleRef, RuleTable } from '../grammar/rule-table';
import { TableBuilder } from '../grammar/table-builder';
import type { TableData } from '../grammar/table-data';
import { kindOf, symbolOf, Word } from '../grammar/tokens';
import { openClassOf } from '../grammar/word-symbols';
import { InputWords, phrasesOf } from './input-words';

/** A rule as written, with a spelling chosen for each of its inflected words. */
export interface SpelledRule {
  id: RuleId;
  resolved: ResolvedRule;
  /** For each of `resolved.words`, the forms that are spelled so. Undefined where any form will do. */
  forms: (readonly Form[] | undefined)[];
}

type Sides = Pick<Rule, 'shape' | 'root' | 'source' | 'target'>;

const mostSpellings = 500;

/**
 * The rules that could apply to one input, as a plain grammar: without braces, and with a rule for each way to spell
 * their inflected words. What it derives and the real grammar does not, fails only for agreement.
 */
export class RelaxedGrammar {
  readonly decoder: Decoder;
  private readonly morphology: Morphology;
  private readonly input: InputWords;
  private readonly expectedPhrases: Set<string>;
  /** By table and plain rule. Rules that differ only in their braces become one plain rule. */
  private readonly origins: SpelledRule[][][] = [];

  /** Without `expected`, targets keep only their variables, so every derivation puts out nothing. */
  constructor(
    readonly real: Grammar,
    words: readonly string[],
    private readonly expected: readonly string[] | undefined,
    private readonly checkCancelled: CheckCancelled,
  ) {
    this.morphology = real.morphology!;
    this.input = new InputWords(real, words);
    this.expectedPhrases = phrasesOf(expected ?? [], this.morphology.longestForm.words);
    const { start, weights, binarize, treebank, escapes, limits, system, isReversed } = real.settings;
    const tables = real.tables.map((table, at) =>
      table.data.kind === 'rules' ? this.relax(table, at) : table.data,
    );
    this.decoder = new Decoder(
      new Grammar(tables, { start, weights, binarize, treebank, escapes, limits, system, isReversed }),
    );
  }

  /** The written rules that a rule of `decoder` stands for. */
  originsOf(id: RuleId): SpelledRule[] {
    const ref = { table: this.real.tables[id.table], rule: id.rule };
    return this.origins[id.table]?.[id.rule] ?? [{ id, resolved: this.morphology.resolve(ref)!, forms: [] }];
  }

  private relax(table: RuleTable, place: number): TableData {
    const builder = new TableBuilder(table.data.path);
    const numbers = new Map<string, number>();
    const origins: SpelledRule[][] = (this.origins[place] = []);
    const add = (sides: Sides, prob: number) =>
      getOrCreate(numbers, JSON.stringify(sides), () => {
        builder.add({ ...sides, count: 1, prob, features: [], alignment: [] }, 0);
        return origins.push([]) - 1;
      });
    // Which roots and shapes a grammar has decides how it reads a tree, so each keeps a rule that never applies.
    for (const { category, isTree } of table.roots())
      add(
        {
          shape: isTree ? 'tree' : 'string',
          root: category,
          source: [{ kind: 'word', text: '\t' }],
          target: [],
        },
        1,
      );

    const probabilities = this.real.probabilities();
    for (const rule of this.rulesThatFit(table)) {
      this.checkCancelled();
      const [resolved, prob] = [
        this.morphology.resolve({ table, rule }),
        probabilities.probability(table.written, rule),
      ];
      if (!resolved || !(prob > 0)) continue;
      for (const { sides, forms } of this.spellingsOf({ table, rule }, resolved))
        origins[add(sides, prob)].push({ id: { table: place, rule }, resolved, forms });
    }
    return builder.finish();
  }

  private *rulesThatFit(table: RuleTable): Iterable<number> {
    const present = this.input.symbolsIn(table);
    const fits = (token: number) =>
      kindOf(token) !== Word ||
      present.has(symbolOf(token)) ||
      openClassOf(table.data.symbols[symbolOf(token)]);
    for (let rule = 0; rule < table.size; rule++) {
      const end = table.targetStart(rule);
      let at = table.sourceStart(rule);
      while (at < end && fits(table.tokenAt(at))) at++;
      if (at === end) yield rule;
    }
  }

  private spellingsOf({ table, rule }: RuleRef, resolved: ResolvedRule) {
    const { shape, root, source, target, openClass } = table.read(rule);
    const keepsWords = (items: TargetItem[]) =>
      items.filter((item) => this.expected || typeof item === 'number');
    if (openClass) {
      const copied = this.input.words.filter((word) => isInOpenClass(this.real, openClass, word));
      return copied.map((text) => ({
        sides: { shape, root, source: [{ kind: 'word', text }], target: keepsWords([text]) } satisfies Sides,
        forms: [],
      }));
    }
    let choices: SpelledRule['forms'][] = [[]];
    for (const word of resolved.words) {
      const spellings = this.formsBySpelling(word);
      choices = choices
        .flatMap((before) => spellings.map((forms) => [...before, forms]))
        .slice(0, mostSpellings);
    }
    return choices.flatMap((forms) => {
      const wordsAt = (side: InflectedWord['side'], position: number) => {
        const at = resolved.words.findIndex((word) => word.side === side && word.position === position);
        return at < 0 ? undefined : (forms[at] ?? this.morphology.formsOf(resolved.words[at]))[0].words;
      };
      const sides: Sides = {
        shape,
        root,
        source: source.flatMap(
          (item, at) => wordsAt('source', at)?.map((text): SourceItem => ({ kind: 'word', text })) ?? item,
        ),
        target: keepsWords(
          target.flatMap((item, at): readonly TargetItem[] => wordsAt('target', at) ?? [item]),
        ),
      };
      // Only in reverse does a rule apply to no words at all.
      const takesInput = sides.source.some(({ kind }) => kind === 'word' || kind === 'variable');
      return takesInput || this.real.settings.isReversed ? { sides, forms } : [];
    });
  }

  /** The word's forms that the input or the expected words have, whatever values the rule asks for. */
  private formsBySpelling(word: InflectedWord): SpelledRule['forms'] {
    if (this.morphology.formsOf(word).length === 0) return [];
    if (word.side === 'target' && !this.expected) return [undefined];
    const phrases = word.side === 'source' ? this.input.phrases : this.expectedPhrases;
    const found = word.paradigm
      .formsOf(word.stem)
      .filter(({ text, named }) => phrases.has(text) && (named & word.chosen) === word.chosen);
    const spellings = [...new Set(found.map(({ text }) => text))].map((text) =>
      found.filter((form) => form.text === text),
    );
    return spellings.length === 0 && word.side === 'target' ? [undefined] : spellings;
  }
}
