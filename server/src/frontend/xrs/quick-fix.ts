import type { Code, Diagnostic } from '../../base/diagnostic';
import type { Span } from '../../base/range';
import { cite } from '../../base/wording';
import { replace, type Edit } from './edits';
import { mentionsOf, spell, type Mention } from './mentions';
import type { Site } from './site';

export interface QuickFix {
  title: string;
  edits: Edit[];
  /** The one that an editor's "auto fix" may apply unasked. */
  isPreferred?: boolean;
}

/** A diagnostic that the editor wants fixes for, with the statement that it starts in. */
export interface FixContext extends Site {
  diagnostic: Diagnostic;
  /** What the diagnostic underlines, within the statement. */
  span: Span;
}

/**
 * For each code, the function that makes its quick fixes. It runs only when the editor asks about one diagnostic, so
 * linting neither computes nor stores them.
 */
export type QuickFixers<Context = FixContext> = Partial<
  Record<Code, (context: Context) => QuickFix[] | Promise<QuickFix[]>>
>;

export function underlined({ statement, span }: FixContext): string {
  return statement.text.slice(span.start, span.end);
}

/** The label, name, word or file that the diagnostic underlines. */
export function mentionOf({ document, statement, span }: FixContext): Mention | undefined {
  return mentionsOf(document, statement).find(({ start }) => start === span.start);
}

/** The fix that puts `text` in place of the mention, if there is a text to suggest. */
export function changeTo(context: FixContext, mention: Mention, text: string | undefined): QuickFix[] {
  if (text === undefined) return [];
  const edits = [replace(context, mention, spell(text, mention))];
  return [{ title: `Change to ${cite(text)}`, edits, isPreferred: true }];
}
