import { getOrCreate } from '../../base/collections';
import { UserError } from '../../base/errors';
import { IntList } from '../../base/growable';
import { Grammar } from './grammar';
import { swapped } from './languages';
import type { Agreement } from './rule';
import { RuleDetails } from './rule-details';
import type { RuleTable } from './rule-table';
import { TableBuilder } from './table-builder';
import type { TableData } from './table-data';
import { closeToken, Flat, kindOf, symbolOf, token, Variable, Word } from './tokens';
import { isPlainWord } from './word-symbols';

const grammars = new WeakMap<Grammar, Grammar>();
const tables = new WeakMap<RuleTable, TableData>();

export function whyNotReversible({ settings: { synthesis, system } }: Grammar): string | undefined {
  if (synthesis) return 'A synthesis model cannot translate in reverse: it is trained for one direction.';
  return (
    system &&
    `A ${system.name} configuration cannot translate in reverse: its search is set up for one direction. ` +
      'Use its rule table by itself, or import that into an .xrs grammar.'
  );
}

/**
 * The grammar that parses by the rules' target sides and puts out their source words. Its tables and rules have the
 * numbers of those as written, so a derivation names the same rules in both.
 */
export function reversedGrammar(grammar: Grammar): Grammar {
  const obstacle = whyNotReversible(grammar);
  if (obstacle) throw new UserError(obstacle);
  return getOrCreate(grammars, grammar, () => {
    const { text } = grammar.settings;
    return new Grammar(
      grammar.tables.map((table) => getOrCreate(tables, table, () => new TableReverser(table).finish())),
      {
        ...grammar.settings,
        isReversed: true,
        text: text && swapped(text),
        model: undefined,
        limits: undefined,
      },
    );
  });
}

/** Makes a string rule of each rule, with the sides swapped. It works on tokens, since tables may be very large. */
class TableReverser {
  private readonly builder: TableBuilder;
  /** By the symbol of a quoted word that is several words of the input, or none: their tokens. */
  private readonly phrases = new Map<number, number[]>();
  private readonly agreements: Agreement[] = [];
  private readonly agreementPlaces = new IntList();
  /** By a rule's braces and then its layout: the place in `agreements`. Most rules of a lexicon share both. */
  private readonly knownPlaces = new Map<Agreement, Map<string, number>>();
  private readonly details = new RuleDetails();

  // The layout of the rule in hand. Positions are those of `Rule.source` and `Rule.target`, as written.
  /** The positions of the source's words and variables. */
  private readonly leaves = new IntList();
  /** The tokens of the source's variables. */
  private readonly variables = new IntList();
  /** For each item of the new source, its position in the target. */
  private readonly origins = new IntList();
  /** For each new variable, its number as written. */
  private readonly order = new IntList();
  /** For each word of the target, how many words of the new source come before it; and last, how many there are. */
  private readonly wordStarts = new IntList();

  constructor(private readonly table: RuleTable) {
    const { path, kind, symbols } = table.data;
    const { vocabulary } = (this.builder = new TableBuilder(path, kind));
    for (const symbol of symbols) vocabulary.intern(symbol);
    symbols.forEach((symbol, number) => {
      if ((symbol !== '' && !symbol.includes(' ')) || !isPlainWord(symbol)) return;
      const words = symbol.split(' ').filter((word) => word !== '');
      const tokens = words.map((word) => token(Word, vocabulary.intern(word)));
      this.phrases.set(number, tokens);
    });
  }

  finish(): TableData {
    const { table, builder } = this;
    const { data } = table;
    for (let rule = 0; rule < table.size; rule++) {
      this.findLeaves(rule);
      this.addSource(rule);
      const targetStart = builder.tokens.length;
      this.addTarget(rule);
      this.addDetails(rule);
      builder.endRule(targetStart, data.lines[rule]);
      if (table.hasAgreement) this.agreementPlaces.push(this.placeOf(table.agreement(rule)));
    }
    const agreements = data.agreements && { distinct: this.agreements, places: this.agreementPlaces.view() };
    return { ...builder.finish(), names: data.names, probs: data.probs, agreements, written: data };
  }

  private findLeaves(rule: number): void {
    const { table, leaves, variables } = this;
    leaves.length = variables.length = 0;
    const start = table.sourceStart(rule) + 1;
    for (let at = start; at < table.targetStart(rule); at++) {
      const kind = kindOf(table.tokenAt(at));
      if (kind === Word || kind === Variable) leaves.push(at - start);
      if (kind === Variable) variables.push(table.tokenAt(at));
    }
  }

  private addSource(rule: number): void {
    const { table, origins, order, wordStarts } = this;
    const { tokens } = this.builder;
    origins.length = order.length = wordStarts.length = 0;
    tokens.push(token(Flat, table.rootSymbol(rule)));
    for (let position = 0; position < table.targetLength(rule); position++) {
      const item = table.tokenAt(table.targetStart(rule) + position);
      const isVariable = kindOf(item) === Variable;
      if (isVariable) order.push(symbolOf(item));
      else wordStarts.push(origins.length - order.length);
      const items = isVariable
        ? [this.variables.values[symbolOf(item)]]
        : (this.phrases.get(symbolOf(item)) ?? [item]);
      for (const one of items) {
        tokens.push(one);
        origins.push(position);
      }
    }
    wordStarts.push(origins.length - order.length);
    tokens.push(closeToken);
  }

  private addTarget(rule: number): void {
    const { table, leaves, order } = this;
    for (let leaf = 0, variable = 0; leaf < leaves.length; leaf++) {
      const item = table.tokenAt(table.sourceStart(rule) + 1 + leaves.values[leaf]);
      this.builder.tokens.push(
        kindOf(item) === Word ? item : token(Variable, order.values.indexOf(variable++)),
      );
    }
  }

  private addDetails(rule: number): void {
    const { counts, featureNames, featureValues, links } = this.details.read(this.table.data, rule);
    const { details } = this.builder;
    const { wordStarts } = this;
    details.counts.set(counts);
    for (let at = 0; at < featureNames.length; at++)
      details.addFeature(featureNames.values[at], featureValues.values[at]);
    for (let at = 0; at < links.length; at += 2) {
      const target = links.values[at + 1];
      if (target + 1 >= wordStarts.length) continue;
      for (let word = wordStarts.values[target]; word < wordStarts.values[target + 1]; word++)
        details.addLink(word, links.values[at]);
    }
  }

  private placeOf(written: Agreement | undefined): number {
    if (!written) return -1;
    const [order, origins, leaves] = [this.order, this.origins, this.leaves].map(numbersIn);
    const byLayout = getOrCreate(this.knownPlaces, written, () => new Map());
    return getOrCreate(byLayout, `${order} ${origins} ${leaves}`, () => {
      this.agreements.push({
        root: written.root,
        variables: order.map((variable) => written.variables[variable] ?? []),
        sourceForms: origins.map((position) => written.targetForms[position]),
        targetForms: leaves.map((position) => written.sourceForms[position]),
      });
      return this.agreements.length - 1;
    });
  }
}

function numbersIn({ values, length }: IntList): number[] {
  const numbers: number[] = [];
  for (let at = 0; at < length; at++) numbers.push(values[at]);
  return numbers;
}
