import { rangeOnLine, type Range, type Span } from '../../base/range';
import { formatCount, shorten } from '../../base/wording';
import { rangeIn } from '../../frontend/xrs/statements';
import type { SourceDocument, Statement } from '../document';

export type SymbolKind =
  'rule' | 'row' | 'map' | 'test' | 'import' | 'setting' | 'label' | 'param' | 'value' | 'paradigm' | 'note';

export interface OutlineEntry {
  kind: SymbolKind;
  name: string;
  detail: string;
  range: Range;
  selectionRange: Range;
}

/** An editor asks for the outline after every edit. */
const mostEntries = 2_000;

export function outline(document: SourceDocument): OutlineEntry[] {
  const { statements } = document;
  const entries = statements.slice(0, mostEntries).map(entryOf);
  if (statements.length > mostEntries) {
    const range = rangeOnLine(statements[mostEntries].line, 0, 0);
    const name = `… ${formatCount(statements.length - mostEntries)} more are not listed`;
    entries.push({ kind: 'note', name, detail: '', range, selectionRange: range });
  }
  return entries;
}

function entryOf(statement: Statement): OutlineEntry {
  const { text, parsed } = statement;
  const syntax = (parsed.syntax.kind === 'broken' && parsed.asText) || parsed.syntax;
  const written = ({ start, end }: Span) => shorten(text.slice(start, end).replace(/\s+/g, ' ').trim(), 80);
  const entry = (kind: SymbolKind, title: Span, detail?: Span, name = written(title)): OutlineEntry => ({
    kind,
    name: name || '…',
    detail: detail ? written(detail) : '',
    range: rangeIn(statement, { start: 0, end: text.length }),
    selectionRange: rangeIn(statement, title),
  });
  switch (syntax.kind) {
    case 'rule':
    case 'row': {
      const start = (syntax.name ?? syntax.root).start;
      return entry(
        syntax.kind,
        { start, end: syntax.arrow.start },
        { start: syntax.arrow.start, end: syntax.end },
      );
    }
    case 'copy':
      return entry('rule', syntax);
    case 'param':
    case 'paradigm':
      return entry(syntax.kind, syntax.name, { start: syntax.name.end + 1, end: syntax.end });
    case 'map':
      return entry('map', { start: syntax.source.start, end: syntax.target.end });
    case 'test':
      return entry('test', syntax.input, syntax.expected, shorten(syntax.input.words.join(' '), 80));
    case 'import':
      return entry('import', syntax);
    case 'broken':
      return entry('note', syntax.name ?? { start: 0, end: text.split('\n', 1)[0].length });
    default:
      return entry('setting', syntax);
  }
}
