import { getOrCreate, lazy } from '../../../base/collections';
import type { Diagnostic } from '../../../base/diagnostic';

/** An inflection table, in typed arrays that can cross to a worker. An *entry* is one line: lemma, form and tags. */
export interface FormTableData {
  path: string;
  lemmas: string[];
  /** Each distinct list of tags, as written: `V;IND;PRS;1;SG`. */
  tagLists: string[];
  /** The entries' forms in UTF-8, one after another, with one space between the words of a form. */
  forms: Uint8Array;
  /** One for each entry, and one more for the end. */
  formStarts: Int32Array;
  /** For each entry, its place in `lemmas`. */
  entryLemmas: Int32Array;
  /** For each entry, its place in `tagLists`. */
  entryTags: Int32Array;
  /** The entries lemma by lemma, and in the file's order within a lemma. */
  byLemma: Int32Array;
  /** Where each lemma starts in `byLemma`, and one more for the end. */
  lemmaStarts: Int32Array;
  /** Upper bounds on the length of a form. */
  longestForm: FormLength;
  diagnostics: Diagnostic[];
  /** It could not be read to its end. */
  isIncomplete?: boolean;
}

export interface FormLength {
  words: number;
  characters: number;
}

const tables = new WeakMap<FormTableData, FormTable>();

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash ^ (hash >>> 15);
}

/** Looks up a `FormTableData`. Only the forms that are asked for become strings. */
export class FormTable {
  private readonly bytes: Buffer;

  static of(data: FormTableData): FormTable {
    return getOrCreate(tables, data, () => new FormTable(data));
  }

  private constructor(readonly data: FormTableData) {
    this.bytes = Buffer.from(data.forms.buffer, data.forms.byteOffset, data.forms.length);
  }

  private readonly lemmaNumbers = lazy(() => new Map(this.data.lemmas.map((lemma, at) => [lemma, at])));

  /** A hash table with chaining: the first entry of each slot, and each entry's next. Only analysis needs it. */
  private readonly byForm = lazy(() => {
    const { forms, formStarts, entryLemmas } = this.data;
    const firsts = new Int32Array(2 ** Math.ceil(Math.log2(entryLemmas.length + 1))).fill(-1);
    const nexts = new Int32Array(entryLemmas.length);
    for (let entry = nexts.length - 1; entry >= 0; entry--) {
      const slot = hashOf(forms, formStarts[entry], formStarts[entry + 1]) & (firsts.length - 1);
      nexts[entry] = firsts[slot];
      firsts[slot] = entry;
    }
    return { firsts, nexts };
  });

  entriesOf(lemma: string): Int32Array {
    const { byLemma, lemmaStarts } = this.data;
    const number = this.lemmaNumbers().get(lemma);
    return number === undefined
      ? byLemma.subarray(0, 0)
      : byLemma.subarray(lemmaStarts[number], lemmaStarts[number + 1]);
  }

  form(entry: number): string {
    return this.bytes.toString('utf8', this.data.formStarts[entry], this.data.formStarts[entry + 1]);
  }

  lemmasOf(form: string): string[] {
    const { formStarts, entryLemmas, lemmas } = this.data;
    const { firsts, nexts } = this.byForm();
    const wanted = Buffer.from(form);
    const found = new Set<string>();
    const slot = hashOf(wanted, 0, wanted.length) & (firsts.length - 1);
    for (let entry = firsts[slot]; entry >= 0; entry = nexts[entry]) {
      const [start, end] = [formStarts[entry], formStarts[entry + 1]];
      if (end - start === wanted.length && wanted.compare(this.bytes, start, end) === 0)
        found.add(lemmas[entryLemmas[entry]]);
    }
    return [...found];
  }
}
