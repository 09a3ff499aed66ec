import { placeholder } from '../../../base/placeholder';
import { replace, type Edit } from '../edits';
import type { FixContext, QuickFix } from '../quick-fix';
import type { Site } from '../site';

/** A mistake's message quotes the corrected statement, so its check has already worked out the fixes. */
export function repairsOf(context: FixContext): QuickFix[] {
  const { statement, diagnostic, span } = context;
  const found = statement.parsed.diagnostics.find(
    ({ code, span: { start } }) => code === diagnostic.code && start === span.start,
  );
  return (found?.repairs ?? []).map(({ title, text, isPreferred }) => ({
    title,
    isPreferred,
    edits: [editInto(context, text)],
  }));
}

/** Touches only the part that differs, so that the cursor and marks around it stay. */
function editInto(site: Site, newText: string): Edit {
  const { text } = site.statement;
  const shortest = Math.min(text.length, newText.length);
  let [start, tail] = [0, 0];
  while (start < shortest && text[start] === newText[start]) start++;
  while (start + tail < shortest && text.at(-1 - tail) === newText.at(-1 - tail)) tail++;
  // A client finds a placeholder by the line that it stands in, and an edit must not cut a surrogate pair.
  if (newText.includes(placeholder) || /[\ud800-\udfff]/.test(text)) [start, tail] = [0, 0];
  return replace(site, { start, end: text.length - tail }, newText.slice(start, newText.length - tail));
}
