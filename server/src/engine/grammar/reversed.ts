import { getOrCreate } from '../../base/collections';
import { UserError } from '../../base/errors';
import { AgreementPacker } from './agreement';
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
  private readonly agreements = new AgreementPacker();
  private readonly details = new RuleDetails();
  /** By the symbol of a quoted word that is several words of the input, or none: their tokens. */
  private readonly phrases = new Map<number, number[]>();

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
    const { data, size } = this.table;
    for (let rule = 0; rule < size; rule++) this.add(rule);
    const { names, probs } = data;
    return { ...this.builder.finish(), names, probs, agreements: this.agreements.view(), written: data };
  }

  private add(rule: number): void {
    const { table, builder } = this;
    const { tokens } = builder;
    const [source, target] = [table.sourceStart(rule) + 1, table.targetStart(rule)];
    // Positions in the source side as written: of its words and variables, and of the variables alone.
    const leaves: number[] = [];
    for (let at = source; at < target; at++) if (kindOf(table.tokenAt(at)) <= Variable) leaves.push(at);
    const variables = leaves.filter((at) => kindOf(table.tokenAt(at)) === Variable);
    // For each item of the new source side, its position in the target side as written.
    const origins: number[] = [];
    // For each new variable, its number as written; for each target word, its numbers among the new source words.
    const order: number[] = [];
    const wordNumbers: number[][] = [];

    tokens.push(token(Flat, table.rootSymbol(rule)));
    for (let at = target; at < table.targetEnd(rule); at++) {
      const item = table.tokenAt(at);
      const isVariable = kindOf(item) === Variable;
      const items = isVariable
        ? [table.tokenAt(variables[symbolOf(item)])]
        : (this.phrases.get(symbolOf(item)) ?? [item]);
      if (isVariable) order.push(symbolOf(item));
      else wordNumbers.push(items.map((_, place) => origins.length - order.length + place));
      for (const one of items) {
        tokens.push(one);
        origins.push(at - target);
      }
    }
    tokens.push(closeToken);
    const targetStart = tokens.length;
    for (const at of leaves) {
      const variable = variables.indexOf(at);
      tokens.push(variable < 0 ? table.tokenAt(at) : token(Variable, order.indexOf(variable)));
    }
    this.addDetails(rule, wordNumbers);
    builder.endRule(targetStart, table.data.lines[rule]);

    if (!table.hasAgreement) return;
    const written = table.agreement(rule);
    const agreement: Agreement | undefined = written && {
      root: written.root,
      variables: order.map((variable) => written.variables[variable] ?? []),
      sourceForms: origins.map((position) => written.targetForms[position]),
      targetForms: leaves.map((at) => written.sourceForms[at - source]),
    };
    this.agreements.add(rule, agreement);
  }

  private addDetails(rule: number, wordNumbers: readonly number[][]): void {
    const { counts, featureNames, featureValues, links } = this.details.read(this.table.data, rule);
    const { details } = this.builder;
    details.counts.set(counts);
    for (let at = 0; at < featureNames.length; at++)
      details.addFeature(featureNames.values[at], featureValues.values[at]);
    for (let at = 0; at < links.length; at += 2)
      for (const word of wordNumbers[links.values[at + 1]] ?? []) details.addLink(word, links.values[at]);
  }
}
