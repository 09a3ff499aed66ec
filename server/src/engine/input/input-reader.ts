import { codePointName, splitWords, unicodeSpace, type KeepsWhole } from '../../base/text';
import { cite, listOf } from '../../base/wording';
import type { FileSurvey } from './file-survey';
import { broken, inputOfTree, readLattice, readSentence, type ReadInput } from './input';
import type { InputOptions } from './input-options';
import type { InputWarnings } from './input-warnings';
import { segmentOf, withoutReference } from './segment';
import { readTree } from './tree-notations';
import { isTreeByItself, treeShapeOf, type TreeShape } from './tree-shape';
import { hasTraces, stripTreebankAnnotation } from './treebank';
import { barColumns, plfLattices, unreadNotationOf, type UnreadNotation } from './unread-notations';

/** The characters that some tools take for a space between words, and others for a part of a word. */
const disputedSpace = new RegExp(`${unicodeSpace.source}|[\\v\\f\\x85]`);
const keepAll: KeepsWhole = () => true;

/** Reads the text of one input as a sentence, a tree or a lattice, judging it by the file around it. */
export class InputReader {
  /** The first line that was refused because the whole file is in a notation that is not read. */
  refusal: { line: number; message: string } | undefined;
  private readonly purpose: NonNullable<InputOptions['purpose']>;
  private readonly keepsWhole: KeepsWhole | undefined;

  constructor(
    private readonly options: InputOptions,
    private readonly survey: FileSurvey,
    private readonly warnings: InputWarnings,
  ) {
    this.purpose = options.purpose ?? 'decoding';
    this.keepsWhole =
      this.purpose === 'decoding' || this.purpose === 'scoring' || options.retokenises
        ? options.keepsWhole
        : keepAll;
  }

  read(text: string, line: number): ReadInput {
    this.checkCharacters(text, line);
    if (this.options.input === 'sentences' || text.trim() === '') return this.sentence(text);
    if (this.options.input === 'conllu')
      return broken('A CoNLL-U row has ten columns, separated by tabs.', text);

    const { text: content, offset, attributes } = segmentOf(text);
    const unhonoured = attributes.filter((name) => /^(grammar\d*|delta)$/.test(name));
    if (unhonoured.length > 0 && this.purpose === 'decoding') {
      const message = `<seg> has ${listOf(unhonoured.map(cite))}, which is not honoured: all inputs get the same rules and weights.`;
      this.warnings.add(line, message, 'seg');
    }
    const read = this.readContent(content, line);
    if (read.kind !== 'broken') return read;
    return { ...read, span: { start: read.span.start + offset, end: read.span.end + offset } };
  }

