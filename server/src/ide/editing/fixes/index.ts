import type { Code, Diagnostic } from '../../../base/diagnostic';
import { comparePositions, offsetAt, type Range } from '../../../base/range';
import type { SourceDocument } from '../../document';
import type { Sources } from '../sources';
import { fixAlignment, fixAttribute, fixNumber } from './attributes';
import { fixCharacter } from './characters';
import { mergeDuplicates } from './duplicates';
import type { Fix, Fixer } from './fix';
import { fixDuplicateName, fixFile, fixLabel, fixRow, removeUnmappedRow } from './names';
import { normaliseGroup } from './normalise';
import { repairsOf } from './repairs';
import { addTreebank, fixWeight } from './settings';
import { fixSyntax } from './syntax';
import { fixDeleted, fixRepeated, fixUnbound } from './variables';

const fixers: Partial<Record<Code, Fixer>> = {
  syntax: fixSyntax,
  'deleted-variable': fixDeleted,
  'repeated-variable': fixRepeated,
  'unbound-variable': fixUnbound,
  'bad-number': fixNumber,
  'bad-alignment': fixAlignment,
  'bad-attribute': fixAttribute,
  'suspicious-character': fixCharacter,
  'undefined-label': fixLabel,
  'unknown-row': fixRow,
  'unmapped-row': removeUnmappedRow,
  'duplicate-name': fixDuplicateName,
  'missing-file': fixFile,
  'unknown-weight': fixWeight,
  'treebank-annotation': addTreebank,
  'duplicate-rule': mergeDuplicates,
  'probability-mass': normaliseGroup,
};

/** A selection may span a whole file of diagnostics. */
const mostDiagnostics = 10;

/** The fixes for the diagnostics that touch the range or, if none does, its lines. */
export async function quickFixes(
  sources: Sources,
  document: SourceDocument,
  diagnostics: readonly Diagnostic[],
  { start, end }: Range,
): Promise<(Fix & { diagnostic: Diagnostic })[]> {
  if (document.format !== 'xrs') return [];
  const onLines = diagnostics.filter(
    ({ range }) => range.start.line <= end.line && start.line <= range.end.line,
  );
  const touched = onLines.filter(
    ({ range }) => comparePositions(range.start, end) <= 0 && comparePositions(start, range.end) <= 0,
  );
  const project = async () => {
    const project = await sources.workspace.projectFor(document.path);
    sources.requireUnchanged();
    return project;
  };

  const fixes = new Map<string, Fix & { diagnostic: Diagnostic }>();
  for (const diagnostic of (touched.length > 0 ? touched : onLines).slice(0, mostDiagnostics)) {
    const cursor = document.cursor(diagnostic.range.start);
    if (!cursor) continue;
    const { statement, offset } = cursor;
    const span = { start: offset, end: offsetAt(statement.text, diagnostic.range.end, statement.line) };
    const context = { document, statement, span, diagnostic, sources, project };
    const repairs = repairsOf(context);
    const others = (await fixers[diagnostic.code]?.(context)) ?? [];
    if (repairs.length > 0) for (const other of others) other.isPreferred = false;
    for (const fix of [...repairs, ...others]) {
      const key = JSON.stringify(fix.edits);
      if (!fixes.has(key) && (await isEditable(sources, fix))) fixes.set(key, { ...fix, diagnostic });
    }
  }
  sources.requireUnchanged();
  return [...fixes.values()];
}

async function isEditable(sources: Sources, { edits }: Fix): Promise<boolean> {
  for (const path of new Set(edits.map(({ path }) => path)))
    if (await sources.whyNotEditable(path)) return false;
  return true;
}
