import { rangeOnLine, type Location, type Position, type Range } from '../../base/range';
import { locate } from '../../frontend/xrs/edits';
import type { SourceDocument } from '../document';
import {
  isInRules,
  linkedStatements,
  occurrenceAt,
  occurrencesInFile,
  occurrencesInStatement,
  symbolOf,
  usesOfSymbol,
  type Occurrence,
} from './occurrences';
import type { Sources } from './sources';

/** An editor's lists and overview ruler are of no use past these. */
export const mostDefinitions = 1_000;
const mostHighlights = 1_000;

const locationOf = (occurrence: Occurrence) => locate(occurrence, occurrence.mention);

async function partnersOf(sources: Sources, at: Occurrence, paths: Iterable<string>): Promise<Occurrence[]> {
  const sites = await linkedStatements(sources, at, paths);
  return sites.flatMap((site) => occurrencesInStatement(site, at.mention));
}

export async function definitions(
  sources: Sources,
  document: SourceDocument,
  position: Position,
): Promise<{ origin: Range; targets: Location[] } | undefined> {
  const at = occurrenceAt(document, position);
  return at && { origin: locationOf(at).range, targets: await targetsOf(sources, document, at) };
}

async function targetsOf(sources: Sources, document: SourceDocument, at: Occurrence): Promise<Location[]> {
  const { mention } = at;
  if (mention.role === 'file') {
    const path = await sources.resolve(document, mention.text);
    return path ? [{ path, range: rangeOnLine(0, 0, 0) }] : [];
  }
  if (mention.role === 'variable') {
    const partners = await partnersOf(sources, at, await sources.relatives(document.path));
    return partners.filter((other) => other.mention.side !== mention.side).map(locationOf);
  }
  const symbol = await symbolOf(sources, at);
  if (!symbol) return [];

  let targets: Location[] = [];
  const scope = await sources.relatives(document.path);
  for (const path of scope) {
    const other = await sources.document(path);
    const rows =
      symbol.role === 'label' && symbol.side !== 'target' && (await sources.rowsOf(path, symbol.text));
    if (rows) {
      for (const { rule } of rows.slice(0, mostDefinitions - targets.length))
        targets.push({ path, range: rule });
    } else if (other) {
      const options = { onlyDefinitions: true, most: mostDefinitions - targets.length };
      targets = targets.concat((await occurrencesInFile(sources, other, symbol, options)).map(locationOf));
    } else if (await isInRules(sources, path, symbol)) {
      // The editor cannot show that file, so the way leads as far as its import.
      targets.push(...((await sources.importers()).get(path) ?? []).filter((site) => scope.has(site.path)));
    }
    if (targets.length >= mostDefinitions) break;
  }
  return targets;
}

export async function references(
  sources: Sources,
  document: SourceDocument,
  position: Position,
  { includeDeclaration = true } = {},
): Promise<Location[]> {
  const at = occurrenceAt(document, position);
  if (!at) return [];
  switch (at.mention.role) {
    case 'file': {
      const path = await sources.resolve(document, at.mention.text);
      return (path && (await sources.importers()).get(path)) || [];
    }
    case 'variable':
      return (await partnersOf(sources, at, await sources.relatives(document.path))).map(locationOf);
    default: {
      const symbol = await symbolOf(sources, at);
      if (!symbol) return [];
      const { occurrences } = await usesOfSymbol(sources, document.path, symbol);
      return occurrences.filter(({ mention }) => includeDeclaration || !mention.defines).map(locationOf);
    }
  }
}

/** A variable's partners, or the other places of a symbol, in the same file. */
export async function highlights(
  sources: Sources,
  document: SourceDocument,
  position: Position,
): Promise<{ range: Range; defines: boolean }[]> {
  const at = occurrenceAt(document, position);
  if (!at) return [];
  let found: Occurrence[] = [];
  if (at.mention.role === 'variable') found = await partnersOf(sources, at, [document.path]);
  else if (at.mention.role === 'paramVariable') found = occurrencesInStatement(at, at.mention);
  else if (await symbolOf(sources, at)) {
    found = await occurrencesInFile(sources, document, at.mention, { most: mostHighlights });
    // Marking only the first so many would suggest that there are no others.
    if (found.length >= mostHighlights) found = occurrencesInStatement(at, at.mention);
  }
  return found.map((one) => ({ range: locationOf(one).range, defines: one.mention.defines }));
}
