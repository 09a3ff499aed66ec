import { getOrCreate } from '../../base/collections';
import { IntList } from '../../base/growable';
import type { Range } from '../../base/range';
import type { Agreement, Braces, Inflection } from './rule';

/** Where each item of an `Agreement` stands. */
export interface AgreementMarks {
  root: readonly Range[];
  variables: readonly (readonly Range[])[];
  sourceForms: readonly (InflectionMarks | undefined)[];
  targetForms: readonly (InflectionMarks | undefined)[];
}

export interface InflectionMarks {
  /** The stem or lemma, without its braces. */
  word: Range;
  paradigm: Range;
  choice: readonly Range[];
}

/** The braces of a table's rules. Most rules of a lexicon have the same, so each is kept once. */
export interface AgreementData {
  distinct: Agreement[];
  /** For each rule, its place in `distinct`, or -1. Rules past its end have no braces. */
  places: Int32Array;
}

export class AgreementPacker {
  private distinct: Agreement[] = [];
  private readonly placesByText = new Map<string, number>();
  /** A fast path passes the same object again, which saves writing it out. */
  private readonly placesByObject = new Map<Agreement, number>();
  private readonly places = new IntList();

  /** A `copy` rule is added even without braces, so that its table has `AgreementData`. */
  add(rule: number, agreement: Agreement | undefined): void {
    while (this.places.length < rule) this.places.push(-1);
    this.places.push(agreement ? this.placeOf(agreement) : -1);
  }

  private placeOf(agreement: Agreement): number {
    const known = this.placesByObject.get(agreement);
    if (known !== undefined) return known;
    const text = JSON.stringify(agreement);
    return getOrCreate(this.placesByText, text, () => {
      this.placesByObject.set(agreement, this.distinct.length);
      return this.distinct.push(agreement) - 1;
    });
  }

  clear(): void {
    this.distinct = [];
    this.placesByText.clear();
    this.placesByObject.clear();
    this.places.length = 0;
  }

  view(): AgreementData | undefined {
    return this.places.length > 0 ? { distinct: this.distinct, places: this.places.view() } : undefined;
  }
}

/**
 * The same for two rules with the same sides if their braces differ at most in the order of their items.
 * `spell` may give one spelling to items that mean the same.
 */
export function agreementKey(agreement: Agreement | undefined, spell = (item: string) => item): string {
  if (!agreement) return '';
  const part = (place: string, braces: Braces = []) =>
    braces.length === 0 ? '' : `${place}{${braces.map(spell).sort().join(' ')}}`;
  return [
    part('root', agreement.root),
    ...agreement.variables.map((braces, at) => part(`x${at}`, braces)),
    ...agreement.sourceForms.map((form, at) => part(`source${at}`, form?.choice)),
    ...agreement.targetForms.map((form, at) => part(`target${at}`, form?.choice)),
  ].join('');
}

/** Marks in the shape of `agreement`. `next` is called once for each range, in the order of `listMarks`. */
export function marksFrom(agreement: Agreement, next: () => Range): AgreementMarks {
  const ofBraces = (braces: Braces) => braces.map(next);
  const ofForm = (form: Inflection | undefined) =>
    form && { word: next(), paradigm: next(), choice: ofBraces(form.choice) };
  return {
    root: ofBraces(agreement.root),
    variables: agreement.variables.map(ofBraces),
    sourceForms: agreement.sourceForms.map(ofForm),
    targetForms: agreement.targetForms.map(ofForm),
  };
}

export function listMarks({ root, variables, sourceForms, targetForms }: AgreementMarks): Range[] {
  const forms = [...sourceForms, ...targetForms];
  return [
    ...root,
    ...variables.flat(),
    ...forms.flatMap((form) => (form ? [form.word, form.paradigm, ...form.choice] : [])),
  ];
}
