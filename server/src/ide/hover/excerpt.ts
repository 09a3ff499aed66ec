import type { Position } from '../../base/range';
import { formatCount, formatNumber, shorten } from '../../base/wording';
import { emptyFile, type FormatName } from '../../frontend/formats/grammar-file';
import { TableBuilder } from '../../engine/grammar/table-builder';
import { isError } from '../../base/diagnostic';
import { ruleOf } from '../../frontend/xrs/lower';
import { Project } from '../../frontend/project/project';
import { SourceDocument, Statement } from '../document';
import { codeBlock, lineByLine, paragraphs, plain, type LinkTo } from '../markdown';
import { hover, type Hover } from './hover';
import { featureLines } from './rule';
import { exampleLines, otherFeatures, purityLines } from './training';
import { drawTree } from './tree-drawing';

export interface ExcerptOf {
  path: string;
  format: FormatName;
  firstLine: number;
  text: string;
  /** Lines of the file that give the numbered example of the rule under the cursor. */
  linesWithExample?: readonly string[];
}

/** A hover in some lines of a file. Without the file's project it shows only what the line itself says. */
export function hoverInExcerpt(
  { path, format, firstLine, text, linesWithExample = [] }: ExcerptOf,
  position: Position,
  project: Project | undefined,
  linkTo: LinkTo,
): Hover | undefined {
  const excerpt = new SourceDocument(path, text, 0, format);
  const cursor = excerpt.cursor(position);
  if (!cursor) return undefined;
  const range = { start: position, end: { ...position, character: position.character + 1 } };
  if (!project) {
    const markdown = loneRule(cursor.statement, path, format, linesWithExample);
    return markdown === undefined ? undefined : { markdown, range };
  }
  const { line, text: written, parsed } = cursor.statement;
  const placed = { ...cursor, statement: new Statement(firstLine + line, written, () => parsed) };
  const found = hover(
    project,
    { path, format, lines: [], linesWithExample, cursor: () => placed },
    position,
    linkTo,
  );
  return found && { markdown: found.markdown, range };
}

function loneRule(
  statement: Statement,
  path: string,
  format: FormatName,
  linesWithExample: readonly string[],
): string | undefined {
  const { syntax, diagnostics } = statement.parsed;
  if (syntax.kind === 'map')
    return paragraphs(
      `**${plain(shorten(`${syntax.source.text} <=> ${syntax.target.text}`))}** · mapping`,
      exampleLines(statement, linesWithExample),
      plain('Its probabilities need the whole file, which is too large to load for a hover.'),
    );
  if (syntax.kind !== 'rule' || diagnostics.some(isError)) return undefined;
  const { count, sourceCount, targetCount } = ruleOf(syntax);
  const share = (name: string, whole: number | undefined) =>
    whole === undefined
      ? []
      : `${plain(name)} = **${formatNumber(count / whole)}** · count ${formatCount(count)} of ${formatCount(whole)}`;
  const empty = new Project({
    files: [emptyFile(format, new TableBuilder(path).finish())],
    diagnostics: [],
    lacksRules: false,
  });
  return paragraphs(
    `**${syntax.shape} rule**`,
    exampleLines(statement, linesWithExample),
    lineByLine([share('P(target | source)', sourceCount), share('P(source | target)', targetCount)].flat()),
    purityLines(syntax),
    featureLines(empty, path, otherFeatures(empty, syntax)),
    codeBlock(drawTree(syntax)),
    plain('P(rule | root) needs the whole file, which is too large to load for a hover.'),
  );
}
