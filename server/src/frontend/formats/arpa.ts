import { nfc } from '../../base/text';
import { cite, formatCount } from '../../base/wording';
import { Vocabulary } from '../../engine/grammar/vocabulary';
import { whyNotANumber } from '../xrs/checks/attributes';
import { sentenceEnd, sentenceStart, unknownAmong, unknownWord } from '../../engine/lm/markers';
import { missingUnknownScore, ModelBuilder } from '../../engine/lm/model-builder';
import { mostOrder, mostWords, type ModelData } from '../../engine/grammar/model-data';
import { ByteSymbols } from './byte-symbols';
import { Byte, decimalIn, fieldEnd } from './bytes';

/** What SRILM writes for a probability of 0. */
const impossible = -99;
/** A model holds 32-bit floats, and sums of them. */
const largestScore = 1e30;
const notArpa = 'Expected \\data\\ near the top: this is not an ARPA model.';
const mostLinesBeforeData = 1_000;

export class ArpaError extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

/** Reads an ARPA language model as SRILM, KenLM and IRSTLM write it. It stops at the first error. */
export class ArpaReader {
  private readonly vocabulary = new Vocabulary();
  private readonly symbols = new ByteSymbols(this.vocabulary, 'word');
  private readonly words = new Int32Array(mostOrder);
  private readonly counts: number[] = [];
  private builder: ModelBuilder | undefined;
  private part: 'preamble' | 'counts' | 'ngrams' | 'ended' = 'preamble';
  private length = 0;
  private seen = 0;
  private wordCount = 0;
  private lacksUnknown = false;
  line = 0;

  constructor(private readonly path: string) {}

  private error(message: string): ArpaError {
    return new ArpaError(message, this.line);
  }

  push(block: Buffer): void {
    for (let start = 0; start < block.length && this.part !== 'ended'; this.line++) {
      start = skipSpace(block, start);
      if (block[start] === Byte.Newline) {
        start++;
      } else if (this.part === 'ngrams' && block[start] !== Byte.Backslash) {
        start = this.ngram(block, start) + 1;
      } else {
        const end = block.indexOf(Byte.Newline, start);
        this.heading(block.toString('utf8', start, end).trim());
        start = end + 1;
      }
    }
  }

  private heading(text: string): void {
    if (this.part === 'preamble') {
      if (/^[iq]ARPA/.test(text))
        throw this.error("This is IRSTLM's own form of ARPA. Convert it with: compile-lm --text=yes");
      if (text === '\\data\\') this.part = 'counts';
      else if (this.line > mostLinesBeforeData) throw new ArpaError(notArpa, 0);
      return;
    }
    const count = this.part === 'counts' && /^ngram\s+(\d+)\s*=\s*(\d+)$/.exec(text);
    if (count && Number(count[1]) === this.counts.length + 1) {
      if (this.counts.push(Number(count[2])) > mostOrder)
        throw this.error(`The model's order is above the limit of ${mostOrder}.`);
      if (this.counts[0] >= mostWords)
        throw this.error(`The model reaches the limit of ${formatCount(mostWords)} words.`);
      return;
    }
    const expected =
      this.length === this.counts.length && this.length > 0 ? '\\end\\' : `\\${this.length + 1}-grams:`;
    if (text !== expected || this.counts.length === 0) {
      throw this.error(
        `Expected ${this.counts.length === 0 ? 'ngram 1=COUNT' : expected}, but found ${cite(text)}.`,
      );
    }
    if (this.length > 0) this.endSection();
    this.builder ??= new ModelBuilder(this.counts.reduce((all, one) => all + one, 2));
    this.part = this.length++ === this.counts.length ? 'ended' : 'ngrams';
    this.seen = 0;
  }

  private endSection(): void {
    const promised = this.counts[this.length - 1];
    if (this.seen !== promised) {
      throw this.error(
        `The header promises ${formatCount(promised)} ${this.length}-grams, but there are ${formatCount(this.seen)}.`,
      );
    }
    if (this.length > 1) return;
    const marker = [sentenceStart, sentenceEnd].find((word) => this.vocabulary.find(word) < 0);
    if (marker) throw this.error(`The model has no ${marker}, so it cannot score a sentence.`);
    this.lacksUnknown = unknownAmong(this.vocabulary.symbols) < 0;
    if (this.lacksUnknown) {
      this.vocabulary.intern(unknownWord);
      this.builder!.addWord(missingUnknownScore, 0);
      this.wordCount++;
    }
  }

  private number(block: Buffer, start: number, end: number): number {
    const value = decimalIn(block, start, end);
    if (Math.abs(value) <= largestScore) return value;
    const text = block.toString('utf8', start, end);
    if (value < 0 || /^-inf(inity)?$/i.test(text)) return impossible;
    throw this.error(whyNotANumber(text) ?? `${cite(text)} is too large for a log10 probability or backoff.`);
  }

  private word(block: Buffer, start: number, end: number): number {
    const plain = this.symbols.intern(block, start, end);
    const word = plain >= 0 ? plain : this.vocabulary.intern(nfc(block.toString('utf8', start, end)));
    if (this.length > 1 && word >= this.wordCount)
      throw this.error(`${cite(this.vocabulary.symbols[word])} is not among the 1-grams.`);
    return word;
  }

  /** Returns the position of the line's end. */
  private ngram(block: Buffer, at: number): number {
    const { length, words } = this;
    let end = fieldEnd(block, at);
    const probability = this.number(block, at, end);
    if (probability > 1e-4) throw this.error(`A log10 probability is at most 0, but this is ${probability}.`);
    for (let place = 0; place < length; place++) {
      at = skipSpace(block, end);
      if (block[at] === Byte.Newline)
        throw this.error(`Expected ${length} words in the section of ${length}-grams, but found ${place}.`);
      words[place] = this.word(block, at, (end = fieldEnd(block, at)));
    }
    at = skipSpace(block, end);
    const backoff = block[at] === Byte.Newline ? 0 : this.number(block, at, (end = fieldEnd(block, at)));
    if (block[(at = skipSpace(block, end))] !== Byte.Newline)
      throw this.error('Expected the end of the line after the backoff.');
    this.seen++;
    // Spellings that differ only in normalisation are one word to us; the first entry stands.
    if (length > 1) this.builder!.addNgram(words, length, probability, backoff);
    else if (words[0] === this.wordCount) {
      this.builder!.addWord(probability, backoff);
      this.wordCount++;
    }
    return at;
  }

  finish(): ModelData {
    if (this.part === 'preamble') throw new ArpaError(notArpa, 0);
    if (this.part !== 'ended') throw this.error('The model has no \\end\\: the file is cut off.');
    const model = this.builder!.finish(this.path, this.counts.length, this.vocabulary.symbols);
    return this.lacksUnknown ? { ...model, lacksUnknown: true } : model;
  }
}

function skipSpace(block: Buffer, at: number): number {
  while (block[at] <= Byte.Space && block[at] !== Byte.Newline) at++;
  return at;
}
