import { formatCount, formatNumber, plural, shorten } from '../../base/wording';
import { formats } from '../../frontend/formats/formats';
import type { Features } from '../../engine/grammar/rule';
import type { RuleRef } from '../../engine/grammar/rule-table';
import { printTarget } from '../../frontend/xrs/print';
import type { Project } from '../../frontend/project/project';
import { describeTreeFeature } from '../../engine/synthesis/phrase-attributes';
import { code, lineByLine, plain, type LinkTo } from '../markdown';
import { ruleLink } from '../rule-refs';
import { basisOf, probabilityLine } from './estimates';

const mostRivals = 4;
const mostFeatures = 20;

export function ruleProbabilities(project: Project, ref: RuleRef): string {
  const { table, rule } = ref;
  const probabilities = project.grammar.probabilities();
  const root = shorten(table.root(rule));
  const group = probabilities.groupOf(table, rule);
  const copies = probabilities.copies.of(table, rule);
  const basis =
    basisOf(probabilities.claim(table, rule), group, 'rule') +
    (copies ? `; written ${copies.length} times` : '');

  const conditional = (name: string, given: 'source' | 'target') => {
    const { part, whole, rules } = probabilities.shareGiven(ref, given);
    const among =
      rules === 1 ? `the only rule with this ${given}` : `${plural(rules, 'rule')} with this ${given}`;
    const counts =
      rules > 1 && Number.isInteger(part) && group.statedRules === 0
        ? `count ${formatCount(part)} of ${formatCount(whole)}, in `
        : '';
    return probabilityLine(name, whole > 0 ? part / whole : 0, counts + among);
  };
  const { rank, tied } = probabilities.rankInGroup(ref);
  const tie = tied > 0 ? `, tied with ${formatCount(tied)}` : '';
  return lineByLine([
    probabilityLine(`P(rule | root ${root})`, probabilities.probability(table, rule), basis),
    conditional('P(target | source)', 'source'),
    conditional('P(source | target)', 'target'),
    plain(`Rank ${formatCount(rank)} of ${plural(group.rules, 'rule')} for ${root}${tie}`),
  ]);
}

/** The other translations of the same source side. */
export function ruleRivals(project: Project, ref: RuleRef, linkTo: LinkTo): string | undefined {
  const probabilities = project.grammar.probabilities();
  const own = probabilities.copies.of(ref.table, ref.rule)?.[0] ?? ref;
  const rivals = probabilities
    .rivals(ref, 'source')
    .filter(({ table, rule }) => table !== own.table || rule !== own.rule)
    .map((rival) => ({ ...rival, share: probabilities.conditional(rival, 'source') || 0 }))
    .sort((a, b) => b.share - a.share);
  if (rivals.length === 0) return undefined;
  const lines = rivals.slice(0, mostRivals).map((rival) => {
    const target = code(
      `-> ${shorten(printTarget(rival.table.target(rival.rule), rival.table.agreement(rival.rule)?.targetForms))}`,
    );
    return `${target} ${formatNumber(rival.share)} · ${ruleLink(rival, ref.table.data.path, linkTo)}`;
  });
  const more = rivals.length > mostRivals ? [`and ${formatCount(rivals.length - mostRivals)} more`] : [];
  return lineByLine([plain('Rivals for this source, by P(target | source):'), ...lines, ...more]);
}

export function featureLines(project: Project, path: string, features: Features): string | undefined {
  if (features.length === 0) return undefined;
  const format = formats[project.file(path)!.format];
  const dense = features.filter(([name]) => format.isDense?.(name)).length;
  const lines = features.slice(0, mostFeatures).map(([name, value]) => {
    const weight = project.grammar.settings.weights.get(name);
    const meaning = format.meaningOf?.(name, dense);
    const notes = [
      meaning && `${meaning.meaning}: ${formatNumber(meaning.probability(value))}`,
      project.grammar.settings.synthesis && describeTreeFeature(name, value),
      weight ? `weight ${formatNumber(weight)}` : undefined,
    ];
    return [code(`${shorten(name)}=${value}`), ...notes.flatMap((note) => (note ? plain(note) : []))].join(
      ' · ',
    );
  });
  if (features.length > mostFeatures)
    lines.push(`and ${plural(features.length - mostFeatures, 'more feature')}`);
  return lineByLine(lines);
}
