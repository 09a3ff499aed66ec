import { isError } from '../../base/diagnostic';
import { UserError } from '../../base/errors';
import { positionAt } from '../../base/range';
import { splitWords } from '../../base/text';
import { cite } from '../../base/wording';
import type { Features } from '../../engine/grammar/rule';
import { whyNotANumber } from '../xrs/checks/attributes';
import { featuresOf } from '../xrs/lower';
import { parseStatement } from '../xrs/parse';
import { StatementSplitter } from '../xrs/statements';
import { scoreNames } from './config/moses-features';

/** The fields of one line, each as `name=value`. */
function asAssignments(fields: string[]): string[] {
  const [first, ...values] = fields;
  if (values.length === 0 || values.some((value) => value.includes('='))) return fields;
  if (!first.endsWith('=')) return values.length === 1 ? [`${first}=${values[0]}`] : fields;
  const isTable = /^(TranslationModel|PhraseDictionary[A-Za-z]+)\d+=$/.test(first);
  return scoreNames(first.slice(0, -1), values.length, isTable).map((name, at) => `${name}=${values[at]}`);
}

/** Reads a file of weights: `weights {…}` statements, or lines of `name value`, `name=value` or Moses's `Name= 1 2`. */
export function parseWeights(lines: string[], path: string): Features {
  const fail = (line: number, message: string) => new UserError(`${path}:${line + 1}: ${message}`);
  const weights: Features = [];
  if (lines.some((line) => /^weights\s*(\{|$)/.test(line))) {
    const splitter = new StatementSplitter(({ text, line }) => {
      const { syntax, diagnostics } = parseStatement(text);
      const error = diagnostics.find(isError);
      if (error) throw fail(positionAt(text, error.span.start, line).line, error.message);
      if (syntax.kind !== 'weights')
        throw fail(line, "Expected only 'weights' statements in a file of weights.");
      for (const weight of featuresOf(syntax)) weights.push(weight);
    });
    for (const line of lines) splitter.push(line);
    splitter.flush();
    return weights;
  }
  lines.forEach((text, line) => {
    const fields = splitWords(
      text.replace(/(^|\s)#.*|^\s*\/\/\s.*|^\s*\[weight\]\s*$/, '').replace(/\s+=\s+/g, '='),
    );
    for (const field of asAssignments(fields)) {
      const equals = field.lastIndexOf('=');
      if (equals < 1 || equals === field.length - 1)
        throw fail(line, `Expected 'name value' or 'name=value', but found ${cite(text.trim())}.`);
      const notANumber = whyNotANumber(field.slice(equals + 1));
      if (notANumber) throw fail(line, notANumber);
      weights.push([field.slice(0, equals), Number(field.slice(equals + 1))]);
    }
  });
  return weights;
}
