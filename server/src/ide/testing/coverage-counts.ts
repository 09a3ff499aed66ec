import { sum } from '../../base/collections';
import { formatCount, formatNumber, plural } from '../../base/wording';
import type { CoverageKind } from './coverage';

export type CoverageCounts = Record<CoverageKind, number>;

export function addCounts(all: readonly CoverageCounts[]): CoverageCounts {
  const total = (kind: CoverageKind) => sum(all, (counts) => counts[kind]);
  return { used: total('used'), matched: total('matched'), unmatched: total('unmatched') };
}

/** As in "7 of 10 rules used (70%)". */
function shareUsed({ used, matched, unmatched }: CoverageCounts): string {
  const rules = used + matched + unmatched;
  const percent = formatNumber(Number(((100 * used) / rules).toPrecision(3)));
  return `${formatCount(used)} of ${plural(rules, 'rule')} used (${percent}%)`;
}

/** A line for the hand-written files and one for the tables, where there are any. */
export function coverageSummary(
  files: readonly { handWritten: boolean; counts: CoverageCounts }[],
): string[] {
  return [true, false].flatMap((kind) => {
    const counts = files.filter(({ handWritten }) => handWritten === kind).map((file) => file.counts);
    return counts.length === 0
      ? []
      : `${kind ? 'Hand-written files' : 'Tables'}: ${shareUsed(addCounts(counts))}`;
  });
}
