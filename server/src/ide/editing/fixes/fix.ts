import type { Diagnostic } from '../../../base/diagnostic';
import type { Span } from '../../../base/range';
import type { Project } from '../../../frontend/project/project';
import type { Edit, Site } from '../edits';
import type { Sources } from '../sources';

export interface Fix {
  title: string;
  edits: Edit[];
  /** The one that an editor's "auto fix" may apply unasked. */
  isPreferred?: boolean;
}

export interface FixContext extends Site {
  diagnostic: Diagnostic;
  /** What the diagnostic underlines, within the statement. */
  span: Span;
  sources: Sources;
  /** Waits for the whole grammar, so fixes that need only their statement do without. */
  project(): Promise<Project>;
}

export type Fixer = (context: FixContext) => Fix[] | Promise<Fix[]>;

export function underlined({ statement, span }: FixContext): string {
  return statement.text.slice(span.start, span.end);
}
