import { rangeOnLine, type Location, type Range, type Span } from '../../base/range';
import { formatCount, shorten } from '../../base/wording';
import { rangeIn } from '../../language/lower';
import type { SourceDocument, Statement } from '../document';
import { locate } from './edits';
import { scanMentions } from './mentions';
import type { Sources } from './sources';

export type SymbolKind = 'rule' | 'row' | 'map' | 'test' | 'import' | 'setting' | 'label' | 'note';

export interface OutlineEntry {
  kind: SymbolKind;
  name: string;
  detail: string;
  range: Range;
  selectionRange: Range;
}

/** An editor asks for the outline after every edit. */
const mostEntries = 2_000;
const mostSymbols = 500;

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
  const { syntax } = parsed;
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

export interface FoundSymbol extends Location {
  kind: SymbolKind;
  name: string;
  container: string;
}

function holdsInOrder(text: string, letters: readonly string[]): boolean {
  let at = 0;
  return letters.every((letter) => (at = text.indexOf(letter, at) + 1) > 0);
}

/** The names of rules and rows, and each file's first rule for a label, that hold the query's letters in order. */
export async function workspaceSymbols(sources: Sources, query: string): Promise<FoundSymbol[]> {
  const letters = [...query.normalize('NFC').toLowerCase().trim()];
  const found: FoundSymbol[] = [];
  for (const path of await sources.allGrammars()) {
    const document = await sources.document(path);
    if (document?.format !== 'xrs') continue;
    const seen = new Set<string>();
    await sources.search(document, '', (site) => {
      // A name and a root stand before the first bracket or arrow.
      const head = /^(?:"(?:[^"\\]|\\.)*"|[^"(])*?(?:\(|\s(?:->|→|::=)|$)/.exec(
        site.statement.text.slice(0, 500),
      )?.[0];
      if (head === undefined || seen.has(head)) return true;
      seen.add(head);
      if (!holdsInOrder(head.normalize('NFC').toLowerCase(), letters)) return true;
      const mentions = scanMentions(head);
      for (const mention of mentions) {
        const { role, text, side, defines } = mention;
        const key = `\n${role} ${side} ${text}`;
        if (!defines || role === 'variable' || seen.has(key) || !holdsInOrder(text.toLowerCase(), letters))
          continue;
        seen.add(key);
        const kind = role === 'label' ? 'label' : mentions[0].role === 'keyword' ? 'row' : 'rule';
        const container = kind === 'rule' ? kind : `${side} ${kind}`;
        found.push({ kind, name: text, container, ...locate(site, mention) });
      }
      return found.length < mostSymbols;
    });
    if (found.length >= mostSymbols) break;
  }
  return found;
}
