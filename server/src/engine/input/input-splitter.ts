import { limits } from '../../base/limits';
import { isConlluRow } from './conllu';
import { FileSurvey } from './file-survey';
import { readConlluSentence, type ReadInput } from './input';
import type { InputOptions } from './input-options';
import { InputReader } from './input-reader';
import { InputWarnings, type InputWarning } from './input-warnings';
import { readTree, type TreeNotation } from './tree-notations';
import { bracketBalance, treeShapeOf } from './tree-shape';

export interface NumberedInput {
  text: string;
  /** Its first line, from 0. */
  line: number;
  read: ReadInput;
}

/**
 * Cuts lines into inputs: sentences, lattices, trees on one line or several, and CoNLL-U sentences. An input is handed on as
 * soon as it is complete, so that the command can answer line by line. It is judged by all the lines given so far.
 */
export class InputSplitter {
  readonly warnings = new InputWarnings();
  private readonly survey = new FileSurvey();
  private readonly reader: InputReader;
  private line = -1;
  private held: string[] = [];
  private heldFrom = 0;
  private heldCharacters = 0;
  private holding: 'tree' | 'comments' | 'conllu' | undefined;
  private heldNotation: TreeNotation = 'penn';
  private balance = 0;
  /** Once inputs are seen to span lines, blank lines stand between them and are no inputs themselves. */
  private blankLinesSeparate: boolean;

  constructor(
    private readonly emit: (input: NumberedInput) => void,
    private readonly options: InputOptions = {},
  ) {
    this.reader = new InputReader(options, this.survey, this.warnings);
    this.blankLinesSeparate = options.input === 'conllu';
  }

  /** Set if the file is in a notation that is not read. */
  get refusal(): InputReader['refusal'] {
    return this.reader.refusal;
  }

  push(line: string): void {
    this.pushAll([line]);
  }

  /** Lines that are given together are also judged by those that follow them. */
  pushAll(lines: readonly string[]): void {
    if (this.options.input === 'sentences') return lines.forEach((text) => this.emitText(text, ++this.line));
    for (const line of lines) this.survey.add(line);
    this.blankLinesSeparate ||= this.survey.opensWithLongInput;
    for (const line of lines) this.take(line);
  }

  private take(line: string): void {
    this.line++;
    if (this.holding === 'tree' && this.continuesTree(line)) {
      this.hold('tree', line);
      if ((this.balance += bracketBalance(line, this.heldNotation)) <= 0) this.flush();
      return;
    }
    const isRow = this.options.input !== 'trees' && isConlluRow(line);
    if (this.holding === 'conllu' && line.trim() !== '') return this.hold('conllu', line);
    if (!(this.holding === 'comments' && (isRow || line.startsWith('#')))) this.flush();

    if (isRow) {
      this.hold('conllu', line);
      this.blankLinesSeparate = true;
    } else if (this.mayBeConlluComment(line)) {
      this.hold('comments', line);
    } else if (this.survey.isTreebankHeader(line) || this.survey.isTiburonComment(line)) {
      this.blankLinesSeparate = true;
    } else if (!this.holdIfOpensTree(line) && (line.trim() !== '' || !this.blankLinesSeparate)) {
      this.emitText(line, this.line);
    }
  }

  /** A comment waits for the next line, so among sentences only what CoNLL-U writes is taken for one. */
  private mayBeConlluComment(line: string): boolean {
    if (!line.startsWith('#')) return false;
    const { sentences, conlluRows } = this.survey;
    const isLikely = sentences === 0 || conlluRows > 0 || /^#\s*([\w.]+\s*=|new(doc|par))/.test(line);
    return this.holding === 'comments' || isLikely;
  }

  private holdIfOpensTree(line: string): boolean {
    if (!/^\s*[^\s()]*\(/.test(line) || this.reader.isLattice(line)) return false;
    const notation = /^\s*\(/.test(line) ? 'penn' : 'tiburon';
    const balance = bracketBalance(line, notation);
    const shape = balance > 0 ? treeShapeOf(line) : undefined;
    // `(S` alone may open a tree in any file.
    if (!shape || !(this.reader.mayBeTree(shape) || /^\s*\([^\s()]*\s*$/.test(line))) return false;
    const result = readTree(line, notation);
    if (result.ok || !result.unclosed) return false;
    this.hold('tree', line);
    [this.heldNotation, this.balance] = [notation, balance];
    return true;
  }

  // A bracket in column 1 starts the next tree, so one missing bracket does not swallow the rest of the file.
  private continuesTree(line: string): boolean {
    if (line.trim() === '' || this.heldCharacters > limits.statementCharacters) return false;
    const isIndentedSoFar = /^\s/.test(this.held[1] ?? '');
    return (
      /^[\s)]/.test(line) ||
      (!isIndentedSoFar && /^\s*(\(\s*)?\([^\s()]*\s*$/.test(this.held[0]) && line.startsWith('('))
    );
  }

  private hold(kind: NonNullable<InputSplitter['holding']>, line: string): void {
    if (!this.holding) [this.heldFrom, this.heldCharacters] = [this.line, 0];
    this.holding = kind;
    this.held.push(line);
    this.heldCharacters += line.length;
  }

  private emitText(text: string, line: number): void {
    this.emit({ text, line, read: this.reader.read(text, line) });
  }

  flush(): void {
    const { held, heldFrom: line, holding } = this;
    if (!holding) return;
    [this.held, this.holding] = [[], undefined];
    if (holding === 'conllu') return this.emitConllu(held, line);
    const text = held.join('\n');
    const shape = holding === 'tree' ? treeShapeOf(text) : undefined;
    if (shape && this.reader.isTree(text, shape)) {
      this.blankLinesSeparate ||= held.length > 1;
      this.emitText(text, line);
    } else {
      held.forEach((one, offset) => this.emitText(one, line + offset));
    }
  }

  private emitConllu(rows: string[], line: number): void {
    const { text, row, read } = readConlluSentence(rows);
    const spaced = this.options.purpose?.startsWith('aligned')
      ? rows.findIndex((one) => /^\d+\t[^\t]*[^\S\t]/.test(one))
      : -1;
    if (spaced >= 0)
      this.warnings.add(
        line + spaced,
        'This form holds a space, so it is read as several words. Links that count it as one are shifted.',
      );
    this.emit({ text, line: line + row, read });
  }
}

/** All the inputs of a text that is at hand. */
export function splitInputs(
  lines: readonly string[],
  options?: InputOptions,
): { inputs: NumberedInput[]; warnings: InputWarning[] } {
  const inputs: NumberedInput[] = [];
  const splitter = new InputSplitter((input) => inputs.push(input), options);
  splitter.pushAll(lines);
  splitter.flush();
  return { inputs, warnings: splitter.warnings.all };
}

/** As `splitInputs`, for a text given as one string. Blank lines around it are no inputs. */
export function splitText(text: string, options?: InputOptions): ReturnType<typeof splitInputs> {
  const trimmed = text.trim();
  return splitInputs(trimmed.split(trimmed.includes('\n') ? /\r?\n/ : '\r'), options);
}
