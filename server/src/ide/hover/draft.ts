import { spanHolds, type Position } from '../../base/range';
import { shorten } from '../../base/wording';
import { locate } from '../../frontend/xrs/edits';
import { mentionAt, mentionsOf } from '../../frontend/xrs/mentions';
import { commentAbove } from '../../frontend/xrs/statements';
import type { SourceDocument } from '../document';
import { codeBlock, lineByLine, paragraphs, plain } from '../markdown';
import type { Hover } from './hover';
import { exampleLines } from './training';
import { drawTree } from './tree-drawing';

/** What a rule's own text shows, for the moment in which its grammar's figures are out of date. */
export function draftHover(document: SourceDocument, position: Position): Hover | undefined {
  const cursor = document.format === 'xrs' ? document.cursor(position) : undefined;
  if (!cursor) return undefined;
  const { statement, offset } = cursor;
  const { syntax } = statement.parsed;
  if (syntax.kind !== 'rule' || !spanHolds(syntax, offset)) return undefined;
  const kind = `${syntax.shape} rule`;
  const markdown = paragraphs(
    syntax.name ? `**${plain(shorten(syntax.name.text))}** · ${kind}` : `**${kind}**`,
    lineByLine(commentAbove(document.lines, statement.line).map(plain)),
    exampleLines(statement, document.lines),
    '*The probabilities are being worked out again. Hover again in a moment.*',
    codeBlock(drawTree(syntax)),
  );
  const word = mentionAt(mentionsOf(document, statement), offset) ?? { start: offset, end: offset };
  return { markdown, range: locate({ document, statement }, word).range };
}
