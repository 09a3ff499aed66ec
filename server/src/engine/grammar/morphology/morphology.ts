import { getOrCreate } from '../../../base/collections';
import { agreementKey } from '../agreement';
import type { Agreement, Braces } from '../rule';
import type { RuleRef, RuleTable } from '../rule-table';
import { stemSymbol } from '../word-symbols';
import { FormTable, type FormLength, type FormTableData } from './form-table';
import { EndingParadigm, TableParadigm, type EndingData, type Form, type Paradigm } from './paradigm';
import { isItem, Params, type ParamData, type Values } from './params';
import {
  allowed,
  fitsChoice,
  narrow,
  resolveAgreement,
  type Binding,
  type Constraint,
  type InflectedWord,
  type ResolvedRule,
} from './resolved-rule';

/** The params and paradigms of all a grammar's files, each name once. */
export interface Declarations {
  params: readonly ParamData[];
  paradigms: readonly ParadigmData[];
}

/** `table` is a place in `GrammarSettings.formTables`. */
export type ParadigmData = { name: string; endings: readonly EndingData[] } | { name: string; table: number };

/** One way to inflect a rule. */
export interface Inflected {
  /** One for each of the words that were asked for. */
  forms: readonly Form[];
  /** `binding[0]` is what the root's values may then be. */
  binding: Binding;
}

export interface InflectOptions {
  /** What is already known. By default, only what the rule's root says. */
  binding?: Binding;
  /** By default, all the rule's inflected words. */
  words?: readonly InflectedWord[];
  /** Turns forms down, as those that the input does not have. */
  accepts?: (word: InflectedWord, form: Form) => boolean;
}

export interface Analysis {
  paradigm: string;
  stem: string;
  /** The stem's symbol in a table's vocabulary. */
  symbol: string;
}

/** Forms are kept for this many words, so that a pass over a whole lexicon does not fill the heap. */
const mostWordsKept = 2_000;

/** Those that some grammar may still use. Several can be open at once, and an explanation makes its own. */
let inUse: WeakRef<Morphology>[] = [];
const mostRemembered = 32;

/** What a grammar's params and paradigms mean for its rules. */
export class Morphology {
  readonly params: Params;
  /** Every param is free. */
  readonly any: Values;
  readonly paradigms = new Map<string, Paradigm>();
  /** The most of any paradigm's `longestForm`. */
  readonly longestForm: FormLength = { words: 1, characters: 0 };
  private readonly resolvedBraces = new WeakMap<Agreement, { resolved: ResolvedRule | undefined }>();
  private readonly resolvedRules = new WeakMap<RuleTable, Map<number, ResolvedRule | undefined>>();
  private readonly forms = new Map<InflectedWord, readonly Form[]>();
  private readonly free: Constraint;

  /** Most edits leave the declarations alone. They get the same object, with all that was derived from it. */
  static of(declarations: Declarations, tables: readonly FormTableData[]): Morphology {
    const text = JSON.stringify(declarations);
    const known = inUse.flatMap((one) => one.deref() ?? []);
    const isSame = (other: Morphology) =>
      other.text === text && tables.every((table, at) => table === other.tables[at]);
    const morphology = known.find(isSame) ?? new Morphology(declarations, tables, text);
    inUse = [...new Set([morphology, ...known])].slice(0, mostRemembered).map((one) => new WeakRef(one));
    return morphology;
  }

  private constructor(
    declarations: Declarations,
    private readonly tables: readonly FormTableData[],
    private readonly text: string,
  ) {
    const params = (this.params = new Params(declarations.params));
    this.any = params.any;
    this.free = { values: params.any, ties: [] };
    for (const data of declarations.paradigms) {
      const paradigm =
        'table' in data
          ? new TableParadigm(data.name, FormTable.of(tables[data.table]), params)
          : new EndingParadigm(data.name, data.endings, params);
      this.paradigms.set(data.name, paradigm);
      for (const unit of ['words', 'characters'] as const)
        this.longestForm[unit] = Math.max(this.longestForm[unit], paradigm.longestForm[unit]);
    }
  }

  /** Whether every param has a value left. */
  isPossible(values: Values): boolean {
    return this.params.isPossible(values);
  }

  /** What braces that stand alone allow, as those of `start`. Undefined if an item is mistaken. */
  valuesOf(braces: Braces = []): Values | undefined {
    const items = this.params.readBraces(braces);
    return items.every(isItem) ? this.params.allowedBy(items) : undefined;
  }

  /** Undefined for a rule with an undeclared or misused name, which never applies. A rule without braces is free. */
  resolve({ table, rule }: RuleRef): ResolvedRule | undefined {
    const agreement = table.agreement(rule);
    if (!agreement)
      return { binding: [this.any], variables: new Array(table.rank(rule)).fill(this.free), words: [] };
    const rules = getOrCreate(this.resolvedRules, table, () => new Map());
    if (!rules.has(rule)) rules.set(rule, this.resolveRule(table, rule, agreement));
    return rules.get(rule);
  }

