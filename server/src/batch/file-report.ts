import { formats } from '../frontend/formats/formats';
import { statisticsReport, type StatisticsReport } from '../ide/statistics';
import type { ReadOptions } from '../host/io/disk';
import { DiagnosticSummary, type CodeSummary } from '../frontend/lint/diagnostic-summary';
import { job } from '../host/threads/job';
import { lintFile } from './lint-file';
import type { FileToRead } from './read-jobs';

/** The diagnostics and statistics of a file on disk, small enough to show whatever the file's size. */
export interface FileReport {
  formatTitle: string;
  assumptions: string[];
  findings: CodeSummary[];
  statistics: StatisticsReport;
}

const examplesKept = 20;

async function reportOnFile(path: string, options: ReadOptions): Promise<FileReport> {
  const summary = new DiagnosticSummary(examplesKept);
  const { project, statistics } = await lintFile(path, {
    ...options,
    withStatistics: true,
    report: (diagnostics) => diagnostics.forEach((found) => summary.add(found)),
  });
  return {
    formatTitle: formats[project.root.format].title,
    assumptions: project.files.flatMap(({ assumption }) => assumption ?? []),
    findings: summary.codes,
    statistics: statisticsReport(project, statistics),
  };
}

export const fileReportJob = job('lint', ({ path, options }: FileToRead, onProgress) =>
  reportOnFile(path, { ...options, onProgress }),
);
