import { getOrCreate } from '../../../base/collections';
import { IntList } from '../../../base/growable';
import type { TargetItem } from '../../grammar/rule';
import type { RuleTable } from '../../grammar/rule-table';
import { kindOf, symbolOf, Word } from '../../grammar/tokens';
import type { LanguageModel } from '../../lm/language-model';
import { sentenceEnd, sentenceStart } from '../../lm/markers';
import type { RuleScoring } from '../rule-bundle';

const [notLookedUp, irregular] = [0, -1];

/** Encodes a target as the model's word numbers, with `~position` for a variable. Each call overwrites the last. */
export class TargetEncoder {
  private readonly items = new IntList();
  /** By a table's symbol: its word's number plus one, `notLookedUp`, or `irregular` if only `ofTarget` can encode it. */
  private readonly words = new Map<RuleTable, Int32Array>();

  constructor(
    private readonly model: LanguageModel,
    private readonly scoring: RuleScoring,
  ) {}

  ofTarget(target: readonly TargetItem[]): IntList {
    const { model, items } = this;
    items.length = 0;
    for (const item of target) {
      if (typeof item === 'number') items.push(~item);
      else if (item === '') continue;
      else if (model.numberOf(item) !== model.data.unknown) items.push(model.numberOf(item));
      // A quoted word or a form with a space in it is several words to the model.
      else for (const part of item.split(' ')) items.push(model.numberOf(part));
    }
    return items;
  }

  /** `ofTarget`, without making the rule's words into strings. */
  ofRule(table: RuleTable, rule: number): IntList {
    const { items } = this;
    const { symbols } = table.data;
    const words = getOrCreate(this.words, table, perSymbol);
    items.length = 0;
    for (let at = table.targetStart(rule), end = table.targetEnd(rule); at < end; at++) {
      const symbol = symbolOf(table.tokenAt(at));
      if (kindOf(table.tokenAt(at)) !== Word) {
        items.push(~symbol);
        continue;
      }
      if (words[symbol] === notLookedUp) words[symbol] = this.lookUp(symbols[symbol]);
      if (words[symbol] === irregular) return this.ofTarget(this.scoring.targetOf(table, rule));
      items.push(words[symbol] - 1);
    }
    return items;
  }

  private lookUp(text: string): number {
    const isIrregular = text.includes(' ') || text === sentenceStart || text === sentenceEnd;
    return isIrregular ? irregular : this.model.numberOf(text) + 1;
  }
}

const perSymbol = ({ data }: RuleTable) => new Int32Array(data.symbols.length);
