import { cite } from '../../../base/wording';
import { keywords } from '../lexer';
import { quote } from '../print';
import type { MistakeFinder, WrittenStatement } from './written';

const keywordFirst = new RegExp(`^(${Object.keys(keywords).join('|')})(\\s|$)`);

export function startsWithKeyword(text: string): boolean {
  // `copy ::= a => b` and `copy machine -> Kopierer` are attempts at a rule.
  return keywordFirst.test(text) && !/^(param|paradigm|copy)\s(.*\s)?(->|→|::=)(\s|$)/.test(text);
}

/** Whether it starts with a spelling reserved for future statements. Suggesting a rule for it would mislead. */
export function isReserved({ text }: WrittenStatement): boolean {
  return /^(forbid|prefer) +[\p{L}\d]/u.test(text);
}

const synonyms = new Map([
  ['include', 'import'],
  ['require', 'import'],
  ['load', 'import'],
  ['weight', 'weights'],
  ['params', 'param'],
  ['parameter', 'param'],
  ['feature', 'param'],
  ['binarise', 'binarize'],
]);

/** `Test a => b`, `test: a => b`, `start = S`, NLTK's `% start S`, and `include "a.xrs"`. */
export const foreignKeyword: MistakeFinder = (written) => {
  const [opening, word = ''] =
    /^(?:[%@]\s*)?([A-Za-z]+)(?:\s*[:=](?![>=:]))?(?=\s|$)/.exec(written.code) ?? [];
  const keyword = synonyms.get(word.toLowerCase()) ?? word.toLowerCase();
  if (opening === undefined || !Object.hasOwn(keywords, keyword)) return undefined;
  // `test: NN(dog) => Hund` is a rule with a name, and `Start -> Anfang` one with a word.
  if (written.find(/^\S+:\s+[^\s()]+(\(|\s+::=)|^\S+\s+(-+>|→|::=)/)) return undefined;
  // `feature film Spielfilm` is no declaration.
  if (keyword === 'param' && !written.find(/^\S+ +[^\s:=]+ *[:=]/)) return undefined;
  const span = { start: 0, end: opening.length };
  if (opening !== keyword)
    return { span, reason: `The keyword is ${cite(keyword)}.`, respelled: written.with([span, keyword]) };
  const file = written.find(/(?=\S)(?<=^(import|lm)\s+)[^\s"]+\s[^"]*[^\s"](?=\s*$)/);
  const name = file && written.slice(file).replace(/^'|'$/g, '');
  if (!name || !/\.\w+$/.test(name)) return undefined;
  return {
    reason: 'A file name with a space stands in double quotes.',
    respelled: written.with([file, quote(name)]),
  };
};
