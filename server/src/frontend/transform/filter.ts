import { append } from '../../base/collections';
import { Decoder } from '../../engine/decode/decoder';
import { SourceForms } from '../../engine/decode/source-forms';
import { copiesClass } from '../../engine/grammar/side-words';
import { stemSymbol } from '../../engine/grammar/word-symbols';
import { formats } from '../formats/formats';
import type { Grammar } from '../../engine/grammar/grammar';
import type { Features } from '../../engine/grammar/rule';
import type { RuleRef, RuleTable } from '../../engine/grammar/rule-table';
import type { Input } from '../../engine/input/input';
import { asOneInput } from '../../engine/text/text-input';
import type { Project } from '../project/project';
import { Applicable } from './applicable';

/** Zhou 2008, eq. 11: the feature of a rule's variable, by its place from the left, from 0. */
export const purityName = (variable: number) => `purity${variable + 1}`;

export function purityOf(features: Features, variable: number): number | undefined {
  const wanted = purityName(variable);
  return features.find(([name]) => name === wanted)?.[1];
}

/** Narrows down a grammar's rules, step by step. */
export class RuleFilter {
  private readonly decoder: Decoder;
  private readonly kept: Map<RuleTable, Uint8Array>;

  constructor(
    private readonly project: Project,
    private readonly grammar: Grammar,
  ) {
    this.decoder = new Decoder(grammar);
    this.kept = new Map(grammar.tables.map((table) => [table, new Uint8Array(table.size).fill(1)]));
  }

  readonly keeps = ({ table, rule }: RuleRef): boolean => this.kept.get(table)![rule] === 1;

  get size(): number {
    let size = 0;
    for (const [table, kept] of this.kept)
      if (table.data.kind !== 'glue') size += kept.reduce((all, one) => all + one, 0);
    return size;
  }

  async keepApplicable(inputs: AsyncIterable<Input>): Promise<void> {
    const applicable = this.grammar.tables.map(
      (table) => new Applicable(table, SourceForms.of(this.grammar, table)),
    );
    const inputWords = copiesClass(this.grammar, 'unknown') ? new Set<string>() : undefined;
    for await (const whole of inputs) {
      const input = asOneInput(this.decoder.sentencesOf(whole));
      const tree = this.decoder.treeToMatch(input);
      const lattice = tree ? undefined : this.decoder.latticeToParse(input);
      if (inputWords)
        for (const word of tree?.words ?? lattice!.into.flat().map((arc) => arc.word)) inputWords.add(word);
      for (const one of applicable) {
        if (tree) one.addTree(tree);
        else one.addLattice(lattice!);
      }
    }
    this.grammar.tables.forEach((table, at) =>
      this.narrow(table, (rule) => applicable[at].marked[rule] === 1),
    );
    if (inputWords) this.keepKnown(inputWords);
    if (this.project.root.format === 'xrs') this.keepATreeRule();
  }

  /** Keeps a rule for each of these words that has one, since `copy unknown` would otherwise take the word. */
  private keepKnown(words: ReadonlySet<string>): void {
    const { tables, morphology } = this.grammar;
    const wordsBySymbol = new Map<string, string[]>();
    for (const word of words)
      for (const { symbol } of [{ symbol: word }, ...morphology!.analyse(word)])
        append(wordsBySymbol, symbol, word);
    const known = new Set<string>();
    for (const wasKept of [1, 0]) {
      for (const table of tables) {
        const kept = this.kept.get(table)!;
        for (let rule = 0; rule < table.size; rule++) {
          if (kept[rule] !== wasKept) continue;
          const { source, agreement } = table.read(rule);
          const inSource = source.flatMap(({ kind, text }, at) => {
            const form = agreement?.sourceForms[at];
            return kind === 'word'
              ? (wordsBySymbol.get(form ? stemSymbol(text, form.paradigm) : text) ?? [])
              : [];
          });
          if (inSource.some((word) => !known.has(word))) kept[rule] = 1;
          for (const word of inSource) known.add(word);
        }
      }
    }
  }

