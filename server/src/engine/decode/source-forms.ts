import { getOrCreate } from '../../base/collections';
import { splitWords } from '../../base/text';
import type { Grammar } from '../grammar/grammar';
import type { Morphology } from '../grammar/morphology/morphology';
import { isInOpenClass } from '../grammar/open-classes';
import { openClasses, type OpenClass, type Rule } from '../grammar/rule';
import type { RuleTable } from '../grammar/rule-table';
import { token, Word } from '../grammar/tokens';
import { openClassSymbol } from '../grammar/word-symbols';
import type { Bundle, Step } from './forest';

/** Some words of the input, read as a form of a stem or as a member of an open class. */
export interface Reading {
  /** The token by which the rules name the stem or the class. */
  token: number;
  text: string;
  /** In words. A form may have several, or none. */
  length: number;
  isOpenClass: boolean;
}

const mostReadingsKept = 100_000;

/** By the words read. They do not depend on the grammar's other tables, so they outlive an edit to those. */
const stemReadings = new WeakMap<Morphology, WeakMap<RuleTable, Map<string, Reading[]>>>();

/** Analyses the input's words on demand for one table, so that its stems are never multiplied out. */
export class SourceForms {
  /** The most words in a form. */
  readonly longest: number;
  /** The open classes that the table names. */
  private readonly classes: OpenClass[];
  private readonly asStems: Map<string, Reading[]>;
  private readonly asClasses = new Map<string, Reading[]>();

  /** Undefined if the table's rules only match words as they are written. */
  static of(grammar: Grammar, table: RuleTable): SourceForms | undefined {
    return table.hasAgreement ? new SourceForms(grammar, table) : undefined;
  }

  private constructor(
    private readonly grammar: Grammar,
    private readonly table: RuleTable,
  ) {
    this.longest = grammar.morphology!.longestForm.words;
    this.classes = openClasses.filter((openClass) => table.vocabulary.find(openClassSymbol(openClass)) >= 0);
    const byTable = getOrCreate(stemReadings, grammar.morphology!, () => new WeakMap());
    this.asStems = getOrCreate(byTable, table, () => new Map());
  }

  /** The readings of exactly these words. */
  readingsOf(words: readonly string[]): Reading[] {
    const key = words.join('\n');
    if (this.asStems.size >= mostReadingsKept) this.asStems.clear();
    const asStems = getOrCreate(this.asStems, key, () => this.readAsStems(words));
    if (words.length !== 1 || this.classes.length === 0) return asStems;
    if (this.asClasses.size >= mostReadingsKept) this.asClasses.clear();
    return [...asStems, ...getOrCreate(this.asClasses, key, () => this.readAsClasses(key))];
  }

  private readAsStems(words: readonly string[]): Reading[] {
    // One quoted word with a space in it is not the several words of a form.
    if (words.some((word) => word.includes(' '))) return [];
    const text = words.join(' ');
    return this.grammar.morphology!.analyse(text, this.table.paradigms().source).flatMap(({ symbol }) => {
      const number = this.table.vocabulary.find(symbol);
      return number < 0 ? [] : { token: token(Word, number), text, length: words.length, isOpenClass: false };
    });
  }

  private readAsClasses(text: string): Reading[] {
    return this.classes
      .filter((openClass) => isInOpenClass(this.grammar, openClass, text))
      .map((openClass) => {
        const number = this.table.vocabulary.find(openClassSymbol(openClass));
        return { token: token(Word, number), text, length: 1, isOpenClass: true };
      });
  }

  /** The readings that start at `start` and do not go past `end`. */
  readingsFrom(words: readonly string[], start: number, end: number): Reading[] {
    const readings: Reading[] = [];
    for (let stop = start; stop <= Math.min(end, start + this.longest); stop++)
      readings.push(...this.readingsOf(words.slice(start, stop)));
    return readings;
  }
}

export const noForms: readonly string[] = [];

/** The bundle, with each step told which forms its source side matched. */
export function withSourceForms(bundle: Bundle, sourceForms: readonly string[]): Bundle {
  if (sourceForms.length === 0) return bundle;
  return {
    best: bundle.best,
    size: bundle.size,
    scoreAt: (rank) => bundle.scoreAt(rank),
    stepAt: (rank): Step => ({ ...bundle.stepAt(rank), sourceForms }),
  };
}

/** For each item of a rule's source side, the input words that it matched: none for a variable or a bracket. */
export function matchedWords(rule: Rule, sourceForms: readonly string[] = noForms): string[][] {
  let next = 0;
  return rule.source.map(({ kind, text }, at) => {
    if (kind !== 'word') return [];
    if (rule.openClass) return [sourceForms[0]];
    return rule.agreement?.sourceForms[at] ? splitWords(sourceForms[next++]) : [text];
  });
}
