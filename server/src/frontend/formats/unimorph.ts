import { isAscii } from 'node:buffer';
import type { Diagnostic } from '../../base/diagnostic';
import { ByteList, IntList, sharedIfLarge } from '../../base/growable';
import { limits } from '../../base/limits';
import { rangeOnLine } from '../../base/range';
import { nfc, splitWords } from '../../base/text';
import { formatCount, plural } from '../../base/wording';
import type { FormTableData } from '../../engine/grammar/morphology/form-table';
import { Vocabulary } from '../../engine/grammar/vocabulary';
import { ByteSymbols } from './byte-symbols';

const [tab, lineFeed, space, quote] = [9, 10, 32, 34];
const mostDiagnostics = 100;
const layout = 'A line of a UniMorph table has a lemma, a form and tags, separated by tabs.';

/** In NFC, and with a plain space for any other, as input words are. */
function normalised(block: Buffer): Buffer {
  if (isAscii(block)) return block;
  const text = block.toString('utf8');
  const normal = nfc(text).replace(/[^\S\t-\r ]/g, ' ');
  return normal === text ? block : Buffer.from(normal);
}

/** Without the quotes that a spreadsheet may put around a field, and with single spaces. */
function tidyField(field: string): string {
  const text = splitWords(field).join(' ');
  return /^".*"$/.test(text) ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
}

/** Reads an inflection table: lemma, form and tags on each line. Further columns are ignored. */
export class UnimorphReader {
  /** The line that comes next, from 0. */
  line = 0;
  private readonly lemmas = new Vocabulary();
  private readonly tagLists = new Vocabulary();
  private readonly lemmasByBytes = new ByteSymbols(this.lemmas, 'word', (text) => !text.startsWith('"'));
  private readonly tagListsByBytes = new ByteSymbols(this.tagLists, 'word', (text) => /^[^"]*;/.test(text));
  private readonly forms = new ByteList();
  private readonly formStarts = new IntList();
  private readonly entryLemmas = new IntList();
  private readonly entryTags = new IntList();
  private readonly longestForm = { words: 1, characters: 0 };
  private readonly diagnostics: Diagnostic[] = [];
  private badLines = 0;
  private isFull = false;

  constructor(private readonly path: string) {
    this.formStarts.push(0);
  }

  /** Takes UTF-8, in blocks of whole lines that each end in \n. */
  push(lines: Buffer): void {
    if (this.isFull) return;
    const block = normalised(lines);
    const symbols = Math.max(this.lemmas.symbols.length, this.tagLists.symbols.length);
    if (symbols > limits.symbols || this.forms.length + block.length > limits.tablePositions) {
      this.isFull = true;
      return this.stop('The table is too large to hold. Keep only the lemmas that the grammar needs.');
    }
    this.forms.reserve(block.length);
    for (let start = 0, end; start < block.length; start = end + 1, this.line++) {
      end = this.addPlainLine(block, start);
      if (end >= 0) continue;
      end = block.indexOf(lineFeed, start);
      this.addLine(block.toString('utf8', start, end));
    }
  }

  /** The fast path, for three fields without spaces or quotes. Returns where the line ends, or -1 if it declines. */
  private addPlainLine(block: Buffer, start: number): number {
    let at = start;
    while (block[at] > space) at++;
    if (block[at] !== tab) return -1;
    const formStart = ++at;
    const forms = this.forms.values;
    let stored = this.forms.length;
    while (block[at] > space) forms[stored++] = block[at++];
    if (block[at] !== tab || at === formStart || block[formStart] === quote) return -1;
    const tagsStart = ++at;
    while (block[at] > space) at++;
    if (block[at] !== lineFeed) return -1;
    const tags = this.tagListsByBytes.intern(block, tagsStart, at);
    const lemma = tags < 0 ? -1 : this.lemmasByBytes.intern(block, start, formStart - 1);
    if (lemma < 0) return -1;
    this.endEntry(lemma, stored, tags);
    return at;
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
    if (/\w;\w/.test(form) && !tags.includes(';'))
      return this.report(line, `The tags stand before the form here. ${layout}`);
    const bytes = Buffer.from(form);
    this.forms.values.set(bytes, this.forms.length);
    this.longestForm.words = Math.max(this.longestForm.words, form.split(' ').length);
    this.endEntry(this.lemmas.intern(lemma), this.forms.length + bytes.length, this.tagLists.intern(tags));
  }

  private endEntry(lemma: number, formEnd: number, tags: number): void {
    // A form has no more characters than bytes.
    this.longestForm.characters = Math.max(this.longestForm.characters, formEnd - this.forms.length);
    this.forms.length = formEnd;
    this.formStarts.push(formEnd);
    this.entryLemmas.push(lemma);
    this.entryTags.push(tags);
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
    const { path, diagnostics, badLines } = this;
    const entryLemmas = this.entryLemmas.view();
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
      forms: this.forms.view(),
      formStarts: this.formStarts.view(),
      entryLemmas,
      entryTags: this.entryTags.view(),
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
