import type { Position, Range } from '../../base/range';
import type { Excerpt, FormatName, Hover, StatisticsReport } from '../../ide/language-service';

export type { Excerpt };

/** One diagnostic of a file that was linted on disk. */
export interface ReportedDiagnostic {
  uri: string;
  range: Range;
  message: string;
}

export interface RuleFileReport {
  formatTitle: string;
  assumptions: string[];
  /** The diagnostics by code, each with the first few of them. */
  findings: { code: string; severity: 'error' | 'warning'; count: number; examples: ReportedDiagnostic[] }[];
  statistics: StatisticsReport;
}

export interface RuleFileRequests {
  /** Null if the editor can open the file itself. */
  'xrs/excerpt': { params: { uri: string; line: number }; result: Excerpt | null };
  /** The position is in the excerpt, and so is the range that comes back. */
  'xrs/hoverInExcerpt': {
    params: Excerpt & { uri: string; position: Position };
    result: Hover | null;
  };
  /** Reports the fraction read to `progressToken`, by `$/progress`. */
  'xrs/lintFile': { params: { uri: string; progressToken?: string }; result: RuleFileReport };
  /** The format of a document with these opening lines; null if it does not look like a grammar. */
  'xrs/detect': { params: { uri: string; opening: string }; result: FormatName | null };
}
