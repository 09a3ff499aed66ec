import type { StatementDiagnostic } from '../../../base/diagnostic';
import { listOf } from '../../../base/wording';
import { variablesOf } from '../../../engine/grammar/rule';
import { insert, remove, replace } from '../edits';
import { quote } from '../print';
import { underlined, type FixContext, type QuickFix } from '../quick-fix';
import {
  spanOver,
  spanWithBraces,
  type RuleSyntax,
  type SideItem,
  type Syntax,
  type VariableSyntax,
} from '../syntax';
import type { StatementCheck } from './check';

/** Rules are linear and non-deleting: each variable stands once on each side (Huang 2006, definition 1). */
export const variableCheck: StatementCheck = {
  run: checkVariables,
  fixes: { 'repeated-variable': fixRepeated, 'deleted-variable': fixDeleted, 'unbound-variable': fixUnbound },
};

function checkVariables(syntax: Syntax, diagnostics: StatementDiagnostic[]): void {
  if (syntax.kind === 'row') checkRepeats(syntax.items, syntax.side, diagnostics);
  if (syntax.kind !== 'rule') return;
  checkRepeats(syntax.source, 'source', diagnostics);
  checkRepeats(syntax.target, 'target', diagnostics);
  checkPartners(syntax, diagnostics);
}

function checkRepeats(
  items: readonly SideItem[],
  side: 'source' | 'target',
  diagnostics: StatementDiagnostic[],
): void {
  const seen = new Map<string, VariableSyntax>();
  for (const variable of variablesOf(items)) {
    const first = seen.get(variable.text);
    if (!first) {
      seen.set(variable.text, variable);
      continue;
    }
    const advice =
      side === 'source'
        ? 'Each variable stands for one piece of the input, so give this one a number of its own.'
        : 'A rule puts out each piece once and cannot copy it.';
    diagnostics.push({
      code: 'repeated-variable',
      message: `${variable.text} occurs twice on the ${side} side. ${advice}`,
      span: variable,
      related: { span: first, message: `${variable.text} first occurs here.` },
    });
  }
}

/** Each variable of one side needs a partner on the other. */
function checkPartners(rule: RuleSyntax, diagnostics: StatementDiagnostic[]): void {
  const source = variablesOf(rule.source);
  const target = variablesOf(rule.target);
  const inSource = new Set(source.map(({ text }) => text));
  const inTarget = new Set(target.map(({ text }) => text));
  for (const variable of source) {
    if (inTarget.has(variable.text)) continue;
    const { text, label } = variable;
    diagnostics.push({
      code: 'deleted-variable',
      message: `${text} is missing from the target side, so the translation of this ${label!.text} would be lost.`,
      span: variable,
      related: {
        span: spanOver(rule.target[0] ?? rule.arrow, rule.target.at(-1)),
        message: `Put ${text} in here.`,
      },
    });
  }
  for (const variable of target) {
    if (inSource.has(variable.text)) continue;
    const offered = inSource.size === 0 ? 'no variable' : `only ${listOf([...inSource].slice(0, 12))}`;
    diagnostics.push({
      code: 'unbound-variable',
      message: `${variable.text} is not on the source side, so there is nothing to put in its place.`,
      span: variable,
      related: { span: spanOver(rule.root, rule.source.at(-1)), message: `The source side has ${offered}.` },
    });
  }
}

const mostChoices = 3;

function without(items: readonly SideItem[], others: readonly SideItem[]): VariableSyntax[] {
  const names = new Set(variablesOf(others).map(({ text }) => text));
  return variablesOf(items).filter(({ text }) => !names.has(text));
}

function variableAt({ span }: FixContext, items: readonly SideItem[]): VariableSyntax | undefined {
  return variablesOf(items).find(({ start }) => start === span.start);
}

function renumber(
  context: FixContext,
  variable: VariableSyntax,
  name: string,
  isPreferred: boolean,
): QuickFix {
  const end = variable.label ? variable.label.start - 1 : variable.end;
  const edits = [replace(context, { start: variable.start, end }, name)];
  return { title: `Change ${variable.text} to ${name}`, edits, isPreferred };
}

