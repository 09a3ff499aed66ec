import type { Picture, Place } from '../../../server/src/ide/derivation/model';

/** All that the view shows. */
export interface ViewContent {
  picture?: Picture;
  /** What the test says its translation must be. */
  expected?: string;
  /** Why there is no picture, or why it is out of date. */
  notice?: string;
}

/** Which translation is shown, and after how many steps; all of them if `applied` is missing. */
export interface Stage {
  rank: number;
  applied?: number;
}

export type ExportFormat = 'svg' | 'latex';

export type ToView =
  { kind: 'content'; content: ViewContent } | { kind: 'cursor'; rule?: Place } | { kind: 'busy' };

export type FromView =
  | { kind: 'ready' }
  | { kind: 'cancel' }
  | { kind: 'stage'; stage: Stage }
  | { kind: 'openRule'; place: Place }
  | { kind: 'export'; format: ExportFormat };
