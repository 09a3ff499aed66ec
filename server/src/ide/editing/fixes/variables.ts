import { unpartnered } from '../../../engine/grammar/join-rows';
import { variablesOf } from '../../../engine/grammar/rule';
import { printSymbol, quote } from '../../../frontend/xrs/print';
import type { MapSyntax, RuleSyntax, SideItem, VariableSyntax } from '../../../frontend/xrs/syntax';
import { insert, remove, replace } from '../edits';
import { underlined, type Fix, type FixContext, type Fixer } from './fix';

const mostChoices = 3;

function without(items: readonly SideItem[], others: readonly SideItem[]): VariableSyntax[] {
  const names = new Set(variablesOf(others).map(({ text }) => text));
  return variablesOf(items).filter(({ text }) => !names.has(text));
}

function variableAt({ span }: FixContext, items: readonly SideItem[]): VariableSyntax | undefined {
  return variablesOf(items).find(({ start }) => start === span.start);
}

function renumber(context: FixContext, variable: VariableSyntax, name: string, isPreferred: boolean): Fix {
  const end = variable.label ? variable.label.start - 1 : variable.end;
  const edits = [replace(context, { start: variable.start, end }, name)];
  return { title: `Change ${variable.text} to ${name}`, edits, isPreferred };
}

/** For a target variable that is one too many: make it one that is missing, or take it out. */
function replaceOrRemove(context: FixContext, rule: RuleSyntax, variable: VariableSyntax): Fix[] {
  const missing = without(rule.source, rule.target);
  return [
    ...missing
      .slice(0, mostChoices)
      .map(({ text }) => renumber(context, variable, text, missing.length === 1)),
    { title: `Remove this ${variable.text}`, edits: [remove(context, variable)] },
  ];
}

export const fixDeleted: Fixer = (context) => {
  const { syntax } = context.statement.parsed;
  if (syntax.kind === 'map') return addToTargetRow(context, syntax);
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
    const edits = [insert(context, (target[place - 1] ?? arrow).end, ` ${text}`)];
    fixes.push({ title: `Insert ${text} ${where}`, edits, isPreferred: fixes.length === 0 });
  }
  return fixes;
};

/** Only if no other `map` has the target row as it is. */
async function addToTargetRow(context: FixContext, map: MapSyntax): Promise<Fix[]> {
  const { rows, mappings, rowsByName } = (await context.project()).treeTables;
  const [sourceRow, targetRow] = [map.source, map.target].map(({ text }) => rowsByName().get(text));
  if (sourceRow === undefined || targetRow === undefined) return [];
  const target = rows.at(targetRow);
  if (target.side === 'target' && mappings.withRow(targetRow).length > 0) return [];
  const missing = unpartnered(rows.items(sourceRow), target.items);
  const added = missing.map(({ text, label }) => `${text}:${printSymbol(label)}`).join(' ');
  const { end } = target.range;
  const edits = [{ path: target.path, range: { start: end, end }, newText: ` ${added}` }];
  return missing.length > 0 ? [{ title: `Insert ${added} at the end of ${target.name}`, edits }] : [];
}

export const fixUnbound: Fixer = (context) => {
  const { syntax } = context.statement.parsed;
  const variable = syntax.kind === 'rule' && variableAt(context, syntax.target);
  if (!variable) return [];
  const word = quote(underlined(context));
  return [
    ...replaceOrRemove(context, syntax, variable),
    { title: `Make it the word ${word}`, edits: [replace(context, variable, word)] },
  ];
};

export const fixRepeated: Fixer = (context) => {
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
  // Its partner is the same repeat on the target side, or else has to be added there.
  const namesakes = (side: readonly SideItem[]) =>
    variablesOf(side).filter(({ text }) => text === variable.text);
  const partner = namesakes(target).at(namesakes(items).indexOf(variable));
  if (partner) fix.edits.push(replace(context, partner, name));
  else if (syntax.kind === 'rule')
    fix.edits.push(insert(context, (namesakes(target).at(-1) ?? syntax).end, ` ${name}`));
  return [fix];
};
