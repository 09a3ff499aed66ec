import { append } from '../../../base/collections';
import type { StatementDiagnostic } from '../../../base/diagnostic';
import { cite, nearestName } from '../../../base/wording';
import { replace } from '../edits';
import { printItem } from '../print';
import type { FixContext, QuickFix } from '../quick-fix';
import type { Atom, BracesSyntax, Syntax } from '../syntax';
import { addItems, isParamVariable, removeItem } from './braces';
import type { StatementCheck } from './check';

/** A `$variable` ties the places where it stands to each other, so it needs two. */
export const loneVariableCheck: StatementCheck = {
  run: checkLoneVariables,
  fixes: { 'lone-variable': fixLoneVariable },
};

/** A label or word that may have braces. */
interface Place extends Atom {
  kind: 'root' | 'variable' | 'word' | 'open' | 'close';
  braces?: BracesSyntax;
}

interface Occurrence {
  item: Atom;
  place: Place;
}

function placesIn(syntax: Syntax): Place[] {
  if (syntax.kind === 'start' || syntax.kind === 'import')
    return [{ ...(syntax.label ?? syntax.value), kind: 'root', braces: syntax.braces }];
  if (syntax.kind !== 'rule' && syntax.kind !== 'copy') return [];
  const root: Place = { ...syntax.root, kind: 'root', braces: syntax.rootBraces };
  return syntax.kind === 'rule' ? [root, ...syntax.source, ...syntax.target] : [root];
}

function occurrencesIn(places: readonly Place[]): Map<string, Occurrence[]> {
  const byName = new Map<string, Occurrence[]>();
  for (const place of places) {
    if (!place.braces) continue;
    for (const item of place.braces.items.filter(isParamVariable)) append(byName, item.text, { item, place });
  }
  return byName;
}

function checkLoneVariables(syntax: Syntax, diagnostics: StatementDiagnostic[]): void {
  for (const [name, [{ item, place }, second]] of occurrencesIn(placesIn(syntax))) {
    if (second) continue;
    const effect =
      place.kind === 'word'
        ? 'so this word may take any value of the param, whatever the root has.'
        : 'so it does nothing.';
    const advice = syntax.kind === 'rule' ? ' Write it in each place that has to agree.' : '';
    const message = `${cite(name)} occurs only once in this ${syntax.kind === 'rule' ? 'rule' : 'statement'}, ${effect}${advice}`;
    diagnostics.push({ code: 'lone-variable', message, span: item });
  }
}

const mostChoices = 3;
const paramOf = (variable: string) => variable.replace(/\d+$/, '');

function fixLoneVariable(context: FixContext): QuickFix[] {
  const { syntax } = context.statement.parsed;
  const places = placesIn(syntax);
  const occurrences = occurrencesIn(places);
  const found = [...occurrences.values()].flat().find(({ item }) => item.start === context.span.start);
  if (!found) return [];
  const { item, place } = found;
  const isOfThisParam = (name: string) => paramOf(name) === paramOf(item.text);

  const others = [...occurrences]
    .filter(([, all]) => all.every((one) => one.place !== place))
    .map(([name]) => name);
  const meant = others.find(isOfThisParam) ?? nearestName(item.text, others);
  const fixes: QuickFix[] = meant
    ? [{ title: `Change to ${meant}`, edits: [replace(context, item, printItem(meant))] }]
    : [];

  const sourceEnd = syntax.kind === 'rule' ? syntax.arrow.start : 0;
  const partners = places
    .filter(({ kind, end }) => (kind === 'root' || kind === 'variable') && end <= sourceEnd)
    .filter(({ braces }) => !braces?.items.some(({ text }) => isOfThisParam(text)));
  for (const partner of partners.slice(0, mostChoices)) {
    const title = `Add ${item.text} to ${partner.kind === 'root' ? 'the root' : partner.text}`;
    fixes.push({ title, edits: [addItems(context, partner, partner.braces, printItem(item.text))] });
  }
  const isOnlyItemOfWord = place.kind === 'word' && place.braces!.items.length === 1;
  return isOnlyItemOfWord ? fixes : [...fixes, removeItem(context, place.braces!, item)];
}
