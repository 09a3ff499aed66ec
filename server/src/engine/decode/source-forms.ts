import { getOrCreate } from '../../base/collections';
import { splitWords } from '../../base/text';
import type { Grammar } from '../grammar/grammar';
import { isInOpenClass } from '../grammar/open-classes';
import { openClasses, type Rule } from '../grammar/rule';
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

/** Analyses the input's words on demand for one table, so that its stems are never multiplied out. */
export class SourceForms {
  /** The most words in a form. */
  readonly longest: number;
  private readonly readings = new Map<string, Reading[]>();

  /** Undefined if the table's rules only match words as they are written. */
  static of(grammar: Grammar, table: RuleTable): SourceForms | undefined {
    return table.hasAgreement ? new SourceForms(grammar, table) : undefined;
  }

  private constructor(
    private readonly grammar: Grammar,
    private readonly table: RuleTable,
  ) {
    this.longest = grammar.morphology!.longestForm.words;
  }

  /** The readings of exactly these words. */
  readingsOf(words: readonly string[]): Reading[] {
    const { grammar, table } = this;
    const { length } = words;
    if (this.readings.size >= mostReadingsKept) this.readings.clear();
    return getOrCreate(this.readings, words.join('\n'), () => {
      const text = words.join(' ');
      // One quoted word with a space in it is not the several words of a form.
      const analyses = words.some((word) => word.includes(' '))
        ? []
        : grammar.morphology!.analyse(text, table.paradigms().source);
      const readingAs = (symbol: string, isOpenClass: boolean): Reading[] => {
        const number = table.vocabulary.find(symbol);
        return number < 0 ? [] : [{ token: token(Word, number), text, length, isOpenClass }];
      };
      const ofStems = analyses.flatMap(({ symbol }) => readingAs(symbol, false));
      const ofClasses = openClasses.flatMap((openClass) =>
        readingAs(openClassSymbol(openClass), true).filter(
          () => length === 1 && isInOpenClass(grammar, openClass, text),
        ),
      );
      return [...ofStems, ...ofClasses];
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
