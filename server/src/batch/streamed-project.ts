import type { Detected } from '../frontend/formats/detect';
import { isLineTable } from '../frontend/formats/formats';
import type { FormatName } from '../frontend/formats/grammar-file';
import { labelGraphOf } from '../engine/grammar/label-graph';
import { mergeStatistics, StatisticsCounter, type Statistics } from '../engine/grammar/statistics';
import { detectOnDisk, diskAccess, identifyOnDisk, type ReadOptions } from '../host/io/disk';
import { loadProject } from '../frontend/project/load';
import type { Project } from '../frontend/project/project';
import { surveyTable, type SurveyOptions } from './survey';

export type StreamOptions = ReadOptions & Pick<SurveyOptions, 'report' | 'withStatistics'>;

/**
 * Loads a grammar for lint or statistics. A table, alone or under its decoder's configuration, is streamed, and its
 * diagnostics go to `report`. The tables that an `.xrs` file imports are kept whole, for its tests and probabilities.
 */
export async function streamProject(
  path: string,
  options: StreamOptions,
): Promise<{ project: Project; statistics: Statistics }> {
  const disk = diskAccess(options, options.report !== undefined);
  // A pipe can be read only once.
  const canStream =
    (await identifyOnDisk(path)) !== undefined &&
    (options.format ?? (await detectOnDisk(path, options)).format) !== 'xrs';
  const parts: Statistics[] = [];

  const load = (pass: Pick<SurveyOptions, 'report' | 'withStatistics' | 'watched'>) => {
    async function read(file: string, given?: FormatName) {
      const detected: Partial<Detected> = !canStream
        ? {}
        : given
          ? { format: given }
          : await detectOnDisk(file, options);
      const { format, assumption } = detected;
      if (!format || !isLineTable(format)) return disk.read(file, given);
      const { encoding, onProgress } = options;
      const surveyed = await surveyTable(file, { ...pass, format, encoding, onProgress });
      parts.push(surveyed.statistics);
      return { ...surveyed.file, assumption };
    }
    return loadProject(path, { ...disk, read }, options.format);
  };

  let project = await load(options);
  const watched =
    options.report && project.files.some(({ isOutline }) => isOutline) ? undefinedLabels(project) : [];
  // Which labels are undefined is known only at the end, so a second pass finds their uses.
  if (watched.length > 0) project = await load({ watched });
  const whole = project.grammar.tables.filter(
    ({ data }) => data.kind !== 'glue' && !project.file(data.path)!.isOutline,
  );
  if (options.withStatistics)
    for (const { data } of whole) parts.push(new StatisticsCounter().add(data).finish());
  return { project, statistics: mergeStatistics(parts) };
}

function undefinedLabels({ grammar, files, lacksRules }: Project): string[] {
  const used = new Set(
    grammar.tables.flatMap((table) =>
      [...labelGraphOf(table).uses.values()].flatMap((labels) => [...labels]),
    ),
  );
  return lacksRules
    ? []
    : [...used].filter(
        (label) => !grammar.roots().has(label) && !files.some(({ brokenRoots }) => brokenRoots.has(label)),
      );
}
