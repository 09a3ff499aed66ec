import { placeholder } from '../../base/placeholder';
import { cite, nearestName } from '../../base/wording';
import type { Morphology } from '../../engine/grammar/morphology/morphology';
import { isItem, type BadItem } from '../../engine/grammar/morphology/params';
import { printItem } from '../../engine/grammar/print-source';
import type { GrammarFile } from '../formats/grammar-file';
import { removeItem } from '../xrs/checks/braces';
import { insertFirst, replace } from '../xrs/edits';
import type { FixContext, QuickFix, QuickFixers } from '../xrs/quick-fix';
import type { BracesSyntax } from '../xrs/syntax';
import { nearestItem } from './braces';
import type { ProjectFixContext } from './quick-fix';

export const braceFixes: QuickFixers<ProjectFixContext> = {
  'unknown-param': fixUnknownName,
  'bad-param': fixMisusedItem,
};

const mostParamsOffered = 8;

function rewrite(context: FixContext, text: string | undefined, isPreferred = true): QuickFix[] {
  if (text === undefined) return [];
  return [
    {
      title: `Change to ${cite(text)}`,
      edits: [replace(context, context.span, printItem(text))],
      isPreferred,
    },
  ];
}

/** The item that a diagnostic underlines, with its braces. Undefined if it underlines anything else. */
export function underlinedItem({ statement, span }: FixContext) {
  const { syntax } = statement.parsed;
  const owners: { kind?: string; braces?: BracesSyntax }[] = [];
  if (syntax.kind === 'rule' || syntax.kind === 'copy') owners.push({ braces: syntax.rootBraces });
  if (syntax.kind === 'rule') owners.push(...syntax.source, ...syntax.target);
  if (syntax.kind === 'paradigm') owners.push(...syntax.endings.map(({ braces }) => ({ braces })));
  if (syntax.kind === 'start' || syntax.kind === 'import') owners.push({ braces: syntax.braces });
  for (const { kind, braces } of owners) {
    const item = braces?.items.find(({ start, end }) => start === span.start && end === span.end);
    if (braces && item) return { item, braces, paradigm: kind === 'word' ? braces.items[0] : undefined };
  }
  return undefined;
}

function declare(context: FixContext, title: string, statement: string): QuickFix {
  return { title, edits: [insertFirst(context.document, statement)] };
}

async function fixUnknownName(context: ProjectFixContext): Promise<QuickFix[]> {
  const { files, grammar } = await context.project();
  const { morphology } = grammar;
  const found = underlinedItem(context);
  if (!morphology || !found) return [];
  const { text } = found.item;
  if (found.item === found.paradigm) return fixParadigm(context, text, morphology);
  const mistake = morphology.params.readItem(text);
  if (isItem(mistake)) return [];
  return [
    ...rewrite(context, nearestItem(text, mistake, morphology.params)),
    ...declareItem(context, text, mistake, files),
  ];
}

function fixParadigm(context: FixContext, name: string, { paradigms, params }: Morphology): QuickFix[] {
  const near = rewrite(context, nearestName(name, paradigms.keys()));
  const param = params.list.at(0);
  if (!param || isItem(params.readItem(name))) return near;
  const endings = param.values.map((value) => `${placeholder}{${printItem(params.spell(param, value))}}`);
  const statement = `paradigm ${name}: ${endings.slice(0, 6).join(' ')}`;
  return [...near, declare(context, `Declare the paradigm ${cite(name)}`, statement)];
}

function declareItem(context: FixContext, text: string, mistake: BadItem, files: GrammarFile[]): QuickFix[] {
  if (mistake.kind === 'unknown-param') {
    const [name, value] = text.startsWith('$')
      ? [mistake.name.replace(/(?<=\D)\d+$/, ''), placeholder]
      : [mistake.name, text.slice(mistake.name.length + 1)];
    return [declare(context, `Declare the param ${cite(name)}`, `param ${name}: ${printItem(value)}`)];
  }
  if (mistake.kind !== 'unknown-value') return [];
  const { value, param } = mistake;
  const declarations = files
    .filter(({ format }) => format === 'xrs')
    .flatMap(({ path, params }) => params.map((declared) => ({ path, ...declared })))
    .filter(({ name, values }) => values.length > 0 && (!param || name.text === param.name));
  const names = [...new Set(declarations.map(({ name }) => name.text))].slice(0, mostParamsOffered);
  const additions = names.map((wanted) => ({
    title: `Add ${cite(value)} to the param ${cite(wanted)}`,
    // Where a param is declared in several files, all must go on listing the same values.
    edits: declarations
      .filter(({ name }) => name.text === wanted)
      .map(({ path, values }) => {
        const { end } = values.at(-1)!.range;
        return { path, range: { start: end, end }, newText: ` ${printItem(value)}` };
      }),
  }));
  if (param) return additions;
  const title = `Declare a new param with the value ${cite(value)}`;
  return [...additions, declare(context, title, `param ${placeholder}: ${printItem(value)}`)];
}

async function fixMisusedItem(context: ProjectFixContext): Promise<QuickFix[]> {
  const params = (await context.project()).grammar.morphology?.params;
  const found = underlinedItem(context);
  if (!params || !found) return [];
  const { item, braces, paradigm } = found;
  const { text } = item;
  const upToItem = braces.items.slice(paradigm ? 1 : 0, braces.items.indexOf(item));
  const meaning = params.readBraces([...upToItem.map((one) => one.text), text]).at(-1)!;
  if (meaning.kind === 'repeated-param') return [removeItem(context, braces, item)];
  if (meaning.kind !== 'shared-value') return [];
  return meaning.params.flatMap(({ name }) => rewrite(context, `${name}:${text}`, false));
}
