import { formatCount, formatNumber, plural } from '../../base/wording';
import type { Claim, Group } from '../../engine/grammar/group';
import { plain } from '../markdown';

/** One line of a hover: what is conditioned on what, the value, and where that comes from. */
export function probabilityLine(name: string, value: number, basis: string): string {
  return `${plain(name)} = **${formatNumber(value)}** · ${plain(basis)}`;
}

export function basisOf({ count, prob }: Claim, group: Group, noun: string): string {
  if (!Number.isNaN(prob)) return 'as stated';
  const share = `count ${formatCount(count)} of ${formatCount(group.freeCount)}`;
  if (group.statedRules === 0) return `${share}, in ${plural(group.rules, noun)}`;
  return `${share}, of the ${formatNumber(group.freeMass)} left by ${plural(group.statedRules, `stated ${noun}`)}`;
}
