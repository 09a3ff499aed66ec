import type { Position, Range } from '../../base/range';
import type * as ide from '../../ide/language-service';
import type { Selection } from './core';

export interface ExplainParams extends Selection {
  expected?: string;
  /** The expected translation must also give the input, in reverse. */
  isTwoWay?: boolean;
}

export interface QuickFix {
  title: string;
  /** By URI, as in a `WorkspaceEdit`. */
  changes: Record<string, { range: Range; newText: string }[]>;
}

export interface Explained extends Omit<ide.Explained, 'fixes'> {
  fixes: QuickFix[];
}

export interface ExplainRequests {
  'xrs/explain': { params: ExplainParams; result: Explained };
  /** The `test` statement at a position, as a question for `xrs/explain`. */
  'xrs/questionAt': { params: { uri: string; position: Position }; result: ExplainParams | null };
}
