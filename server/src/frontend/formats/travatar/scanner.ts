import { limits } from '../../../base/limits';
import type { TableBuilder } from '../../../engine/grammar/table-builder';
import { closeToken, Flat, kindOf, Open, token, Variable, Word } from '../../../engine/grammar/tokens';
import { ByteSymbols } from '../byte-symbols';
import { Byte, fieldEnd, scanDecimal, scanned, smallInteger } from '../bytes';
import { declined, LineScanner, mostVariables } from '../line-scanner';
import { KnownPrefix } from './known-prefix';

export class TravatarScanner extends LineScanner {
  private readonly words: ByteSymbols;
  private readonly labels: ByteSymbols;
  /** For a Hiero rule: its root, then the label of each variable. The target must repeat them. */
  private readonly hieroLabels = new Int32Array(mostVariables + 1);
  private readonly known = new KnownPrefix();

  constructor(table: TableBuilder) {
    super(table, (name) => !name.startsWith('"'));
    this.words = new ByteSymbols(table.vocabulary, 'word');
    this.labels = new ByteSymbols(table.vocabulary, 'label', (label) => !/^[()"@]/.test(label));
  }

  protected rule(start: number): number {
    const { bytes } = this;
    const isTree = bytes[fieldEnd(bytes, start) + 1] === Byte.OpenParen;
    let at = isTree ? this.treeSource(start) : this.flatSource(start);
    if (at === declined || !this.isSeparator(at)) return declined;
    this.targetStart = this.table.tokens.length;
    at = this.target(at + 4, isTree);
    if (at !== declined) at = this.features(at);
    if (at !== declined && bytes[at] !== Byte.Newline) at = this.countsColumn(at);
    return at === declined ? at : this.wordLinks(at);
  }

  private word(start: number, end: number): number {
    const { bytes } = this;
    return token(Word, bytes[end - 1] === Byte.Quote ? this.words.intern(bytes, start + 1, end - 1) : -1);
  }

  /** The token of a source word or variable; negative if it is neither. */
  private leaf(at: number, end: number): number {
    const { bytes } = this;
    if (bytes[at] === Byte.Quote) {
      this.sourceWords++;
      return this.word(at, end);
    }
    const labelStart = at + (this.rank < 10 ? 3 : 4);
    if (bytes[at] !== Byte.LetterX || labelStart >= end || bytes[labelStart - 1] !== Byte.Colon)
      return declined;
    if (smallInteger(bytes, at + 1, labelStart - 1) !== this.rank || ++this.rank > mostVariables)
      return declined;
    return token(Variable, (this.hieroLabels[this.rank] = this.labels.intern(bytes, labelStart, end)));
  }

  private treeSource(start: number): number {
    const { bytes, known } = this;
    const { tokens } = this.table;
    let at = known.keepShared(bytes, start);
    let depth = 0;
    for (let place = 0; place < known.tokens.length; place++) {
      const next = known.tokens.values[place];
      const kind = kindOf(next);
      if (kind === Word) this.sourceWords++;
      else if (kind === Variable) this.rank++;
      else depth += kind === Open ? 1 : -1;
      tokens.push(next);
    }
    do {
      let next = closeToken;
      let end = at + 1;
      if (bytes[at] === Byte.CloseParen) {
        if (depth-- === 0 || bytes[at - 2] === Byte.OpenParen) return declined;
      } else if (bytes[(end = fieldEnd(bytes, at))] === Byte.Space && bytes[end + 1] === Byte.OpenParen) {
        next = ++depth > limits.ruleDepth ? declined : token(Open, this.labels.intern(bytes, at, end));
        end += 2;
      } else {
        next = depth === 0 ? declined : this.leaf(at, end);
      }
      if (next < 0 || bytes[end] !== Byte.Space) return declined;
      tokens.push(next);
      at = end + 1;
      if (depth > 0) known.add(next, at);
    } while (depth > 0);
    return at;
  }

  private flatSource(at: number): number {
    const { bytes } = this;
    const { tokens } = this.table;
    const rootAt = tokens.length;
    tokens.push(0);
    do {
      const end = fieldEnd(bytes, at);
      const next = bytes[end] === Byte.Space ? this.leaf(at, end) : declined;
      if (next < 0) return declined;
      tokens.push(next);
      at = end + 1;
    } while (bytes[at] !== Byte.At);
    if (bytes[at + 1] !== Byte.Space) return declined;
    const end = fieldEnd(bytes, at + 2);
    const root = (this.hieroLabels[0] = this.labels.intern(bytes, at + 2, end));
    tokens.values[rootAt] = token(Flat, root);
    tokens.push(closeToken);
    const isCycle = this.rank === 1 && this.sourceWords === 0 && this.hieroLabels[1] === root;
    return root < 0 || isCycle || bytes[end] !== Byte.Space ? declined : end + 1;
  }

  private target(at: number, isTree: boolean): number {
    const { bytes, rank, hieroLabels } = this;
    const { tokens } = this.table;
    let used = 0;
    if (bytes[at] === Byte.Space) at++;
    else if (bytes[at] === Byte.Bar) return declined;
    while (isTree ? !this.isSeparator(at) : bytes[at] !== Byte.At) {
      const end = fieldEnd(bytes, at);
      if (bytes[end] !== Byte.Space) return declined;
      if (bytes[at] === Byte.Quote) {
        const word = this.word(at, end);
        if (word < 0) return declined;
        tokens.push(word);
        this.targetWords++;
      } else {
        const position = bytes[at] === Byte.LetterX ? smallInteger(bytes, at + 1, isTree ? end : at + 2) : -1;
        if (position < 0 || position >= rank || used & (1 << position)) return declined;
        if (
          !isTree &&
          (bytes[at + 2] !== Byte.Colon ||
            this.labels.intern(bytes, at + 3, end) !== hieroLabels[position + 1])
        )
          return declined;
        used |= 1 << position;
        tokens.push(token(Variable, position));
      }
      at = end + 1;
    }
    if (!isTree) {
      if (bytes[at + 1] !== Byte.Space) return declined;
      const end = fieldEnd(bytes, at + 2);
      if (
        this.labels.intern(bytes, at + 2, end) !== hieroLabels[0] ||
        bytes[end] !== Byte.Space ||
        !this.isSeparator((at = end + 1))
      )
        return declined;
    }
    return used === (1 << rank) - 1 ? at + 4 : declined;
  }

  private features(at: number): number {
    const { bytes } = this;
    if (bytes[at] === Byte.Space) at++;
    else if (bytes[at] === Byte.Bar) return declined;
    while (bytes[at] !== Byte.Newline) {
      if (this.isSeparator(at)) return at + 4;
      if ((at = this.namedFeature(at)) === declined) return at;
      at = this.nextField(at);
    }
    return at;
  }

  private countsColumn(at: number): number {
    const { bytes } = this;
    const { counts } = this.table.details;
    for (let position = 0; bytes[at] !== Byte.Newline; position++) {
      if (this.isSeparator(at)) return at + 4;
      const end = scanDecimal(bytes, at);
      const count = scanned[0];
      if (position === counts.length || !(count > 0 && count < Infinity)) return declined;
      counts[position] = count;
      at = this.nextField(end);
    }
    return at;
  }
}
