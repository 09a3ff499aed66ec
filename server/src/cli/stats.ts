import { displayWidth } from '../base/text';
import { formatCount, formatNumber, plural } from '../base/wording';
import { formats } from '../frontend/formats/formats';
import { statisticsReport, type StatisticsReport } from '../ide/statistics';
import type { ReadOptions } from '../host/io/disk';
import { streamProject } from '../batch/streamed-project';
import { noteAssumptions, requireAllRules } from './grammar-argument';
import { PathArgument } from '../batch/path-argument';
import { withProgress } from './progress';
import { ExitStatus, printable, writeLines } from './terminal';

const mostRows = 20;

export async function stats(file: string, options: ReadOptions & { json?: boolean }): Promise<number> {
  const argument = new PathArgument(file);
  const { project, statistics } = await withProgress((onProgress) =>
    streamProject(argument.path, { ...options, onProgress, withStatistics: true }),
  );
  requireAllRules(argument, project);
  noteAssumptions(argument, project);
  const report = statisticsReport(project, statistics);
  await writeLines(options.json ? [toJson(report)] : asText(report).map(printable));
  return ExitStatus.fine;
}

function toJson(report: StatisticsReport): string {
  const { roots, ranks, heights, probabilities, features } = report;
  return JSON.stringify({
    ...report,
    roots: Object.fromEntries(roots),
    ranks: Object.fromEntries(ranks),
    heights: Object.fromEntries(heights),
    probabilities: Object.fromEntries(probabilities),
    features: Object.fromEntries(features.map(({ name, ...range }) => [name, range])),
  });
}

function table(head: string[], all: string[][]): string[] {
  if (all.length === 0) return [];
  const rows = [head, ...all.slice(0, mostRows)];
  const widths = head.map((_, column) => Math.max(...rows.map((row) => displayWidth(row[column]))));
  const pad = (text: string, column: number) => ' '.repeat(widths[column] - displayWidth(text));
  const lines = rows.map((row) =>
    row.map((text, column) => (column === 0 ? text + pad(text, 0) : pad(text, column) + text)).join('  '),
  );
  return [
    '',
    ...lines,
    ...(all.length > mostRows ? [`and ${formatCount(all.length - mostRows)} more; --json lists all`] : []),
  ];
}

function asText({
  rules,
  leftOut,
  format,
  roots,
  ranks,
  heights,
  probabilities,
  vocabulary,
  features,
}: StatisticsReport): string[] {
  const counts = (title: string, rows: [string | number, number][]) =>
    table(
      [title, 'Rules', 'Share'],
      rows.map(([key, count]) => [String(key), formatCount(count), `${((100 * count) / rules).toFixed(1)}%`]),
    );
  const featureRows = features.map(({ name, rules, min, mean, max }) => [
    name,
    formatCount(rules),
    ...[min, mean, max].map(formatNumber),
  ]);
  return [
    `${plural(rules, 'rule')}, format ${formats[format].title}${leftOut > 0 ? `; ${formatCount(leftOut)} more left out for errors` : ''}`,
    `${plural(vocabulary.source, 'source word')}, ${plural(vocabulary.target, 'target word')}, ${plural(vocabulary.labels, 'label')}`,
    ...counts('Root', roots),
    ...counts('Rank', ranks),
    ...counts('Height', heights),
    ...counts(
      'P(rule | root) up to',
      probabilities.map(([upTo, count]) => [formatNumber(upTo), count]),
    ),
    ...table(['Feature', 'Rules', 'Least', 'Mean', 'Most'], featureRows),
  ];
}
