import type { StatementDiagnostic } from '../../../base/diagnostic';
import type { Span } from '../../../base/range';
import { cite } from '../../../base/wording';
import { variablesOf } from '../../../engine/grammar/rule';
import { insert, remove, replace } from '../edits';
import { quote } from '../print';
import type { FixContext, QuickFix } from '../quick-fix';
import {
  spanWithBraces,
  type Atom,
  type BracesSyntax,
  type RuleSyntax,
  type SideItem,
  type Syntax,
} from '../syntax';
import type { StatementCheck } from './check';

/** The `bad-param` diagnostics that need no declaration. The others are in frontend/project. */
export const bracesCheck: StatementCheck = { run: checkBraces, fixes: { 'bad-param': fixBraces } };

const reasons = {
  innerNode: 'An inner node takes no braces. Put them on the root, on a variable or on a word.',
  targetVariable: 'A variable has its braces on the source side, after its label.',
  row: 'A row of a tree table takes no braces. Agreement and word forms need a tree rule or a string rule.',
  test: 'A test takes no braces: write each word in its inflected form.',
};

/** Each pair of braces that stands where none may, with the reason. */
function misplacedIn(syntax: Syntax): [BracesSyntax, string][] {
  const among = (items: readonly { braces?: BracesSyntax }[], reason: string) =>
    items.flatMap(({ braces }): [BracesSyntax, string][] => (braces ? [[braces, reason]] : []));
  if (syntax.kind === 'test') return among(syntax.words, reasons.test);
  if (syntax.kind === 'row') return among([{ braces: syntax.rootBraces }, ...syntax.items], reasons.row);
  if (syntax.kind !== 'rule') return [];
  return [
    ...among(
      syntax.source.filter(({ kind }) => kind === 'open'),
      reasons.innerNode,
    ),
    ...among(variablesOf(syntax.target), reasons.targetVariable),
  ];
}

export function isParamVariable({ text }: Atom): boolean {
  return text.startsWith('$');
}

function checkBraces(syntax: Syntax, diagnostics: StatementDiagnostic[]): void {
  const report = ({ start, end }: Span, message: string) =>
    diagnostics.push({ code: 'bad-param', message, span: { start, end } });
  for (const [braces, reason] of misplacedIn(syntax)) report(braces, reason);
  if (syntax.kind === 'paradigm') {
    for (const item of syntax.endings.flatMap(({ braces }) => braces?.items ?? []).filter(isParamVariable))
      report(
        item,
        `An ending has values, not variables. Without ${cite(item.text)}, it fits every value of that param.`,
      );
  }
  if (syntax.kind === 'param') {
    const seen = new Set<string>();
    for (const value of syntax.values) {
      if (seen.has(value.text)) report(value, `The value ${cite(value.text)} is listed twice.`);
      seen.add(value.text);
    }
  }
}

/** Removes the item, and the braces too if it is their only one. */
export function removeItem(context: FixContext, braces: BracesSyntax, item: Atom): QuickFix {
  const [first, second] = braces.items;
  const edit = !second
    ? replace(context, braces, '')
    : item === first
      ? replace(context, { start: item.start, end: second.start }, '')
      : remove(context, item);
  return { title: `Remove ${cite(item.text)}`, edits: [edit] };
}

/** Adds items to the braces of a label, which gets braces if it has none. */
export function addItems(context: FixContext, label: Span, braces: BracesSyntax | undefined, items: string) {
  return braces
    ? insert(context, braces.items.at(-1)!.end, ` ${items}`)
    : insert(context, label.end, `{${items}}`);
}

/** Moves a target variable's braces to its source variable, and an inner node's to the root. */
function moveBraces(
  context: FixContext,
  rule: RuleSyntax,
  owner: SideItem,
  braces: BracesSyntax,
): QuickFix[] {
  const isInner = owner.kind === 'open';
  const variable = variablesOf(rule.source).find(({ text }) => text === owner.text);
  const home = isInner ? { ...rule.root, braces: rule.rootBraces } : variable;
  if (!home) return [];
  const added = braces.items
    .filter((item) => !home.braces?.items.some(({ text }) => text === item.text))
    .map(({ start, end }) => context.statement.text.slice(start, end));
  if (added.length === 0) return [];
  return [
    {
      title: `Move the braces to the ${isInner ? 'root' : 'source side'}`,
      edits: [addItems(context, home, home.braces, added.join(' ')), replace(context, braces, '')],
      isPreferred: !isInner,
    },
  ];
}

function fixBraces(context: FixContext): QuickFix[] {
  const { syntax } = context.statement.parsed;
  const isUnderlined = (span?: Span) => span?.start === context.span.start;
  if (syntax.kind === 'param') {
    const isRepeated = (value: Atom) => syntax.values.find(({ text }) => text === value.text) !== value;
    return syntax.values
      .filter((value) => isUnderlined(value) && isRepeated(value))
      .map((value) => ({
        title: `Remove this ${cite(value.text)}`,
        edits: [remove(context, value)],
        isPreferred: true,
      }));
  }
  if (syntax.kind === 'paradigm') {
    return syntax.endings.flatMap(({ braces }) => {
      const item = braces?.items.find(isUnderlined);
      return item && isParamVariable(item)
        ? { ...removeItem(context, braces!, item), isPreferred: true }
        : [];
    });
  }
  const [braces] = misplacedIn(syntax).find(([braces]) => isUnderlined(braces)) ?? [];
  if (!braces) return [];
  const items =
    syntax.kind === 'rule'
      ? [...syntax.source, ...syntax.target]
      : syntax.kind === 'test'
        ? syntax.words
        : syntax.kind === 'row'
          ? syntax.items
          : [];
  const owner = items.find((item) => item.braces === braces);
  const removal = owner?.text === '' ? remove(context, spanWithBraces(owner)) : replace(context, braces, '');
  const fixes: QuickFix[] = [{ title: 'Remove the braces', edits: [removal] }];
  if (syntax.kind === 'rule') return [...moveBraces(context, syntax, owner!, braces), ...fixes];
  if (syntax.kind !== 'test') return fixes;
  const word = quote(
    owner!.text + context.statement.text.slice(braces.start, braces.end).replace(/\s+/g, ' '),
  );
  return [
    ...fixes,
    { title: `Make it the word ${word}`, edits: [replace(context, spanWithBraces(owner!), word)] },
  ];
}
