import type { Diagnostic } from '../../base/diagnostic';
import { comparePositions, offsetAt, type Range } from '../../base/range';
import { quickFixesFor } from '../../frontend/lint/quick-fixes';
import type { CheckFixContext } from '../../frontend/lint/check';
import type { FixContext, QuickFix } from '../../frontend/xrs/quick-fix';
import type { SourceDocument } from '../document';
import { usesOfSymbol } from './occurrences';
import type { Sources } from './sources';
import { PrefixMatches } from './vocabulary';

/** A selection may span a whole file of diagnostics. */
const mostDiagnostics = 10;

/** The fixes for the diagnostics that touch the range or, if none does, its lines. */
export async function quickFixes(
  sources: Sources,
  document: SourceDocument,
  diagnostics: readonly Diagnostic[],
  { start, end }: Range,
): Promise<(QuickFix & { diagnostic: Diagnostic })[]> {
  if (document.format !== 'xrs') return [];
  const onLines = diagnostics.filter(
    ({ range }) => range.start.line <= end.line && start.line <= range.end.line,
  );
  const touched = onLines.filter(
    ({ range }) => comparePositions(range.start, end) <= 0 && comparePositions(start, range.end) <= 0,
  );
  const access = projectAccess(sources, document.path);

  const fixes = new Map<string, QuickFix & { diagnostic: Diagnostic }>();
  for (const diagnostic of (touched.length > 0 ? touched : onLines).slice(0, mostDiagnostics)) {
    const cursor = document.cursor(diagnostic.range.start);
    if (!cursor) continue;
    const { statement, offset } = cursor;
    const span = { start: offset, end: offsetAt(statement.text, diagnostic.range.end, statement.line) };
    for (const fix of await quickFixesFor({ document, statement, span, diagnostic, ...access })) {
      const key = JSON.stringify(fix.edits);
      if (!fixes.has(key) && (await isEditable(sources, fix))) fixes.set(key, { ...fix, diagnostic });
    }
  }
  sources.requireUnchanged();
  return [...fixes.values()];
}

function projectAccess(sources: Sources, path: string): Omit<CheckFixContext, keyof FixContext> {
  const project = async () => {
    const project = await sources.workspace.projectFor(path);
    sources.requireUnchanged();
    return project;
  };
  return {
    project,
    rootLabels: async (side) => [...new PrefixMatches((await project()).files, '').roots(side).keys()],
    siteAt: (location) => sources.siteAt(location),
    referencesToRow: async (rowPath, text, side) => {
      const { occurrences } = await usesOfSymbol(sources, rowPath, { role: 'name', text, side });
      return occurrences.filter(({ mention }) => !mention.defines);
    },
    listFolder: (folder) => sources.folders.list(folder),
  };
}

async function isEditable(sources: Sources, { edits }: QuickFix): Promise<boolean> {
  for (const path of new Set(edits.map(({ path }) => path)))
    if (await sources.whyNotEditable(path)) return false;
  return true;
}