  /** Keeps at least one tree rule, since a grammar without any would read trees as sentences. */
  private keepATreeRule(): void {
    const treeRules = this.grammar.tables.flatMap((table) =>
      table
        .roots()
        .flatMap(({ isTree, prefix }) => (isTree ? { table, rules: table.sources.members(prefix) } : [])),
    );
    if (
      treeRules.length === 0 ||
      treeRules.some(({ table, rules }) => rules.some((rule) => this.keeps({ table, rule })))
    )
      return;
    this.kept.get(treeRules[0].table)![treeRules[0].rules[0]] = 1;
  }

  /** The counts of a rule's copies add. */
  keepFrequent(least: number): void {
    for (const table of this.grammar.tables)
      this.narrow(table, (rule) => this.grammar.probabilities().claim(table, rule).count >= least);
  }

  /** Pruning by Zhou's prior. A variable that states no purity passes. False if none states one. */
  keepPure(least: number): boolean {
    let isStated = false;
    for (const table of this.grammar.tables) {
      for (let rule = 0; rule < table.size; rule++) {
        const features = table.features(rule);
        const purities = table.variables(rule).flatMap((_, variable) => purityOf(features, variable) ?? []);
        isStated ||= purities.length > 0;
        if (purities.some((purity) => purity < least)) this.kept.get(table)![rule] = 0;
      }
    }
    return isStated;
  }

  /** The best rules for each source side with its braces; copies of a rule take one place. False if nothing ranked any of them. */
  keepTop(most: number): boolean {
    const { tables } = this.grammar;
    const { copies } = this.grammar.probabilities();
    const seen = new Map(tables.map((table) => [table, new Uint8Array(table.size)]));
    let [wasCut, wasRanked] = [false, false];
    for (const home of tables) {
      for (let first = 0; first < home.size; first++) {
        if (seen.get(home)![first] || !this.keeps({ table: home, rule: first })) continue;
        const read = home.read(first);
        const braces = this.sourceBraces({ table: home, rule: first });
        const rivals = tables
          .flatMap((table) => Array.from(table.withSourceOf(read).toSorted(), (rule) => ({ table, rule })))
          .filter((ref) => this.keeps(ref) && this.sourceBraces(ref) === braces);
        for (const { table, rule } of rivals) seen.get(table)![rule] = 1;
        if (rivals.length <= most) continue;
        const ranked = rivals.map((ref) => ({
          ref,
          score: this.decoder.scorer.score(ref.table, ref.rule),
          stated: this.statedLogProbability(ref),
        }));
        ranked.sort((a, b) => b.score - a.score || b.stated - a.stated);
        wasCut = true;
        wasRanked ||= ranked.some(
          ({ score, stated }) => score !== ranked[0].score || stated !== ranked[0].stated,
        );
        const places = new Set<unknown>();
        for (const { ref } of ranked) {
          const identity = copies.of(ref.table, ref.rule) ?? ref;
          if (places.size < most) places.add(identity);
          if (!places.has(identity)) this.kept.get(ref.table)![ref.rule] = 0;
        }
      }
    }
    return wasRanked || !wasCut;
  }

  /** `DT{m}(the)` and `DT{f}(the)` serve different derivations, so neither may push out the other. */
  private sourceBraces({ table, rule }: RuleRef): string | undefined {
    const { morphology } = this.grammar;
    if (!morphology) return undefined;
    const none = { root: [], variables: [], sourceForms: [] };
    return morphology.keyOf({ ...(table.agreement(rule) ?? none), targetForms: [] });
  }

  /** ln P(target | source) as the table gives it, which breaks ties. */
  private statedLogProbability({ table, rule }: RuleRef): number {
    const format = formats[this.project.file(table.data.path)!.format];
    const features = table.features(rule);
    const dense = features.filter(([name]) => format.isDense?.(name)).length;
    return features.find(([name]) => format.meaningOf?.(name, dense)?.given === 'source')?.[1] ?? 0;
  }

  private narrow(table: RuleTable, keeps: (rule: number) => boolean): void {
    const kept = this.kept.get(table)!;
    for (let rule = 0; rule < table.size; rule++) if (kept[rule] && !keeps(rule)) kept[rule] = 0;
  }
}
