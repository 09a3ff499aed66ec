import type { Diagnostic } from '../../base/diagnostic';
import { joined, sharedIfLarge } from '../../base/growable';
import { limits } from '../../base/limits';
import { rangeOnLine } from '../../base/range';
import { nfc } from '../../base/text';
import { formatCount, plural } from '../../base/wording';
import type { FormTableData } from '../../engine/grammar/morphology/form-table';
import { Vocabulary } from '../../engine/grammar/vocabulary';
import { ByteSymbols } from './byte-symbols';
import { FieldCache } from './field-cache';

const [tab, lineFeed, space, quote] = [9, 10, 32, 34];
const mostDiagnostics = 100;
const layout = 'A line of a UniMorph table has a lemma, a form and tags, separated by tabs.';

/**
 * 1 for the bytes of UTF-8 that can start a character which NFC changes, or a space such as U+00A0. Latin and Cyrillic
 * letters and Chinese characters start with others.
 */
const needsALook = Uint8Array.from({ length: 256 }, (_, byte) => {
  const isSafe =
    byte < 0xc2 ||
    (byte > 0xc2 && byte < 0xcc) ||
    byte === 0xd0 ||
    byte === 0xd1 ||
    (byte > 0xe3 && byte < 0xea);
  return isSafe ? 0 : 1;
});

/** In NFC, without the quotes that a spreadsheet may put around a field, and with single spaces. */
function tidyField(field: string): string {
  const text = nfc(field).replace(/\s+/g, ' ').trim();
  return /^".*"$/.test(text) ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
}

function isTidy(word: string): boolean {
  return nfc(word) === word && !/\s/.test(word);
}

interface Entries {
  forms: Buffer;
  formEnds: Int32Array;
  lemmas: Int32Array;
  tags: Int32Array;
}

/** NFC makes a text at most three times as long. */
function roomFor(bytes: number): Entries {
  const [formEnds, lemmas, tags] = [0, 1, 2].map(() => new Int32Array(bytes));
  return { forms: Buffer.alloc(3 * bytes), formEnds, lemmas, tags };
}

