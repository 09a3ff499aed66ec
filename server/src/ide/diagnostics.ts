import { groupBy } from '../base/collections';
import { byPosition, isError, type Diagnostic } from '../base/diagnostic';
import type { Range } from '../base/range';
import { fileName, formatCount, plural } from '../base/wording';
import { lintProject } from '../frontend/lint/lint';
import { candidatePaths } from '../frontend/project/load';
import type { Project } from '../frontend/project/project';

/** VS Code underlines at most 500 diagnostics in a file. */
const mostPerFile = 480;

/** A project's diagnostics by file. The errors of a file that is not `shown` are summed up where it is imported. */
export function projectDiagnostics(project: Project, shown: ReadonlySet<string>): Map<string, Diagnostic[]> {
  const found = lintProject(project, (path) => shown.has(path));
  const byPath = groupBy(found, ({ path }) => path);
  const result = new Map<string, Diagnostic[]>();
  for (const file of project.files.filter(({ path }) => shown.has(path))) {
    const named = [...file.imports, ...file.paradigms.flatMap((paradigm) => paradigm.file ?? [])];
    const summaries = named.flatMap(({ text, range }): Diagnostic[] => {
      const path = candidatePaths(file, text).find((path) => project.paths.includes(path));
      const errors = path === undefined || shown.has(path) ? [] : (byPath.get(path) ?? []).filter(isError);
      if (errors.length === 0) return [];
      const [first] = errors;
      const message = `${fileName(path!)} has ${plural(errors.length, 'error')}. Line ${first.range.start.line + 1}: ${first.message}`;
      return [{ path: file.path, range, code: first.code, message }];
    });
    result.set(file.path, (byPath.get(file.path) ?? []).concat(summaries));
  }
  for (const { path } of project.formTables) if (shown.has(path)) result.set(path, byPath.get(path) ?? []);
  return result;
}

/** Errors first; what the editor would not show is summed up by code. */
export function withinEditorLimit(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const sorted = diagnostics.toSorted((a, b) => Number(isError(b)) - Number(isError(a)) || byPosition(a, b));
  const rest = [...groupBy(sorted.slice(mostPerFile), ({ code }) => code).values()].map(
    ({ 0: first, length }) => ({
      ...first,
      message:
        length === 1
          ? first.message
          : `${first.message} (${formatCount(length - 1)} more of this kind are not shown.)`,
    }),
  );
  return [...sorted.slice(0, mostPerFile), ...rest];
}

/** Keeps diagnostics in place across an edit until they are worked out again. Those on the edited lines go. */
export function movedByEdit(
  diagnostics: readonly Diagnostic[],
  edited: Range,
  addedLines: number,
): Diagnostic[] {
  const shift = addedLines - (edited.end.line - edited.start.line);
  return diagnostics.flatMap((diagnostic) => {
    const { start, end } = diagnostic.range;
    if (end.line < edited.start.line) return diagnostic;
    if (start.line <= edited.end.line) return [];
    return {
      ...diagnostic,
      range: { start: { ...start, line: start.line + shift }, end: { ...end, line: end.line + shift } },
    };
  });
}