  /** What all rules with these braces have in common: see `resolveAgreement`. */
  resolveBraces(agreement: Agreement): ResolvedRule | undefined {
    return getOrCreate(this.resolvedBraces, agreement, () => ({
      resolved: resolveAgreement(agreement, this.params, this.paradigms),
    })).resolved;
  }

  private resolveRule(table: RuleTable, rule: number, agreement: Agreement): ResolvedRule | undefined {
    const shared = this.resolveBraces(agreement);
    return (
      shared && {
        binding: shared.binding,
        variables: Array.from({ length: table.rank(rule) }, (_, at) => shared.variables[at] ?? this.free),
        words: shared.words.map((word) => ({ ...word, stem: table.wordAt(rule, word.side, word.position) })),
      }
    );
  }

  /** The binding, once a variable's step or a word's form is known to have one of `values`. Undefined if they disagree. */
  narrow(binding: Binding, constraint: Constraint, values: Values): Binding | undefined {
    return narrow(this.params, binding, constraint, values);
  }

  /** The binding, once the root is known to have one of `values`. */
  narrowRoot(binding: Binding, values: Values): Binding | undefined {
    const root = binding[0] & values;
    return this.isPossible(root) ? [root, ...binding.slice(1)] : undefined;
  }

  /** The values that a variable's step, or a word's form, may have under this binding. */
  allowed(binding: Binding, constraint: Constraint): Values {
    return allowed(binding, constraint);
  }

  /** The forms that fit the word's own braces. */
  formsOf(word: InflectedWord): readonly Form[] {
    if (this.forms.size >= mostWordsKept) this.forms.clear();
    return getOrCreate(this.forms, word, () =>
      word.paradigm.formsOf(word.stem).filter((form) => fitsChoice(this.params, word, form)),
    );
  }

  /**
   * The ways to inflect a rule's words so that they agree, one at a time and in the order of the paradigms. Two ways
   * may have the same words. A dead end is tried only once, so the work grows with the ways that are taken.
   */
  *inflections(
    rule: ResolvedRule,
    { binding = rule.binding, words = rule.words, accepts }: InflectOptions = {},
  ): Generator<Inflected> {
    const choices = words.map((word) => this.formsOf(word).filter((form) => accepts?.(word, form) ?? true));
    if (choices.some((forms) => forms.length === 0)) return;
    const deadEnds = new Set<string>();
    const path = [{ binding, tried: 0, leadsOn: false }];
    while (path.length > 0) {
      const at = path.length - 1;
      const step = path[at];
      if (at < words.length && step.tried < choices[at].length) {
        const next = this.narrow(step.binding, words[at], choices[at][step.tried++].values);
        if (next && !(deadEnds.size > 0 && deadEnds.has(`${at + 1} ${next}`)))
          path.push({ binding: next, tried: 0, leadsOn: false });
        continue;
      }
      path.pop();
      if (at === words.length) {
        for (const earlier of path) earlier.leadsOn = true;
        yield { forms: path.map(({ tried }, word) => choices[word][tried - 1]), binding: step.binding };
      } else if (!step.leadsOn) deadEnds.add(`${at} ${step.binding}`);
    }
  }

  /** The distinct bindings of `inflections`, for callers that need no words. It spells no form. */
  bindings(
    rule: ResolvedRule,
    { binding = rule.binding, words = rule.words }: Omit<InflectOptions, 'accepts'> = {},
  ): Binding[] {
    let bindings = [binding];
    for (const word of words) {
      const cells = word.paradigm.cellsOf(word.stem).filter((cell) => fitsChoice(this.params, word, cell));
      const narrowed = new Map<string, Binding>();
      for (const before of bindings) {
        for (const { values } of cells) {
          const after = this.narrow(before, word, values);
          if (after) narrowed.set(`${after}`, after);
        }
      }
      bindings = [...narrowed.values()];
    }
    return bindings;
  }

  /**
   * The stems that have this form: a word, several joined by one space, or ''. Some may be in no rule. Naming the
   * paradigms to try spares the other language's tables their index of forms.
   */
  analyse(text: string, paradigms: Iterable<string> = this.paradigms.keys()): Analysis[] {
    const analyses: Analysis[] = [];
    for (const name of paradigms) {
      for (const stem of this.paradigms.get(name)?.stemsOf(text) ?? [])
        analyses.push({ paradigm: name, stem, symbol: stemSymbol(stem, name) });
    }
    return analyses;
  }

  /** As `agreementKey`, and also the same for `sg` and `num:sg`. */
  keyOf(agreement: Agreement | undefined): string {
    return agreementKey(agreement, (text) => {
      const item = this.params.readItem(text);
      return item.kind === 'value' ? `${item.param.name}:${item.value}` : text;
    });
  }
}
