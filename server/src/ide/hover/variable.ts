import { shorten } from '../../base/wording';
import { variablesOf } from '../../engine/grammar/rule';
import type { RuleRef } from '../../engine/grammar/rule-table';
import type { RuleSyntax, SideItem, VariableSyntax } from '../../frontend/xrs/syntax';
import type { Project } from '../../frontend/project/project';
import { code, lineByLine, link, paragraphs, plain, type LinkTo } from '../markdown';
import { rulesForVariable } from './fillers';
import { mappingsOf, partnerOf } from './rows';
import { purityLines } from './training';

const mostPartners = 10;

/** A side with the variable in bold. */
function showPlace(items: readonly SideItem[], variable: VariableSyntax): string {
  const leaves = items.filter(({ kind }) => kind === 'word' || kind === 'variable');
  const place = leaves.indexOf(variable);
  const shown = leaves
    .slice(Math.max(0, place - 6), place + 7)
    .map((item) => (item === variable ? `**${item.text}**` : plain(shorten(item.text || '""'))));
  return `item ${place + 1} of ${leaves.length}: ${shown.join(' ')}`;
}

export function ruleVariableHover(
  project: Project,
  rule: RuleSyntax,
  ref: RuleRef | undefined,
  variable: VariableSyntax,
): string {
  const inSource = variablesOf(rule.source).find(({ text }) => text === variable.text);
  const isOnSource = variable.label !== undefined;
  const [otherSide, otherItems] = isOnSource ? ['target', rule.target] : ['source', rule.source];
  const partner = variablesOf<SideItem>(otherItems).find(({ text }) => text === variable.text);
  const label = (variable.label ?? inSource?.label)?.text;
  return paragraphs(
    `**${variable.text}** · ${label === undefined ? 'variable' : `variable with the label ${code(shorten(label))}`}`,
    partner
      ? `Its partner on the ${otherSide} side is ${showPlace(otherItems, partner)}`
      : `It has no partner on the ${otherSide} side.`,
    purityLines(rule, variable.text),
    label !== undefined && rulesForVariable(project, label, ref, variablesOf(rule.source).indexOf(inSource!)),
  );
}

export function rowVariableHover(
  project: Project,
  row: number | undefined,
  variable: VariableSyntax,
  linkTo: LinkTo,
): string {
  const partners = (row === undefined ? [] : mappingsOf(project.treeTables, row)).map((mapping) => {
    const other = partnerOf(project.treeTables, mapping, row!);
    const { text, label } = variablesOf(other.items).find(({ text }) => text === variable.text)!;
    return `Its partner in ${link(other.name, linkTo(other.path, other.range.start.line))} is ${code(`${text}:${label}`)}`;
  });
  const rest = partners.length - mostPartners;
  return paragraphs(
    `**${variable.text}** · variable with the label ${code(shorten(variable.label!.text))}`,
    lineByLine(rest > 0 ? [...partners.slice(0, mostPartners), `and ${rest} more`] : partners) ||
      plain("No sound 'map' gives it a partner."),
  );
}
