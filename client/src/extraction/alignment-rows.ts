import { withoutIcons } from '../../../server/src/base/editor-text';
import { displayWidth } from '../../../server/src/base/text';
import { plural } from '../../../server/src/base/wording';
import type { Extraction } from '../../../server/src/lsp/protocol/extraction';

export interface Row {
  label: string;
  description?: string;
}

/** In columns. A quick pick truncates longer rows. */
const rowWidth = 72;
/** Ordinary spaces would collapse into one. */
const gap = '\u2003';

function rowsOf(label: string, items: string[]): Row[] {
  const lines: string[] = [];
  for (const item of items) {
    const joined = `${lines.at(-1)}${gap}${item}`;
    if (lines.length > 0 && displayWidth(joined.replaceAll(gap, '  ')) <= rowWidth)
      lines[lines.length - 1] = joined;
    else lines.push(item);
  }
  // The text goes in `description`: a quick pick would move labels that match the typed numbers to its top.
  return lines.map((line) => ({ label, description: withoutIcons(line) }));
}

/** The rows shown below the alignment as it is typed: whether it is valid, the numbered words, and which are linked. */
export function alignmentRows(
  { sourceWords, targetWords, links, fault }: Extraction,
  isProposal: boolean,
): Row[] {
  const numbered = (words: string[]) => words.map((word, at) => `${at}:${word}`);
  const unlinked = (words: string[], side: 0 | 1) =>
    numbered(words).filter((_, at) => !links.some((link) => link[side] === at));
  const verdict = fault
    ? `$(${fault.isUnfinished ? 'edit' : 'error'}) ${withoutIcons(fault.message)}`
    : isProposal
      ? `$(lightbulb) ${plural(links.length, 'link')} proposed. Correct any, then press Enter to see the rules.`
      : `$(check) ${plural(links.length, 'link')}. Press Enter to see the rules.`;
  return [
    { label: verdict },
    ...rowsOf('Source', numbered(sourceWords)),
    ...rowsOf('Translation', numbered(targetWords)),
    ...rowsOf(
      'Linked',
      links.map(([from, to]) => `${from}-${to} ${sourceWords[from]} ↔ ${targetWords[to]}`),
    ),
    ...(links.length === 0
      ? []
      : [
          ...rowsOf('Not linked in the source', unlinked(sourceWords, 0)),
          ...rowsOf('Not linked in the translation', unlinked(targetWords, 1)),
        ]),
  ];
}