/** Reads an inflection table: lemma, form and tags on each line. Further columns are ignored. */
export class UnimorphReader {
  /** The line that comes next, from 0. */
  line = 0;
  private readonly lemmas = new Vocabulary();
  private readonly tagLists = new Vocabulary();
  private readonly lemmaFields = new FieldCache(
    new ByteSymbols(this.lemmas, 'word', (text) => !/^"|;/.test(text)),
  );
  private readonly tagFields = new FieldCache(
    new ByteSymbols(this.tagLists, 'word', (text) => /^[^"]*;/.test(text)),
  );
  /** Those of the current block. Arrays that grow in shared memory would be slow to fill one value at a time. */
  private pending = roomFor(0);
  private pendingBytes = 0;
  private pendingEntries = 0;
  /** One for each earlier block. */
  private readonly parts: Entries[] = [];
  private earlierBytes = 0;
  private readonly longestForm = { words: 1, characters: 0 };
  private readonly diagnostics: Diagnostic[] = [];
  private badLines = 0;
  private isFull = false;

  constructor(private readonly path: string) {}

  /** Takes UTF-8, in blocks of whole lines that each end in \n. */
  push(block: Buffer): void {
    if (this.isFull) return;
    const symbols = Math.max(this.lemmas.symbols.length, this.tagLists.symbols.length);
    if (symbols > limits.symbols || this.earlierBytes + 3 * block.length > limits.tablePositions) {
      this.isFull = true;
      return this.stop('The table is too large to hold. Keep only the lemmas that the grammar needs.');
    }
    if (this.pending.lemmas.length < block.length) this.pending = roomFor(block.length);
    const view = new DataView(block.buffer, block.byteOffset, block.length);
    for (let start = 0, end; start < block.length; start = end + 1, this.line++) {
      end = this.addPlainLine(block, view, start);
      if (end >= 0) continue;
      end = block.indexOf(lineFeed, start);
      this.addLine(block.toString('utf8', start, end));
    }
    this.endBlock();
  }

  private endBlock(): void {
    const { pending, pendingBytes, pendingEntries } = this;
    this.parts.push({
      forms: Buffer.from(pending.forms.subarray(0, pendingBytes)),
      formEnds: pending.formEnds.slice(0, pendingEntries),
      lemmas: pending.lemmas.slice(0, pendingEntries),
      tags: pending.tags.slice(0, pendingEntries),
    });
    this.earlierBytes += pendingBytes;
    this.pendingBytes = this.pendingEntries = 0;
  }

  /** The fast path, for three fields without spaces or quotes. Returns where the line ends, or -1 if it declines. */
  private addPlainLine(block: Buffer, view: DataView, start: number): number {
    const lemma = this.lemmaFields.read(block, view, start, tab);
    if (lemma < 0) return -1;
    const formStart = this.lemmaFields.end + 1;
    let at = formStart;
    const { forms } = this.pending;
    let stored = this.pendingBytes;
    let isDoubtful = 0;
    for (let byte = block[at]; byte > space; byte = block[++at]) {
      forms[stored++] = byte;
      isDoubtful |= needsALook[byte];
    }
    if (block[at] !== tab || at === formStart || block[formStart] === quote) return -1;
    if (isDoubtful && !isTidy(block.toString('utf8', formStart, at))) return -1;
    const tags = this.tagFields.read(block, view, at + 1, lineFeed);
    if (tags < 0) return -1;
    this.endEntry(lemma, stored, tags);
    return this.tagFields.end;
  }

  private addLine(line: string): void {
    const fields = line.split('\t').map(tidyField);
    const [lemma, form, tags] = fields;
    const filled = fields.filter((field) => field !== '').length;
    if (filled === 0 || (filled === 1 && lemma.startsWith('#'))) return;
    if (fields.length < 3)
      return this.report(line, `This line has ${fields.length === 1 ? 'no' : 'only one'} tab. ${layout}`);
    const missing = ['lemma', 'form', 'tags'].find((_, at) => fields[at] === '');
    if (missing) return this.report(line, `This line has no ${missing}. ${layout}`);
    if (/\w;\w/.test(`${lemma} ${form}`) && !tags.includes(';'))
      return this.report(line, `The tags stand before the form here. ${layout}`);
    const formEnd = this.pendingBytes + this.pending.forms.write(form, this.pendingBytes);
    this.longestForm.words = Math.max(this.longestForm.words, form.split(' ').length);
    this.endEntry(this.lemmas.intern(lemma), formEnd, this.tagLists.intern(tags));
  }

  /** `formEnd` is a place in `pending.forms`. */
  private endEntry(lemma: number, formEnd: number, tags: number): void {
    // A form has no more characters than bytes.
    this.longestForm.characters = Math.max(this.longestForm.characters, formEnd - this.pendingBytes);
    this.pendingBytes = formEnd;
    const { pending } = this;
    const entry = this.pendingEntries++;
    pending.formEnds[entry] = this.earlierBytes + formEnd;
    pending.lemmas[entry] = lemma;
    pending.tags[entry] = tags;
  }

  private report(line: string, message: string): void {
    if (++this.badLines > mostDiagnostics) return;
    const range = rangeOnLine(this.line, 0, line.length);
    this.diagnostics.push({ path: this.path, range, code: 'syntax', message });
  }

  /** Says why the rest of the file is not read. */
  stop(message: string): void {
    const range = rangeOnLine(this.line, 0, 0);
    this.diagnostics.push({ path: this.path, range, code: 'unreadable-file', message });
  }

  finish(): FormTableData {
    const { path, parts, diagnostics, badLines } = this;
    const entryLemmas = joined(
      Int32Array,
      parts.map(({ lemmas }) => lemmas),
    );
    if (entryLemmas.length === 0 && badLines > 0) {
      const [first] = diagnostics.splice(0, Math.min(badLines, mostDiagnostics));
      const lines = badLines === 1 ? '' : ` None of the file's ${formatCount(badLines)} lines can be read.`;
      diagnostics.unshift({ ...first, code: 'unreadable-file', message: first.message + lines });
    } else if (badLines > mostDiagnostics) {
      const rest = plural(badLines - mostDiagnostics, 'later line');
      diagnostics[mostDiagnostics - 1].message += ` Errors in ${rest} are not shown.`;
    }
    return {
      path,
      lemmas: this.lemmas.symbols,
      tagLists: this.tagLists.symbols,
      forms: joined(
        Uint8Array,
        parts.map(({ forms }) => forms),
      ),
      formStarts: joined(Int32Array, [Int32Array.of(0), ...parts.map(({ formEnds }) => formEnds)]),
      entryLemmas,
      entryTags: joined(
        Int32Array,
        parts.map(({ tags }) => tags),
      ),
      ...indexByLemma(entryLemmas, this.lemmas.symbols.length),
      longestForm: this.longestForm,
      diagnostics,
      isIncomplete: diagnostics.some(({ code }) => code === 'unreadable-file'),
    };
  }
}

/** A counting sort, since a table's lines may come in any order. */
function indexByLemma(
  entryLemmas: Int32Array,
  lemmas: number,
): Pick<FormTableData, 'byLemma' | 'lemmaStarts'> {
  const lemmaStarts = sharedIfLarge(Int32Array, lemmas + 1);
  for (let entry = 0; entry < entryLemmas.length; entry++) lemmaStarts[entryLemmas[entry] + 1]++;
  for (let lemma = 0; lemma < lemmas; lemma++) lemmaStarts[lemma + 1] += lemmaStarts[lemma];
  const next = lemmaStarts.slice();
  const byLemma = sharedIfLarge(Int32Array, entryLemmas.length);
  for (let entry = 0; entry < entryLemmas.length; entry++) byLemma[next[entryLemmas[entry]]++] = entry;
  return { byLemma, lemmaStarts };
}
