import { isConlluRow } from './conllu';
import { maskBracketsInWords } from './penn';
import { segmentOf, withoutReference } from './segment';
import { treeShapeOf } from './tree-shape';
import { barColumns, unreadNotationOf, type UnreadNotation } from './unread-notations';

/** The box of asterisks around the copyright notice of a Penn Treebank file. */
export function isTreebankHeader(line: string): boolean {
  return line.startsWith('*x*') && /^\*x\*(x\*x|\s.*\*x\*\s*$)/.test(line);
}

/** How many more brackets the line opens than it closes. */
export function bracketBalance(line: string): number {
  const masked = maskBracketsInWords(line);
  let balance = 0;
  for (let at = 0; at < masked.length; at++) {
    const step = masked[at] === '(' ? 1 : masked[at] === ')' ? -1 : 0;
    if (step !== 0 && masked[at - 1] !== '\\') balance += step;
  }
  return balance;
}

/** Enough lines to tell what a file holds. */
const mostLines = 2000;

/** What the first lines of a file certainly are. Lines that could be either a sentence or a tree are judged by it. */
export class FileSurvey {
  sentences = 0;
  trees = 0;
  conlluRows = 0;
  hasTiburonTrees = false;
  /** Whether an input that spans lines comes before any sentence. */
  opensWithLongInput = false;
  private lines = 0;
  private firstLine = '';
  private openBrackets = 0;
  private readonly notations = new Map<UnreadNotation, number>();

  add(line: string): void {
    if (this.lines >= mostLines || isTreebankHeader(line) || line.trim() === '') return;
    if (this.lines++ === 0) this.firstLine = line;
    if (this.openBrackets > 0 && /^[\s)]/.test(line)) {
      this.openBrackets += bracketBalance(line);
      this.opensWithLongInput ||= this.sentences === 0;
      return;
    }
    this.openBrackets = 0;
    if (isConlluRow(line)) {
      this.conlluRows++;
      this.opensWithLongInput ||= this.sentences === 0;
      return;
    }
    const { text } = segmentOf(line);
    const notation = unreadNotationOf(text) ?? (barColumns.matches(text) ? barColumns : undefined);
    if (notation) this.notations.set(notation, (this.notations.get(notation) ?? 0) + 1);
    const shape = treeShapeOf(withoutReference(text));
    if (shape?.isCertain) this.trees++;
    // These may be the comments of CoNLL-U or of Tiburon.
    else if (!shape && !/^[#%]/.test(text)) this.sentences++;
    // `(see below` opens no tree, even if the next line is indented.
    if (shape?.notation === 'penn' && (shape.isCertain || /^\s*\([^\s()]*\s*(\([^\s()]|$)/.test(text)))
      this.openBrackets = bracketBalance(text);
    if (shape?.notation === 'tiburon' && shape.isCertain) this.hasTiburonTrees = true;
  }

  /** Whether the file is in the notation, and does not just have a stray line like it. */
  isIn(notation: UnreadNotation): boolean {
    const count = this.notations.get(notation) ?? 0;
    return count > 0 && (2 * count >= this.lines || notation.opening?.test(this.firstLine) === true);
  }
}