/** For an unbound or repeated target variable: change it to one that the target lacks, or remove it. */
function replaceOrRemove(context: FixContext, rule: RuleSyntax, variable: VariableSyntax): QuickFix[] {
  const missing = without(rule.source, rule.target);
  return [
    ...missing
      .slice(0, mostChoices)
      .map(({ text }) => renumber(context, variable, text, missing.length === 1)),
    { title: `Remove this ${variable.text}`, edits: [remove(context, spanWithBraces(variable))] },
  ];
}

function fixDeleted(context: FixContext): QuickFix[] {
  const { syntax } = context.statement.parsed;
  const variable = syntax.kind === 'rule' && variableAt(context, syntax.source);
  if (!variable) return [];
  const { text } = variable;
  const { target, arrow } = syntax;
  const strays = without(target, syntax.source);
  const fixes = strays
    .slice(0, mostChoices)
    .map((stray) => renumber(context, stray, text, strays.length === 1));

  // The likeliest place keeps the source's order: beside the nearest variable that the target has.
  const source = variablesOf(syntax.source);
  const inTarget = (variables: VariableSyntax[]) =>
    variables.flatMap(({ text }) => variablesOf(target).filter((other) => other.text === text));
  const left = inTarget(source.slice(0, source.indexOf(variable))).at(-1);
  const right = inTarget(source.slice(source.indexOf(variable))).at(0);
  const places = new Map<number, string>();
  if (left) places.set(target.indexOf(left) + 1, `after ${left.text}`);
  else if (right) places.set(target.indexOf(right), `before ${right.text}`);
  if (!places.has(target.length)) places.set(target.length, 'at the end of the target');
  if (!places.has(0)) places.set(0, 'at the start of the target');
  for (const [place, where] of places) {
    const edits = [insert(context, spanWithBraces(target[place - 1] ?? arrow).end, ` ${text}`)];
    fixes.push({ title: `Insert ${text} ${where}`, edits, isPreferred: fixes.length === 0 });
  }
  return fixes;
}

function fixUnbound(context: FixContext): QuickFix[] {
  const { syntax } = context.statement.parsed;
  const variable = syntax.kind === 'rule' && variableAt(context, syntax.target);
  if (!variable) return [];
  const word = quote(underlined(context));
  return [
    ...replaceOrRemove(context, syntax, variable),
    { title: `Make it the word ${word}`, edits: [replace(context, variable, word)] },
  ];
}

function fixRepeated(context: FixContext): QuickFix[] {
  const { syntax } = context.statement.parsed;
  if (syntax.kind !== 'rule' && syntax.kind !== 'row') return [];
  const [items, target] = syntax.kind === 'rule' ? [syntax.source, syntax.target] : [syntax.items, []];
  const inTarget = variableAt(context, target);
  if (inTarget && syntax.kind === 'rule') return replaceOrRemove(context, syntax, inTarget);
  const variable = variableAt(context, items);
  if (!variable) return [];
  const unbound = without(target, items);
  if (unbound.length > 0)
    return unbound
      .slice(0, mostChoices)
      .map(({ text }) => renumber(context, variable, text, unbound.length === 1));

  const taken = new Set(variablesOf(items).map(({ text }) => text));
  let number = 1;
  while (taken.has(`x${number}`)) number++;
  const name = `x${number}`;
  const fix = renumber(context, variable, name, true);
  // If the target repeats the variable too, renumber that occurrence as well. Otherwise add the new variable there.
  const namesakes = (side: readonly SideItem[]) =>
    variablesOf(side).filter(({ text }) => text === variable.text);
  const partner = namesakes(target).at(namesakes(items).indexOf(variable));
  if (partner) fix.edits.push(replace(context, partner, name));
  else if (syntax.kind === 'rule')
    fix.edits.push(insert(context, spanWithBraces(namesakes(target).at(-1) ?? syntax).end, ` ${name}`));
  return [fix];
}
