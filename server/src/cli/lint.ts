import { sum } from '../base/collections';
import { isError, type Diagnostic } from '../base/diagnostic';
import { formatCount, plural } from '../base/wording';
import type { ReadOptions } from '../host/io/disk';
import { DiagnosticSummary } from '../frontend/lint/diagnostic-summary';
import { lintFile } from '../batch/lint-file';
import { diagnosticJson } from '../batch/diagnostic-json';
import { noteAssumptions } from './grammar-argument';
import { PathArgument } from '../batch/path-argument';
import { withProgress } from './progress';
import { RunStatus } from './run-status';
import { ExitStatus, printable, writeLines } from './terminal';

const examplesShown = 50;
const mostRemembered = 100_000;

export async function lint(files: string[], options: ReadOptions & { json?: boolean }): Promise<number> {
  const summary = new DiagnosticSummary(examplesShown);
  // Two grammars may import the same file.
  const seen = new Set<string>();
  const isNew = ({ path, range: { start }, message }: Diagnostic) => {
    if (files.length === 1) return true;
    const key = `${path}:${start.line}:${start.character}:${message}`;
    if (seen.has(key)) return false;
    if (seen.size < mostRemembered) seen.add(key);
    return true;
  };
  const status = new RunStatus();

  for (const file of files) {
    const argument = new PathArgument(file);
    const report = (diagnostics: Diagnostic[]) => {
      const shown = diagnostics.filter((found) => isNew(found) && (summary.add(found) || options.json));
      return writeLines(
        shown.map((found) =>
          options.json
            ? JSON.stringify(diagnosticJson(argument, found))
            : printable(argument.describe(found)),
        ),
      );
    };
    await status.attempt(async () => {
      const { project } = await withProgress((onProgress) =>
        lintFile(argument.path, { ...options, onProgress, report }),
      );
      noteAssumptions(argument, project);
    });
  }
  const { codes } = summary;
  if (!options.json && (codes.length > 0 || status.worst !== ExitStatus.couldNotRun))
    await writeLines(countsByCode(summary));
  if (codes.some(isError)) status.worsen(ExitStatus.foundErrors);
  return status.worst;
}

function countsByCode({ codes }: DiagnosticSummary): string[] {
  const [errors, all] = [codes.filter(isError), codes].map((some) => sum(some, ({ count }) => count));
  const total = `${plural(errors, 'error')}, ${plural(all - errors, 'warning')}`;
  const rows = codes.map(({ code, count }) => {
    const cut = count > examplesShown ? ` (the first ${examplesShown} are shown; --json lists all)` : '';
    return `${formatCount(count).padStart(10)}  ${code}${cut}`;
  });
  return all === 0 ? [total] : ['', ...rows, total];
}
