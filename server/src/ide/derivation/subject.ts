import { keywordOf, mentionsOf, type Keyword } from '../../frontend/xrs/mentions';
import { testIn } from '../../frontend/xrs/syntax';
import type { SourceDocument, Statement } from '../document';

export type TestSubject =
  { kind: 'test'; text: string; expected?: string } | { kind: 'broken-test'; message: string };

/** What the derivation view needs to know of the statement under the cursor. */
export interface Subject {
  test?: TestSubject;
  /** The first line of the rule or row under the cursor. */
  ruleLine?: number;
}

const isTest = ({ text }: Statement) => /^test(\s|$)/.test(text);

const settings: (Keyword | undefined)[] = [
  'import',
  'lm',
  'start',
  'binarize',
  'treebank',
  'text',
  'weights',
];

function isSetting(document: SourceDocument, statement: Statement): boolean {
  return settings.includes(keywordOf(mentionsOf(document, statement)));
}

function testOf({ text, parsed }: Statement, takesText: boolean): TestSubject {
  const test = testIn(parsed, takesText);
  if (test) return { kind: 'test', text, expected: test.expected?.text };
  return { kind: 'broken-test', message: parsed.diagnostics[0]?.message ?? 'This test cannot be read.' };
}

/** With `orNextTest`, a cursor on no test gets the next one, or else the last, so that the view opens on a picture. */
export function subjectAt(
  document: SourceDocument,
  line: number,
  orNextTest = false,
  takesText = false,
): Subject {
  const statement = document.statementAt(line);
  if (statement && document.format === 'xrs' && isTest(statement))
    return { test: testOf(statement, takesText) };
  const tests = orNextTest ? document.statements.filter(isTest) : [];
  const next = tests.find((test) => test.line > line) ?? tests.at(-1);
  const isRule = statement && !isSetting(document, statement);
  return { test: next && testOf(next, takesText), ruleLine: isRule ? statement.line : undefined };
}
