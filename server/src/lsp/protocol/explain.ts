import type { Position, Range } from '../../base/range';
import type { Explanation } from '../../engine/explain/explanation';
import type { Selection } from './core';

export interface ExplainParams extends Selection {
  expected?: string;
}

export interface QuickFix {
  title: string;
  /** By URI, as in a `WorkspaceEdit`. */
  changes: Record<string, { range: Range; newText: string }[]>;
}

export interface Explained {
  /** Missing if the question could not be answered; `markdown` then says why. */
  verdict?: Explanation['verdict'];
  translation?: string;
  markdown: string;
  fixes: QuickFix[];
}

export interface ExplainRequests {
  'xrs/explain': { params: ExplainParams; result: Explained };
  /** The `test` statement at a position, as a question for `xrs/explain`. */
  'xrs/questionAt': { params: { uri: string; position: Position }; result: ExplainParams | null };
}
