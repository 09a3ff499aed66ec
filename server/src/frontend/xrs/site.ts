import type { Range } from '../../base/range';
import type { StatementText } from './statements';
import type { Parsed } from './syntax';

export interface ParsedStatement extends StatementText {
  readonly lastLine: number;
  readonly parsed: Parsed;
}

/** What the frontend needs of the editor's `SourceDocument`. */
export interface DocumentText {
  readonly path: string;
  readonly format: string;
  readonly lines: readonly string[];
  readonly statements: readonly ParsedStatement[];
  readonly wholeRange: Range;
}

/** A statement with the file that it stands in. */
export interface Site {
  document: DocumentText;
  statement: ParsedStatement;
}
