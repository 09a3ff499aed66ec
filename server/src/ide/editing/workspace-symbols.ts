import type { Location } from '../../base/range';
import { locate } from '../../frontend/xrs/edits';
import { scanMentions } from '../../frontend/xrs/mentions';
import type { SymbolKind } from './outline';
import type { Sources } from './sources';

const mostSymbols = 500;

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
