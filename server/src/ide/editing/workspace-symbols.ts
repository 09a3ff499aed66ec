import type { Location } from '../../base/range';
import { locate } from '../../frontend/xrs/edits';
import { keywordOf, scanMentions, type Mention } from '../../frontend/xrs/mentions';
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

function kindOf(
  { role, side, param }: Mention,
  statement: readonly Mention[],
): Pick<FoundSymbol, 'kind' | 'container'> {
  if (role === 'param' || role === 'paradigm') return { kind: role, container: role };
  if (role === 'paramValue') return { kind: 'value', container: `param ${param}` };
  const kind = role === 'label' ? 'label' : keywordOf(statement) ? 'row' : 'rule';
  return { kind, container: kind === 'rule' ? kind : `${side} ${kind}` };
}

/** The names of rules and rows, declarations, and each file's first rule for a label, that hold the query's letters in order. */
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
        const { role, text, side, defines, param } = mention;
        const key = `\n${role} ${side} ${param} ${text}`;
        if (!defines || role === 'variable' || seen.has(key) || !holdsInOrder(text.toLowerCase(), letters))
          continue;
        seen.add(key);
        found.push({ name: text, ...kindOf(mention, mentions), ...locate(site, mention) });
      }
      return found.length < mostSymbols;
    });
    if (found.length >= mostSymbols) break;
  }
  return found;
}
