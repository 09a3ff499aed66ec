import { isConlluRow } from './conllu';
import { segmentOf, withoutReference } from './segment';
import type { TreeNotation } from './tree-notations';
import { bracketBalance, treeShapeOf, type TreeShape } from './tree-shape';
import { barColumns, unreadNotationOf, type UnreadNotation } from './unread-notations';

/** The box of asterisks around the copyright notice of a Penn Treebank file. */
const headerEdge = /^(\*x){4,}\*?\s*$/;
const headerText = /^\*x\*\s.*\*x\*\s*$/;
const tiburonHeader = /^%\s*TYPE\s+TREE/;

/** Enough lines to tell what a file holds. */
const mostLines = 2000;
/** Enough of a tree that spans lines to tell that it is one. */
const mostOpeningCharacters = 500;

/** What the first lines of a file are. Lines that could be either a sentence or a tree are judged by it. */
export class FileSurvey {
  sentences = 0;
  certainTrees = 0;
  likelyTrees = 0;
  conlluRows = 0;
  /** Those of the likely trees that are in Tiburon's notation. */
  private tiburonTrees = 0;
  private percentLines = 0;
  private hasTreebankHeader = false;
  private startsWithLongTree = false;
  private startsWithConllu = false;
  private lines = 0;
  /** The first two lines. */
  private opening = '';
  /** A bracket that further lines may close. Its `text` is kept until that is counted as a tree. */
  private open: { notation: TreeNotation; balance: number; text?: string } | undefined;
  private readonly notations = new Map<UnreadNotation, { count: number; first: string }>();

  add(line: string): void {
    this.hasTreebankHeader ||= headerEdge.test(line);
    if (this.lines >= mostLines || this.isTreebankHeader(line) || line.trim() === '') return;
    if (this.open && this.open.balance > 0 && /^[\s)]/.test(line)) return this.continueTree(this.open, line);
    if (this.lines++ < 2) this.opening += `${line}\n`;
    this.open = undefined;
    if (isConlluRow(line)) {
      this.conlluRows++;
      this.startsWithConllu ||= this.sentences === 0;
      return;
    }
    const { text } = segmentOf(line);
    const notation = unreadNotationOf(text) ?? (barColumns.matches(text) ? barColumns : undefined);
    if (notation) {
      const { count, first } = this.notations.get(notation) ?? { count: 0, first: text };
      this.notations.set(notation, { count: count + 1, first });
    }
    const shape = treeShapeOf(withoutReference(text));
    if (!shape) {
      // These may be the comments of Tiburon or of CoNLL-U.
      if (text.startsWith('%')) this.percentLines++;
      else if (!text.startsWith('#')) this.sentences++;
      return;
    }
    const isCounted = this.countTree(shape);
    // `(see below` opens no tree, even if the next line is indented.
    if (isCounted || /^\s*\([^\s()]*\s*(\([^\s()]|$)/.test(text)) {
      const balance = bracketBalance(text, shape.notation);
      this.open = { notation: shape.notation, balance, text: isCounted ? undefined : text };
    }
  }

  private countTree(shape: TreeShape | undefined): boolean {
    if (!shape || shape.likeness === 'possible') return false;
    if (shape.likeness === 'certain') this.certainTrees++;
    else this.likelyTrees++;
    if (shape.notation === 'tiburon') this.tiburonTrees++;
    return true;
  }

  private continueTree(open: NonNullable<FileSurvey['open']>, line: string): void {
    open.balance += bracketBalance(line, open.notation);
    if (open.text !== undefined && open.text.length < mostOpeningCharacters) {
      open.text += `\n${line}`;
      if (this.countTree(treeShapeOf(open.text))) open.text = undefined;
    }
    this.startsWithLongTree ||= open.text === undefined && this.sentences === 0;
  }

  /** Whether most of the lines that tell anything are trees in the notation. */
  isMostlyTrees(notation: TreeNotation): boolean {
    if (notation !== 'tiburon')
      return this.certainTrees + this.likelyTrees - this.tiburonTrees > this.sentences;
    return 2 * this.tiburonTrees > this.lines - this.percentLines || tiburonHeader.test(this.opening);
  }

  /** Whether an input that spans lines comes before any sentence. */
  get opensWithLongInput(): boolean {
    const hasTrees = this.isMostlyTrees('penn') || this.isMostlyTrees('tiburon');
    return this.startsWithConllu || (this.startsWithLongTree && hasTrees);
  }

  isTreebankHeader(line: string): boolean {
    if (!this.hasTreebankHeader || this.sentences > this.certainTrees) return false;
    return headerEdge.test(line) || headerText.test(line);
  }

  isTiburonComment(line: string): boolean {
    if (!line.startsWith('%')) return false;
    // A tree that is one leaf is counted as a sentence, so the header outweighs those.
    return tiburonHeader.test(this.opening) || (this.sentences === 0 && this.isMostlyTrees('tiburon'));
  }

  /** Whether the file is in the notation, and does not just have a stray line like it. */
  isIn(notation: UnreadNotation): boolean {
    const seen = this.notations.get(notation);
    if (!seen || notation.firstMatch?.test(seen.first) === false) return false;
    return 2 * seen.count > this.lines || notation.opening?.test(this.opening) === true;
  }
}
