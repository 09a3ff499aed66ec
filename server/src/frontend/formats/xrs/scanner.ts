import { limits } from '../../../base/limits';
import type { TableBuilder } from '../../../engine/grammar/table-builder';
import {
  closeToken,
  Flat,
  kindOf,
  Open,
  symbolOf,
  token,
  Variable,
  Word,
} from '../../../engine/grammar/tokens';
import { isMisspeltAttribute } from '../../xrs/mistakes/probability';
import { isTelltaleRoot, isTelltaleWord, isWrittenByProgram } from '../../xrs/mistakes/telltales';
import { printChild, printFeatureName, printRoot, printSymbol } from '../../xrs/print';
import { ByteSymbols } from '../byte-symbols';
import { Byte, decimalIn, smallInteger } from '../bytes';
import { declined, LineScanner, mostVariables } from '../line-scanner';

const [arrow, defines, count, align, comment] = [' ->', ' ::= ', 'count=', 'align="', '  #'].map((text) =>
  Buffer.from(text),
);

const isBare = new Uint8Array(256).fill(1, Byte.Space + 1);
for (const byte of [Byte.OpenParen, Byte.CloseParen, Byte.OpenBrace, Byte.CloseBrace, Byte.Quote])
  isBare[byte] = 0;

/** Takes the rules that `printRule` writes without a name, a stated probability or quotes. */
export class XrsScanner extends LineScanner {
  /** How many of the rules that it took end in a comment. */
  comments = 0;
  private readonly roots: ByteSymbols;
  private readonly labels: ByteSymbols;
  private readonly sourceSymbols: ByteSymbols;
  private readonly targetSymbols: ByteSymbols;
  /** By symbol, for the words that have been asked about. */
  private readonly telltales = new Map<number, boolean>();

  constructor(table: TableBuilder) {
    super(table, (name) => printFeatureName(name) === name);
    const printedBare = (role: 'word' | 'label', print: (text: string) => string) =>
      new ByteSymbols(table.vocabulary, role, (text) => print(text) === text);
    this.roots = new ByteSymbols(
      table.vocabulary,
      'label',
      (text) => printRoot(text) === text && !isTelltaleRoot(text),
    );
    this.labels = printedBare('label', printChild);
    this.sourceSymbols = printedBare('word', printChild);
    this.targetSymbols = printedBare('word', printSymbol);
  }

  private bareEnd(at: number): number {
    const { bytes } = this;
    while (isBare[bytes[at]]) at++;
    return at;
  }

  private has(at: number, text: Buffer): boolean {
    for (let offset = 0; offset < text.length; offset++)
      if (this.bytes[at + offset] !== text[offset]) return false;
    return true;
  }

  protected rule(start: number): number {
    const { bytes } = this;
    const { tokens } = this.table;
    const firstToken = tokens.length;
    let at = this.bareEnd(start);
    const root = this.roots.intern(bytes, start, at);
    const isTree = bytes[at] === Byte.OpenParen;
    if (root < 0 || !(isTree || this.has(at, defines))) return declined;
    tokens.push(token(isTree ? Open : Flat, root));
    at = this.source(at + (isTree ? 1 : defines.length), isTree);
    if (at === declined || !this.has(at, arrow)) return declined;
    this.targetStart = tokens.length;
    at = this.target(at + arrow.length);
    if (at !== declined && bytes[at] !== Byte.Newline && !this.has(at, comment)) at = this.attributes(at);
    if (at === declined || this.mayBeMistaken(firstToken)) return declined;
    if (bytes[at] === Byte.Newline) return at;
    if (!this.has(at, comment)) return declined;
    this.comments++;
    return bytes.indexOf(Byte.Newline, at);
  }

