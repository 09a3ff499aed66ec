import { UserError } from '../base/errors';
import type { Range } from '../base/range';
import { splitLines, splitWords } from '../base/text';
import { isConlluRow } from '../engine/input/conllu';
import { failedParse, readInput, type Input } from '../engine/input/input';
import type { InputOptions } from '../engine/input/input-options';
import { splitText } from '../engine/input/input-splitter';
import { looksLikePlf } from '../engine/input/plf';
import { parseStatement } from '../frontend/xrs/parse';
import { testIn } from '../frontend/xrs/syntax';
import { inputsIn } from './selected-inputs';

/** A selection of whole lines ends at the start of the next line, which it does not mean. */
export function lastLineOf({ start, end }: Range): number {
  return end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
}

/** Text selected in a grammar is a `test` statement, or what would follow its keyword. */
export function asTestStatement(text: string): string {
  return /^\s*test\s/.test(text) ? text.trimStart() : `test ${text}`;
}

/** A test's input as selected text. A first word `test` must not be read as the keyword. */
export function asSelection(input: string, takesText = false): string {
  return input.replace(/^test(?=\s)/, takesText ? 'test test' : '"test"');
}

/**
 * Reads selected text as one input, whatever its lines. `inputsIn` cuts a selection that holds several.
 * In a grammar, a whole `test` line stands for its input, or in reverse for
 * its expected translation, and quotes are the language's.
 * `warn` is told where the text may not have been read as it was meant.
 */
export function readSelection(
  text: string,
  inGrammar: boolean,
  options?: InputOptions & { takesText?: boolean; reverse?: boolean },
  warn?: (message: string) => void,
): Input {
  if (inGrammar && !looksLikePlf(text) && !splitLines(text).some(isConlluRow)) {
    const test = testIn(parseStatement(asTestStatement(text)), options?.takesText ?? false);
    if (test?.expected && options?.reverse) return { words: splitWords(test.expected.text) };
    if (test) return { words: test.input.words, tree: test.input.tree };
  }
  const { inputs, warnings } = splitText(text, options);
  for (const { message } of warnings) warn?.(message);
  const read = inputsIn(text, false).length > 1 ? readInput(text) : inputs.at(0)?.read;
  if (read?.kind === 'broken') throw new UserError(read.message);
  if (read?.kind === 'failed-parse') throw new UserError(failedParse);
  if (!read || read.input.words.length === 0) throw new UserError('Select a sentence or a Penn tree.');
  return read.input;
}
