import type { StatementDiagnostic, Repair } from '../../../base/diagnostic';
import { listOf, shorten } from '../../../base/wording';
import { quote } from '../print';
import { StatementSplitter } from '../statements';
import { alternatives, alternativesWithAttributes } from './alternatives';
import { arrowInTest, foreignArrow, missingArrow, twoWayArrow } from './arrows';
import {
  attributesAmongItems,
  bracesBeforeLabel,
  detachedBraces,
  displacedRootBraces,
  foreignEmptyStem,
  foreignItems,
  surplusBraces,
  unclosedBraces,
  wordAfterBraces,
} from './braces';
import { columns } from './columns';
import { commentLine, trailingComment } from './comments';
import { contextFreeRule } from './context-free';
import {
  foreignCopy,
  foreignParadigm,
  foreignParam,
  foreignTableParadigm,
  importWithoutAs,
} from './declarations';
import { fullWidthSigns } from './full-width';
import { checkIndentation } from './indentation';
import { foreignKeyword, isReserved } from './keywords';
import { languagePair } from './languages';
import { foreignAttributes, misspeltAttribute, probabilityAsWord } from './probability';
import { commasBetweenVariables, spacedLabel, terminator } from './punctuation';
import { quotedSentence, singleQuotes } from './quotes';
import { isWorthSearching } from './telltales';
import { pennSource, ruleBracketsInTest, structuredTarget } from './trees';
import { variablesAsWords } from './variables';
import { isVariableError, WrittenStatement, type Change, type MistakeFinder, type Mistake } from './written';

// Each finder knows one mistake and how to undo it. A guess counts only if undoing it, and any mistakes that remain,
// leads to statements that can be read. The message and the quick fix are both made from that text.

/** Tried in this order. The finders for comments come first, since a comment may hold any text. */
const inBrokenStatement: MistakeFinder[] = [
  commentLine,
  trailingComment,
  fullWidthSigns,
  foreignKeyword,
  languagePair,
  foreignParam,
  foreignTableParadigm,
  foreignParadigm,
  foreignCopy,
  importWithoutAs,
  terminator,
  twoWayArrow,
  arrowInTest,
  bracesBeforeLabel,
  detachedBraces,
  displacedRootBraces,
  surplusBraces,
  attributesAmongItems,
  foreignItems,
  foreignEmptyStem,
  unclosedBraces,
  alternativesWithAttributes,
  foreignAttributes,
  columns,
  foreignArrow,
  pennSource,
  ruleBracketsInTest,
  contextFreeRule,
  missingArrow,
  spacedLabel,
  structuredTarget,
  wordAfterBraces,
];

const inReadableStatement: MistakeFinder[] = [
  commentLine,
  trailingComment,
  fullWidthSigns,
  terminator,
  twoWayArrow,
  arrowInTest,
  quotedSentence,
  singleQuotes,
  alternatives,
  commasBetweenVariables,
  probabilityAsWord,
  variablesAsWords,
  misspeltAttribute,
];

/** Longer statements are not searched. Nobody types them, and some finders' patterns take more than linear time. */
const longestSearched = 1_000;
const mostReadings = 60;
const mostReasons = 3;
const longestShown = 200;

interface Respelling {
  text: string;
  /** In the order in which they were undone. */
  mistakes: Mistake[];
}

class Respeller {
  private readings = 0;

  of(written: WrittenStatement): Respelling | undefined {
    if (written.text.length > longestSearched || !isWorthSearching(written)) return undefined;
    if (written.isBroken && isReserved(written)) return undefined;
    for (const find of written.isBroken ? inBrokenStatement : inReadableStatement) {
      const mistake = find(written);
      const rest = mistake && this.ofText(mistake.respelled, written.isBroken);
      if (rest) return { text: rest.text, mistakes: [mistake, ...rest.mistakes] };
    }
    return undefined;
  }

  /**
   * Undoes the mistakes left in `text`. `allowsVariableErrors` is set if the original did not parse at all, since text
   * that parses is then an improvement.
   */
  private ofText(text: string, allowsVariableErrors: boolean): Respelling | undefined {
    const lines: (string | undefined)[] = text.split('\n');
    const mistakes: Mistake[] = [];
    for (const statement of statementsIn(text)) {
      if (++this.readings > mostReadings) return undefined;
      const written = new WrittenStatement(statement.text);
      const respelling = this.of(written);
      if (respelling) {
        lines.fill(undefined, statement.line, statement.line + statement.text.split('\n').length);
        lines[statement.line] = respelling.text;
        mistakes.push(...respelling.mistakes);
      } else if (
        written.isBroken ||
        written.hasMisplacedBraces ||
        (written.hasVariableError && !allowsVariableErrors)
      )
        return undefined;
    }
    return { text: lines.filter((line) => line !== undefined).join('\n'), mistakes };
  }
}

function statementsIn(text: string): { line: number; text: string }[] {
  const statements: { line: number; text: string }[] = [];
  const splitter = new StatementSplitter((statement) => statements.push(statement));
  for (const line of text.split('\n')) splitter.push(line);
  splitter.flush();
  return statements;
}

/** Each statement on one line, in quotes. */
export function citeStatements(text: string): string {
  const statements = text.split(/\n(?=\S)/).map((statement) =>
    statement
      .split('\n')
      .flatMap((line) => line.trim() || [])
      .join(' '),
  );
  return shorten(listOf(statements.map((statement) => `'${statement}'`)), longestShown);
}

/** The statement's diagnostics, with the right spelling added where it is known. */
export function withRespelling(written: WrittenStatement): StatementDiagnostic[] {
  const { diagnostics } = written;
  const indentation = checkIndentation(written);
  if (indentation) return written.isBroken ? [indentation] : [...diagnostics, indentation];
  const respelling = new Respeller().of(written);
  if (!respelling) return diagnostics;

  const { text, mistakes } = respelling;
  const [{ code, span, words = [], excuse }] = mistakes;
  const reasons = [...new Set(mistakes.map(({ reason }) => reason))].slice(0, mostReasons);
  const spelling = citeStatements(text);
  const advice = `${reasons.join(' ')} Write ${spelling}.`;
  const isPreferred = !mistakes.some(({ isDoubtful }) => isDoubtful);
  const repairs: Repair[] = [{ title: `Change to ${shorten(spelling, 100)}`, text, isPreferred }];
  if (written.isBroken)
    return [{ code: 'syntax', message: advice, span: span ?? diagnostics[0].span, repairs }];
  if (written.hasVariableError) {
    return diagnostics.map((diagnostic) =>
      isVariableError(diagnostic)
        ? { ...diagnostic, message: `${diagnostic.message} ${advice}`, repairs }
        : diagnostic,
    );
  }
  if (!code || !span) return diagnostics;
  if (words.length === 0) return [...diagnostics, { code, message: advice, span, excuse, repairs }];
  const quotings = words.map((word): Change => [word, quote(word.text)]);
  const quoted = shorten([...new Set(quotings.map(([, newText]) => newText))].join(' '));
  repairs.push({ title: `Keep as written: ${quoted}`, text: written.with(...quotings) });
  const message = `${advice} To keep it as it is, use quotes: ${quoted}.`;
  return [...diagnostics, { code, message, span, excuse, repairs }];
}