  /** Whether the parser would search the rule that was just read for a beginner's mistakes. */
  private mayBeMistaken(firstToken: number): boolean {
    const { tokens, details, vocabulary } = this.table;
    const { links, featureNames } = details;
    if (isWrittenByProgram(links.length > 0, featureNames.length)) return false;
    if (featureNames.length > 0 && isMisspeltAttribute(vocabulary.symbols[featureNames.values[0]]))
      return true;
    for (let at = firstToken; at < tokens.length; at++) {
      if (kindOf(tokens.values[at]) !== Word) continue;
      const symbol = symbolOf(tokens.values[at]);
      let isTelltale = this.telltales.get(symbol);
      if (isTelltale === undefined)
        this.telltales.set(symbol, (isTelltale = isTelltaleWord(vocabulary.symbols[symbol])));
      if (isTelltale) return true;
    }
    return false;
  }

  private source(at: number, isTree: boolean): number {
    const { bytes } = this;
    const { tokens } = this.table;
    for (let depth = 1; ; at++) {
      const end = this.bareEnd(at);
      const labelStart = at + (this.rank < 9 ? 3 : 4);
      let next: number;
      if (bytes[end] === Byte.OpenParen) {
        next =
          isTree && ++depth <= limits.ruleDepth ? token(Open, this.labels.intern(bytes, at, end)) : declined;
      } else if (bytes[at] === Byte.LetterX && labelStart < end && bytes[labelStart - 1] === Byte.Colon) {
        const isNext =
          smallInteger(bytes, at + 1, labelStart - 1) === ++this.rank && this.rank <= mostVariables;
        next = isNext ? token(Variable, this.labels.intern(bytes, labelStart, end)) : declined;
      } else {
        next = token(Word, this.sourceSymbols.intern(bytes, at, end));
        this.sourceWords++;
      }
      if (next < 0) return declined;
      tokens.push(next);
      if (bytes[(at = end)] === Byte.OpenParen) continue;
      for (; isTree && bytes[at] === Byte.CloseParen; at++) {
        tokens.push(closeToken);
        if (--depth === 0) return at + 1;
      }
      if (bytes[at] !== Byte.Space) return declined;
      if (!isTree && this.has(at, arrow)) {
        tokens.push(closeToken);
        return at;
      }
    }
  }

  private target(at: number): number {
    const { bytes } = this;
    let used = 0;
    while (bytes[at] === Byte.Space && bytes[at + 1] !== Byte.Space) {
      const end = this.bareEnd(++at);
      const number =
        bytes[at] === Byte.LetterX && bytes[at + 1] !== Byte.Zero ? smallInteger(bytes, at + 1, end) : -1;
      const next =
        number > 0 ? token(Variable, number - 1) : token(Word, this.targetSymbols.intern(bytes, at, end));
      if (next < 0 || number > this.rank || (number > 0 && used & (1 << (number - 1)))) return declined;
      if (number > 0) used |= 1 << (number - 1);
      else this.targetWords++;
      this.table.tokens.push(next);
      at = end;
    }
    return used === (1 << this.rank) - 1 ? at : declined;
  }

  private attributes(at: number): number {
    const { bytes } = this;
    if (bytes[at] !== Byte.Space || bytes[at + 2] !== Byte.OpenBrace) return declined;
    const first = (at += 3);
    for (; ; at++) {
      if (this.has(at, align)) {
        at = this.wordLinks(at + align.length, Byte.Quote);
        return at !== declined && bytes[at + 1] === Byte.CloseBrace ? at + 2 : declined;
      }
      const nameEnd = this.endOfName(at);
      const end = this.bareEnd(nameEnd);
      const value = bytes[nameEnd] === Byte.Equals ? decimalIn(bytes, nameEnd + 1, end) : NaN;
      if (at === first && this.has(at, count) && value > 0 && value < Infinity)
        this.table.details.counts[0] = value;
      else if (!this.addFeature(this.featureSymbols.intern(bytes, at, nameEnd), value)) return declined;
      if (bytes[(at = end)] !== Byte.Space) return bytes[at] === Byte.CloseBrace ? at + 1 : declined;
    }
  }
}
