import { append } from '../../base/collections';
import type { Position } from '../../base/range';
import { mentionsName } from '../../frontend/formats/name-list';
import { RuleTable } from '../../engine/grammar/rule-table';
import { keywordOf, mentionAt, mentionsOf, type Mention } from '../../frontend/xrs/mentions';
import type { Site } from '../../frontend/xrs/site';
import type { SourceDocument } from '../document';
import type { Sources } from './sources';
import { lexiconOf, rowLexiconOf } from './vocabulary';

export interface Occurrence extends Site {
  mention: Mention;
}

/** A label, the name of a rule or row, a param, a value or a paradigm. */
export type GrammarSymbol = Pick<Mention, 'role' | 'text' | 'side' | 'param'>;

/** Whether a statement `param` or `paradigm` declares it. */
export function isDeclared({ role }: GrammarSymbol): boolean {
  return role === 'param' || role === 'paramValue' || role === 'paradigm';
}

/** Whether `variable` is `$num`, `$num2` and so on for the param `num`. */
export function isVariableOf(variable: string, param: string): boolean {
  return variable.startsWith(`$${param}`) && /^\d*$/.test(variable.slice(param.length + 1));
}

/** What a mention names throughout a grammar. A `$variable` names its param. */
export async function symbolOf(
  sources: Sources,
  { document, mention }: Occurrence,
): Promise<GrammarSymbol | undefined> {
  if (mention.role === 'label' || mention.role === 'name' || isDeclared(mention)) return mention;
  if (mention.role !== 'paramVariable' || mention.text === '$') return undefined;
  const symbol: GrammarSymbol = { role: 'param', text: mention.text.slice(1), side: mention.side };
  // The digits at its end may be part of the param's name.
  for (; /.\d$/.test(symbol.text); symbol.text = symbol.text.slice(0, -1)) {
    const found = await occurrencesInFiles(sources, await sources.relatives(document.path), symbol);
    if (found.some((one) => one.mention.defines)) break;
  }
  return symbol;
}

function isMentionOf({ role, text, side, param }: GrammarSymbol, mention: Mention): boolean {
  if (role === 'param' && mention.role === 'paramVariable') return isVariableOf(mention.text, text);
  if (mention.role !== role || mention.text !== text) return false;
  return role === 'label' ? mention.side === side : param === undefined || (mention.param ?? param) === param;
}

export function occurrenceAt(document: SourceDocument, position: Position): Occurrence | undefined {
  const cursor = document.cursor(position);
  const mention = cursor && mentionAt(mentionsOf(document, cursor.statement), cursor.offset);
  return mention && { document, statement: cursor.statement, mention };
}

export function occurrencesInStatement(site: Site, symbol: GrammarSymbol): Occurrence[] {
  return mentionsOf(site.document, site.statement)
    .filter((mention) => isMentionOf(symbol, mention))
    .map((mention) => ({ document: site.document, statement: site.statement, mention }));
}

export async function occurrencesInFile(
  sources: Sources,
  document: SourceDocument,
  symbol: GrammarSymbol,
  { most = Infinity, onlyDefinitions = false } = {},
): Promise<Occurrence[]> {
  const found: Occurrence[] = [];
  await sources.search(document, symbol.text, (site) => {
    for (const occurrence of occurrencesInStatement(site, symbol))
      if (!onlyDefinitions || occurrence.mention.defines) found.push(occurrence);
    return found.length < most;
  });
  return found;
}

export async function occurrencesInFiles(
  sources: Sources,
  paths: Iterable<string>,
  symbol: GrammarSymbol,
): Promise<Occurrence[]> {
  let found: Occurrence[] = [];
  for (const path of paths) {
    const document = await sources.document(path);
    if (document?.format === 'xrs') found = found.concat(await occurrencesInFile(sources, document, symbol));
  }
  return found;
}

/** Whether a file that has no text to search holds the label or name. */
export async function isInRules(sources: Sources, path: string, { role, text, side }: GrammarSymbol) {
  const rows = role === 'label' && side !== 'target' ? await sources.rowsOf(path, text) : undefined;
  // A row that takes its label from the import does not hold it. Its root is then marked as the whole row.
  if (rows) return rows.some(({ root, rule }) => JSON.stringify(root) !== JSON.stringify(rule));
  const file = role === 'label' || role === 'name' ? await sources.rulesOf(path) : undefined;
  if (!file) return false;
  if (role === 'name') return mentionsName(file.names, text);
  const inRows = rowLexiconOf(file)[`${side}Labels`].has(text);
  if (inRows || side === 'target') return inRows;
  const symbol = RuleTable.of(file.table).vocabulary.find(text);
  return file.start?.text === text || lexiconOf(file.table).labels[symbol] > 0;
}

export interface SymbolUses {
  occurrences: Occurrence[];
  /** The files that hold the symbol but have no text to search. */
  unsearchable: string[];
  /** All files that share a grammar with one that holds the symbol. */
  scope: Set<string>;
}

/** Two grammars that import one lexicon share the symbols that it holds, and no others. */
export async function usesOfSymbol(
  sources: Sources,
  from: string,
  symbol: GrammarSymbol,
): Promise<SymbolUses> {
  const uses: SymbolUses = { occurrences: [], unsearchable: [], scope: await sources.relatives(from) };
  for (const path of uses.scope) {
    const document = await sources.document(path);
    const found = document ? await occurrencesInFile(sources, document, symbol) : [];
    if (document ? found.length === 0 : !(await isInRules(sources, path, symbol))) continue;
    if (!document) uses.unsearchable.push(path);
    uses.occurrences = uses.occurrences.concat(found);
    for (const relative of await sources.relatives(path)) uses.scope.add(relative);
  }
  return uses;
}

export function rowNameOf({ document, statement }: Site): string | undefined {
  const mentions = mentionsOf(document, statement);
  const keyword = keywordOf(mentions);
  const isRow = (keyword === 'source' || keyword === 'target') && mentions[1]?.role === 'name';
  return isRow ? mentions[1].text : undefined;
}

/**
 * The statements in which a variable of this one means the same: itself and, for a table row, the rows that
 * `map` links it to. With `transitively`, the rows that those are linked to as well.
 */
export async function linkedStatements(
  sources: Sources,
  site: Site,
  paths: Iterable<string>,
  { transitively = false } = {},
): Promise<Site[]> {
  const name = rowNameOf(site);
  if (name === undefined) return [site];
  const rows: [name: string, site: Site][] = [];
  const partners = new Map<string, string[]>();
  for (const path of paths) {
    const document = await sources.document(path);
    if (document?.format !== 'xrs') continue;
    await sources.search(document, '', (other) => {
      if (!/^(source|target|map)\s/.test(other.statement.text)) return;
      const [first, second] = mentionsOf(document, other.statement).filter(({ role }) => role === 'name');
      if (first?.defines) rows.push([first.text, other]);
      else if (second) {
        append(partners, first.text, second.text);
        append(partners, second.text, first.text);
      }
    });
  }
  const linked = new Set([name]);
  for (const member of transitively ? linked : [name])
    for (const partner of partners.get(member) ?? []) linked.add(partner);
  return rows.filter(([name]) => linked.has(name)).map(([, site]) => site);
}
