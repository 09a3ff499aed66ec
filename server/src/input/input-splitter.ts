import { limits } from '../base/limits';
import { isConlluRow } from './conllu';
import { readConlluSentence, readInput, readSentence, readTree, type ReadInput } from './input';
import { looksLikeTree, readPennTree } from './penn';

export interface NumberedInput {
  text: string;
  /** Its first line, from 0. */
  line: number;
  read: ReadInput;
}

function bracketBalance(line: string): number {
  let balance = 0;
  for (const [bracket] of line.matchAll(/(?<!\\)[()]/g)) balance += bracket === '(' ? 1 : -1;
  return balance;
}

function isUnclosedTree(line: string): boolean {
  if (!looksLikeTree(line) || bracketBalance(line) <= 0) return false;
  const result = readPennTree(line, line.indexOf('('));
  return !result.ok && result.unclosed === true;
}

/**
 * Cuts lines into inputs: sentences, Penn trees on one line or several, and CoNLL-U sentences. An input is
 * handed on as soon as it is complete, so that the command can answer line by line.
 */
export class InputSplitter {
  private line = -1;
  private held: string[] = [];
  private heldFrom = 0;
  private heldCharacters = 0;
  private holding: 'tree' | 'comments' | 'conllu' | undefined;
  private balance = 0;
  /** Once inputs are seen to span lines, blank lines stand between them and are no inputs themselves. */
  private blankLinesSeparate = false;

  constructor(private readonly emit: (input: NumberedInput) => void) {}

  push(line: string): void {
    this.line++;
    if (this.holding === 'tree' && this.continuesTree(line)) {
      this.hold('tree', line);
      this.blankLinesSeparate = true;
      if ((this.balance += bracketBalance(line)) <= 0) this.flush();
      return;
    }
    const isRow = isConlluRow(line);
    if (this.holding === 'conllu' && line.trim() !== '') return this.hold('conllu', line);
    if (!(this.holding === 'comments' && (isRow || line.startsWith('#')))) this.flush();

    if (isRow) {
      this.hold('conllu', line);
      this.blankLinesSeparate = true;
    } else if (line.startsWith('#')) {
      this.hold('comments', line);
    } else if (isUnclosedTree(line)) {
      this.hold('tree', line);
      this.balance = bracketBalance(line);
    } else if (line.trim() !== '' || !this.blankLinesSeparate) {
      this.emit({ text: line, line: this.line, read: readInput(line) });
    }
  }

  // A bracket in column 1 starts the next tree, so one missing bracket does not swallow the rest of the file.
  private continuesTree(line: string): boolean {
    if (line.trim() === '' || this.heldCharacters > limits.statementCharacters) return false;
    const isIndentedSoFar = /^\s/.test(this.held[1] ?? '');
    return (
      /^[\s)]/.test(line) ||
      (!isIndentedSoFar && /^\s*\([^\s()]*\s*$/.test(this.held[0]) && line.startsWith('('))
    );
  }

  private hold(kind: NonNullable<InputSplitter['holding']>, line: string): void {
    if (!this.holding) [this.heldFrom, this.heldCharacters] = [this.line, 0];
    this.holding = kind;
    this.held.push(line);
    this.heldCharacters += line.length;
  }

  flush(): void {
    const { held, heldFrom: line, holding } = this;
    [this.held, this.holding] = [[], undefined];
    if (holding === 'tree') {
      const text = held.join('\n');
      this.emit({ text, line, read: readTree(text) });
    } else if (holding === 'comments') {
      held.forEach((text, offset) => this.emit({ text, line: line + offset, read: readSentence(text) }));
    } else if (holding === 'conllu') {
      const { text, row, read } = readConlluSentence(held);
      this.emit({ text, line: line + row, read });
    }
  }
}
