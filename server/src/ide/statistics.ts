import { sum } from '../base/collections';
import type { FormatName } from '../frontend/formats/grammar-file';
import { probabilityDecades, type Statistics } from '../engine/grammar/statistics';
import type { Project } from '../frontend/project/project';

/** What `xrs stats --json` prints, and the statistics page shows. */
export interface StatisticsReport {
  /** As written, repeats included. */
  rules: number;
  /** Statements with an error, which no other figure counts. */
  leftOut: number;
  format: FormatName;
  /** Commonest first. */
  roots: [label: string, rules: number][];
  ranks: [rank: number, rules: number][];
  heights: [height: number, rules: number][];
  /** Each row counts the rules whose P(rule | root) is at most `upTo` and above a tenth of that. */
  probabilities: [upTo: number, rules: number][];
  vocabulary: { source: number; target: number; labels: number };
  features: { name: string; rules: number; min: number; mean: number; max: number }[];
}

export function statisticsReport(project: Project, statistics: Statistics): StatisticsReport {
  const { ranks, heights, claims, sourceWords, targetWords, labels, features } = statistics;
  const ascending = (counts: Map<number, number>) => [...counts].sort(([a], [b]) => a - b);
  const byName = (a: string, b: string) => a.localeCompare(b, 'en', { numeric: true });
  const roots = [...claims].map(([root, byClaim]): [string, number] => [root, sum(byClaim.values(), Number)]);
  return {
    rules: sum(ranks.values(), Number),
    leftOut: sum(project.files, (file) => file.leftOut),
    format: project.root.format,
    roots: roots.sort((a, b) => b[1] - a[1] || byName(a[0], b[0])),
    ranks: ascending(ranks),
    heights: ascending(heights),
    probabilities: probabilityDecades(statistics).map((rules, decade) => [Number(`1e-${decade}`), rules]),
    vocabulary: { source: sourceWords.size, target: targetWords.size, labels: labels.size },
    features: [...features]
      .map(([name, { rules, sum, min, max }]) => ({
        name,
        rules,
        min,
        mean: Number((sum / rules).toPrecision(10)),
        max,
      }))
      .sort((a, b) => b.rules - a.rules || byName(a.name, b.name)),
  };
}