  /** In a file of lattices, one that is empty or starts wrongly is still taken for a lattice. */
  isLattice(text: string): boolean {
    if (this.purpose !== 'decoding' || this.options.input !== undefined) return false;
    return plfLattices.matches(text) || (/^\s*\(\s*[()]/.test(text) && this.survey.isIn(plfLattices));
  }

  /** Whether a text that is no certain tree could be judged one, once its further lines are known. */
  mayBeTree(shape: TreeShape): boolean {
    return this.verdictOfFile(shape) !== false;
  }

  isTree(text: string, shape: TreeShape): boolean {
    return this.verdictOfFile(shape) ?? isTreeByItself(text, shape);
  }

  private verdictOfFile(shape: TreeShape): boolean | undefined {
    const { certainTrees, likelyTrees, sentences } = this.survey;
    if (this.options.input !== undefined) return this.options.input === 'trees';
    const isUsual = this.survey.isMostlyTrees(shape.notation);
    // One system output that happens to look like a tree must not lose words.
    if (this.purpose === 'scoring' && sentences > 0 && !isUsual) return false;
    if (this.isSure(shape)) return true;
    if (certainTrees + sentences > 0) return isUsual;
    // One likely tree says nothing of the other lines.
    return isUsual && likelyTrees > 1 ? true : undefined;
  }

  private isSure({ likeness, label }: TreeShape): boolean {
    return likeness === 'certain' || this.options.knowsLabel?.(label) === true;
  }

  private readContent(content: string, line: number): ReadInput {
    const isLattice = this.isLattice(content);
    const notation = isLattice ? undefined : this.notationOf(content);
    if (notation?.response === 'refuse' && this.survey.isIn(notation)) {
      this.refusal ??= { line, message: notation.message };
      return broken(notation.message, content);
    }
    const text = notation ? content : withoutReference(content);
    if (text !== content)
      this.warnings.add(line, "What follows '|||' is taken for a reference, and is left out.");
    if (isLattice) return readLattice(text);

    const shape = treeShapeOf(text);
    const flag = this.purpose === 'aligned-target' ? '--target-input' : '--input';
    if (shape && this.isTree(text, shape)) {
      const read = this.tree(text, shape, line);
      if (read.kind === 'input' && this.doubtsTree(shape))
        this.warnings.add(line, `This is read as a tree. If it is a sentence, give ${flag} sentences.`);
      return read;
    }
    if (this.options.input === 'trees') return broken('This is no tree.', text);
    if (shape && this.doubtsSentence(shape))
      this.warnings.add(line, `This is read as a sentence. If it is a tree, give ${flag} trees.`);
    if (notation?.response === 'refuse')
      this.warnings.add(line, `${notation.message} As the rest of the file differs, it is read as words.`);
    else if (notation && (notation.response === 'warn' || this.survey.isIn(notation)))
      this.warnings.add(line, notation.message);
    return this.sentence(text);
  }

  private notationOf(text: string): UnreadNotation | undefined {
    const notation = unreadNotationOf(text);
    if (notation?.response === 'refuse' || !barColumns.matches(text))
      return notation?.response === 'warn-if-usual' && treeShapeOf(text) ? undefined : notation;
    const takesReference =
      this.purpose === 'decoding' || (this.purpose === 'aligned-source' && this.survey.isIn(barColumns));
    return takesReference ? undefined : barColumns;
  }

  /** A tree loses its labels, which would be words if it were a sentence. */
  private doubtsTree(shape: TreeShape): boolean {
    const { certainTrees, likelyTrees, sentences } = this.survey;
    if (this.options.input !== undefined) return false;
    if (sentences >= Math.max(1, certainTrees)) return true;
    return !this.isSure(shape) && (sentences > 0 || (certainTrees === 0 && likelyTrees < 2));
  }

  private doubtsSentence(shape: TreeShape): boolean {
    if (this.options.input !== undefined) return false;
    return shape.likeness !== 'possible' || (shape.label !== '' && this.survey.certainTrees > 0);
  }

  private sentence(text: string): ReadInput {
    if (this.purpose === 'scoring') return { kind: 'input', input: { words: splitWords(text) } };
    return readSentence(text, this.keepsWhole);
  }

  private tree(text: string, { notation }: TreeShape, line: number): ReadInput {
    const result = readTree(text, notation, this.keepsWhole);
    if (!result.ok || !result.tree) return inputOfTree(result);
    if (this.options.treebank) return inputOfTree({ ...result, tree: stripTreebankAnnotation(result.tree) });
    if (hasTraces(result.tree))
      this.warnings.add(
        line,
        'This tree has traces (-NONE-), which are read as words. --treebank drops them, and function tags such as -SBJ.',
      );
    return inputOfTree(result);
  }

  private checkCharacters(text: string, line: number): void {
    if (text.includes('\r'))
      this.warnings.add(
        line,
        'This line holds a carriage return, which is read as a space. A tool that takes it for a line end counts more lines.',
      );
    if (text.includes('\x1b['))
      this.warnings.add(line, "This line holds a terminal's colour codes, which are read as parts of words.");
    const space = this.keepsWhole === keepAll ? disputedSpace.exec(text)?.[0] : undefined;
    if (space === undefined) return;
    const reading = /[\v\f]/.test(space) ? 'a space between words' : 'a part of a word';
    const risk =
      this.purpose === 'language-model'
        ? 'If it stands between words, replace it with a plain space.'
        : 'Aligners differ in this, so links may be shifted. Replace it with a plain space, and align again.';
    this.warnings.add(
      line,
      `This line holds ${codePointName(space)}, which is read as ${reading}. ${risk}`,
      'space',
    );
  }
}
