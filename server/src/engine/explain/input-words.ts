import type { Grammar } from '../grammar/grammar';
import type { Rule, SourceItem } from '../grammar/rule';
import type { RuleTable } from '../grammar/rule-table';
import { stemSymbol } from '../grammar/word-symbols';

/** Each run of up to `longest` words, joined by spaces, and the empty run. */
export function phrasesOf(words: readonly string[], longest: number): Set<string> {
  const phrases = new Set(['']);
  for (const start of words.keys())
    for (let length = 1; length <= longest; length++)
      phrases.add(words.slice(start, start + length).join(' '));
  return phrases;
}

/** Some words of an input, with the stems that they are forms of. */
export class InputWords {
  /** All that might be a form. */
  readonly phrases: Set<string>;
  /** By a stem's symbol, its longest form here. */
  private readonly forms = new Map<string, string>();

  constructor(
    private readonly grammar: Grammar,
    readonly words: readonly string[],
  ) {
    const { morphology } = grammar;
    this.phrases = phrasesOf(words, morphology?.longestForm.words ?? 0);
    for (const phrase of [...this.phrases].sort((a, b) => a.length - b.length))
      for (const { symbol } of morphology?.analyse(phrase) ?? []) this.forms.set(symbol, phrase);
  }

  /** The numbers that the table has for the words and their stems. */
  symbolsIn({ vocabulary }: RuleTable): Set<number> {
    return new Set([...this.words, ...this.forms.keys()].map((symbol) => vocabulary.find(symbol)));
  }

  /** A rule's source with each stem in the form that it has here, if it has one. */
  inflect({ source, agreement }: Rule): SourceItem[] {
    return source.flatMap((item, at) => {
      const paradigm = agreement?.sourceForms[at]?.paradigm;
      if (paradigm === undefined) return item;
      const form =
        this.forms.get(stemSymbol(item.text, paradigm)) ??
        (item.text || this.grammar.morphology!.paradigms.get(paradigm)?.formsOf('').at(0)?.text);
      return form ? form.split(' ').map((text): SourceItem => ({ kind: 'word', text })) : [];
    });
  }
}
