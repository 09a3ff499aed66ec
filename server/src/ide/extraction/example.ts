import { splitWords } from '../../base/text';
import { cite, formatCount } from '../../base/wording';
import { parseLinks } from '../../training/extract/alignment';
import type { SentencePair } from '../../training/extract/pair';
import type { Grammar } from '../../engine/grammar/grammar';
import type { Link } from '../../engine/grammar/rule';
import { readInput, type Input } from '../../engine/input/input';
import { parseStatement } from '../../frontend/xrs/parse';
import { asTestStatement } from '../selection';
import { inGrammarWords } from './example-words';

/** A sentence pair as it is typed. */
export interface Example {
  /** A Penn tree or a sentence. */
  source: string;
  target: string;
  alignment: string;
}

export interface ExampleError {
  field: keyof Example;
  message: string;
  /** Nothing is wrong so far, but more must be typed. */
  isUnfinished?: boolean;
}

/** What can be made out of an example, up to its first error. */
export interface ExampleReading {
  sourceWords: string[];
  targetWords: string[];
  /** The valid links, even if others are invalid. */
  links: Link[];
  fault?: ExampleError;
}

/** More words could not be checked by eye, and would give too many rules to choose from. */
export const mostWords = 100;

/** The example in selected text. In a grammar, that may be a `test` statement or what follows its keyword. */
export function exampleIn(text: string, inGrammar: boolean): Example {
  // Selected rules, such as those just inserted, are no sentence.
  if (inGrammar && parseStatement(text.trimStart().split('\n', 1)[0]).syntax.kind === 'rule') text = '';
  const statement = asTestStatement(text);
  const syntax = inGrammar ? parseStatement(statement).syntax : undefined;
  const oneLine = (lines: string) => splitWords(lines.replace(/\n#.*/g, '')).join(' ');
  if (syntax?.kind !== 'test')
    return { source: oneLine(inGrammar ? statement.slice('test'.length) : text), target: '', alignment: '' };
  const { start, end, tree, words } = syntax.input;
  const source = tree ? oneLine(statement.slice(start, end)) : words.join(' ');
  return { source, target: syntax.expected?.text ?? '', alignment: '' };
}

function tooLong(field: keyof Example, words: readonly string[]): ExampleError | undefined {
  const message = `This has ${formatCount(words.length)} words; the limit for an example is ${mostWords}.`;
  return words.length > mostWords ? { field, message } : undefined;
}

function readSource(text: string): Input | ExampleError {
  const read = readInput(text);
  if (read.kind === 'broken') return { field: 'source', message: read.message };
  if (read.kind === 'failed-parse')
    return { field: 'source', message: 'This is a failed parse; it has no words.' };
  if (read.input.words.length === 0)
    return { field: 'source', message: 'Give a Penn tree or a sentence.', isUnfinished: true };
  return read.input;
}

function whyNoLink(text: string, sourceWords: number, targetWords: number): string | undefined {
  const links = parseLinks(text);
  if (typeof links === 'string') return links;
  const [[from, to]] = links;
  if (from >= sourceWords) return `${text}: the source has no word ${from}; its last is ${sourceWords - 1}.`;
  if (to >= targetWords) return `${text}: the translation has no word ${to}; its last is ${targetWords - 1}.`;
  return undefined;
}

function readLinks(
  text: string,
  sourceWords: number,
  targetWords: number,
): Pick<ExampleReading, 'links' | 'fault'> {
  const written = splitWords(text);
  const begun = /^\d+-?$/.test(written.at(-1) ?? '') ? written.pop() : undefined;
  const reasons = written.map((link) => whyNoLink(link, sourceWords, targetWords));
  const links = parseLinks(written.filter((_, at) => !reasons[at]).join(' ')) as Link[];
  const reason = reasons.find(Boolean);
  if (reason) return { links, fault: { field: 'alignment', message: reason } };
  if (begun === undefined && links.length > 0) return { links };
  const message = begun
    ? `Finish the link ${cite(begun)}, as in 0-1.`
    : 'Link words by their numbers, source first, as in 0-1 2-0.';
  return { links, fault: { field: 'alignment', message, isUnfinished: true } };
}

/** `source` is set if both sides can be read, and `pair` if the links can too. */
export function readExample(
  example: Example,
  grammar: Grammar,
): { reading: ExampleReading; source?: Input; pair?: SentencePair } {
  const failed = (fault: ExampleError, sourceWords: string[] = []) => ({
    reading: { sourceWords, targetWords: [], links: [], fault },
  });
  const typed = readSource(example.source);
  if ('field' in typed) return failed(typed);
  const { source, target: targetWords } = inGrammarWords(grammar, typed, splitWords(example.target));
  const sourceWords = source.words;
  const inSource = tooLong('source', sourceWords);
  if (inSource) return failed(inSource);
  if (targetWords.length === 0) {
    const message = `Give the translation${grammar.settings.text ? '' : ', with spaces between its words'}.`;
    return failed({ field: 'target', message, isUnfinished: true }, sourceWords);
  }
  const inTarget = tooLong('target', targetWords);
  if (inTarget) return failed(inTarget, sourceWords);
  const { links, fault } = readLinks(example.alignment, sourceWords.length, targetWords.length);
  return {
    reading: { sourceWords, targetWords, links, fault },
    source,
    pair: fault ? undefined : { source, target: { words: targetWords }, links },
  };
}
