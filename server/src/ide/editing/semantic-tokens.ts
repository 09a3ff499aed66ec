import { positionAt } from '../../base/range';
import { mentionsOf, type Role } from '../../frontend/xrs/mentions';
import { partsOfTextTest } from '../../frontend/xrs/text-test';
import type { SourceDocument } from '../document';

const typeOfRole = {
  keyword: 'keyword',
  operator: 'operator',
  comment: 'comment',
  label: 'type',
  name: 'function',
  variable: 'variable',
  word: 'string',
  file: 'string',
  language: 'string',
  attribute: 'property',
  value: 'number',
  param: 'enum',
  paramValue: 'enumMember',
  paramVariable: 'parameter',
  paradigm: 'function',
  ending: 'string',
} as const satisfies Record<Role, string>;

export const tokenTypes = [...new Set(Object.values(typeOfRole))];

export interface SemanticToken {
  line: number;
  character: number;
  length: number;
  type: (typeof tokenTypes)[number];
  declares: boolean;
}

/** Those of the lines from `first` to `last`, and of the rest of their statements, in order. */
export function semanticTokens(
  document: SourceDocument,
  first: number,
  last: number,
  takesText = false,
): SemanticToken[] {
  const tokens: SemanticToken[] = [];
  if (document.format !== 'xrs') return tokens;
  for (let line = first; line <= last && line < document.lines.length; line++) {
    const statement = document.statementAt(line);
    if (!statement) {
      const text = document.lines[line];
      const character = text.indexOf('#');
      if (character >= 0)
        tokens.push({ line, character, length: text.length - character, type: 'comment', declares: false });
      continue;
    }
    const test = takesText && /^test\s/.test(statement.text) ? statement.parsed.asText : undefined;
    const parts =
      test && !test.input.tree ? partsOfTextTest(statement.text) : mentionsOf(document, statement);
    for (const { role, start, end, defines } of parts) {
      const type = role === 'value' && statement.text[start] === '"' ? 'string' : typeOfRole[role];
      const position = positionAt(statement.text, start, statement.line);
      tokens.push({ ...position, length: end - start, type, declares: defines });
    }
    line = statement.lastLine;
  }
  return tokens;
}
