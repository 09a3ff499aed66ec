import { escapeWord, joshuaEscapes, unescapeWord } from '../../../engine/grammar/escapes';
import type { TableBuilder } from '../../../engine/grammar/table-builder';
import { closeToken, Flat, token, Variable, Word } from '../../../engine/grammar/tokens';
import { ByteSymbols } from '../byte-symbols';
import { Byte, decimalIn, fieldEnd, scanned } from '../bytes';
import { declined, LineScanner } from '../line-scanner';
import { largestFloat } from '../table-line';
import { cdecGoal, cdecLimits, joshuaFalseScore, positionalPrefix, type Dialect } from './dialect';

const mostItems = 100;
const mostVariables = 9;

export class ScfgScanner extends LineScanner {
  private readonly words: ByteSymbols;
  private readonly labels: ByteSymbols;
  private readonly positionalNames: number[] = [];
  private readonly variableLabels = new Int32Array(mostVariables);
  /** For each item of a side, its place among the words, or -1 for a variable or past the end. */
  private readonly sourcePlaces = new Int8Array(mostItems);
  private readonly targetPlaces = new Int8Array(mostItems);

  constructor(
    table: TableBuilder,
    private readonly dialect: Dialect,
  ) {
    super(table, (name) => !name.includes(';') && !joshuaFalseScore.test(name));
    const isCdec = dialect === 'cdec';
    // The parser takes Joshua's words that hold an escape, or should.
    this.words = new ByteSymbols(
      table.vocabulary,
      'word',
      (word) => isCdec || escapeWord(word, joshuaEscapes) === unescapeWord(word, joshuaEscapes),
    );
    this.labels = new ByteSymbols(
      table.vocabulary,
      'label',
      (label) => !/[,=[\]]|^\d+$/.test(label) && !(isCdec && label === cdecGoal),
    );
  }

  protected rule(start: number): number {
    const { bytes, table } = this;
    const end = fieldEnd(bytes, start);
    if (
      bytes[start] !== Byte.OpenBracket ||
      bytes[end - 1] !== Byte.CloseBracket ||
      bytes[end] !== Byte.Space ||
      !this.isSeparator(end + 1)
    )
      return declined;
    const root = this.labels.intern(bytes, start + 1, end - 1);
    if (root < 0) return declined;
    table.tokens.push(token(Flat, root));
    let at = this.source(end + 5);
    table.tokens.push(closeToken);
    this.targetStart = table.tokens.length;
    if (at !== declined) at = this.target(at);
    if (at !== declined) at = this.features(at);
    return at === declined ? at : this.links(at);
  }

  private word(start: number, end: number): boolean {
    const word = this.words.intern(this.bytes, start, end);
    this.table.tokens.push(token(Word, word));
    return word >= 0;
  }

  /** The label of `[LABEL,n]`, or -1. */
  private label(start: number, end: number): number {
    return this.bytes[end - 3] === Byte.Comma ? this.labels.intern(this.bytes, start + 1, end - 3) : -1;
  }

  private source(at: number): number {
    const { bytes } = this;
    this.sourcePlaces.fill(-1);
    for (let item = 0; item === 0 || !this.isSeparator(at); item++) {
      const end = fieldEnd(bytes, at);
      if (bytes[end] !== Byte.Space || item === mostItems) return declined;
      if (bytes[at] === Byte.OpenBracket && bytes[end - 1] === Byte.CloseBracket) {
        const label = this.label(at, end);
        if (label < 0 || this.rank === mostVariables || bytes[end - 2] - Byte.Zero !== this.rank + 1)
          return declined;
        this.table.tokens.push(token(Variable, (this.variableLabels[this.rank++] = label)));
      } else if (this.word(at, end)) {
        this.sourcePlaces[item] = this.sourceWords++;
      } else {
        return declined;
      }
      at = end + 1;
    }
    return at + 4;
  }

  private target(at: number): number {
    const { bytes } = this;
    let used = 0;
    this.targetPlaces.fill(-1);
    if (this.dialect === 'cdec') {
      if (bytes[at] === Byte.Space) at++;
    } else if (bytes[at] === Byte.Space || bytes[at] === Byte.Bar) {
      // Joshua's empty target is three spaces between the separators.
      if (bytes[at] !== Byte.Space || bytes[at + 1] !== Byte.Space || !this.isSeparator((at += 2)))
        return declined;
    }
    for (let item = 0; !this.isSeparator(at); item++) {
      const end = fieldEnd(bytes, at);
      if (bytes[end] !== Byte.Space || item === mostItems) return declined;
      if (bytes[at] === Byte.OpenBracket && bytes[end - 1] === Byte.CloseBracket) {
        const position = bytes[end - 2] - Byte.Zero - 1;
        if (position < 0 || position >= this.rank || used & (1 << position)) return declined;
        const isBare = end === at + 3 && this.dialect === 'cdec';
        if (!isBare && this.label(at, end) !== this.variableLabels[position]) return declined;
        used |= 1 << position;
        this.table.tokens.push(token(Variable, position));
      } else if (this.word(at, end)) {
        this.targetPlaces[item] = this.targetWords++;
      } else {
        return declined;
      }
      at = end + 1;
    }
    return used === (1 << this.rank) - 1 ? at + 4 : declined;
  }

  private features(at: number): number {
    const { bytes } = this;
    const isCdec = this.dialect === 'cdec';
    const largest = isCdec ? Infinity : largestFloat;
    if (!isCdec && bytes[at] === Byte.Bar) return declined;
    for (let place = 0; bytes[at] !== Byte.Newline;) {
      if (this.isSeparator(at)) return at + 4;
      let end = this.endOfName(at);
      const isNamed = bytes[end] === Byte.Equals;
      const valueStart = isNamed ? end + 1 : at;
      if (
        bytes[valueStart] === Byte.Plus ||
        bytes[valueStart + (bytes[valueStart] === Byte.Minus ? 1 : 0)] === Byte.Point
      )
        return declined;
      if (isNamed) {
        if ((end = this.namedFeature(at)) === declined || Math.abs(scanned[0]) > largest) return declined;
      } else {
        const name = (this.positionalNames[place] ??= this.table.vocabulary.intern(
          positionalPrefix[this.dialect] + place,
        ));
        const value = decimalIn(bytes, at, end);
        if (place >= cdecLimits.unnamedScores || Math.abs(value) > largest) return declined;
        if (!this.addFeature(name, isCdec ? value : 0 - value)) return declined;
      }
      if (isCdec || !isNamed) place++;
      at = this.nextField(end);
    }
    return at;
  }

  private links(at: number): number {
    const { bytes } = this;
    for (let links = 0; bytes[at] !== Byte.Newline; links++) {
      if (links === cdecLimits.links) return declined;
      if ((at = this.link(at)) === declined || (bytes[at] !== Byte.Space && bytes[at] !== Byte.Newline))
        return declined;
      const source = this.sourcePlaces[this.linkSource];
      const target = this.targetPlaces[this.linkTarget];
      if (source < 0 || target < 0) return declined;
      this.table.details.addLink(source, target);
      at = this.nextField(at);
    }
    return at;
  }
}
