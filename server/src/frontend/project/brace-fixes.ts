import { placeholder } from '../../base/placeholder';
import { comparePositions } from '../../base/range';
import { cite, nearestName } from '../../base/wording';
import type { Morphology } from '../../engine/grammar/morphology/morphology';
import { isItem, type Mistake } from '../../engine/grammar/morphology/params';
import { RuleTable } from '../../engine/grammar/rule-table';
import type { GrammarFile } from '../formats/grammar-file';
import { insertFirst, remove, replace } from '../xrs/edits';
import { underlined, type FixContext, type QuickFix, type QuickFixers } from '../xrs/quick-fix';
import { nearestItem } from './braces';
import type { ProjectFixContext } from './quick-fix';

export const braceFixes: QuickFixers<ProjectFixContext> = {
  'unknown-param': fixUnknownName,
  'bad-param': fixMisusedItem,
};

const mostParamsOffered = 8;

function rewrite(context: FixContext, text: string | undefined, isPreferred = true): QuickFix[] {
  if (text === undefined) return [];
  return [{ title: `Change to ${cite(text)}`, edits: [replace(context, context.span, text)], isPreferred }];
}

/** Removes the underlined item, with its braces if it is alone in them. */
export function removeItem(context: FixContext): QuickFix {
  const { statement, span } = context;
  const before = /\{\s*$/.exec(statement.text.slice(0, span.start));
  const after = /^\s*\}/.exec(statement.text.slice(span.end));
  const spaces = /^[ \t]*/.exec(statement.text.slice(span.end))![0];
  const edit = !before
    ? remove(context, span)
    : after
      ? replace(context, { start: before.index, end: span.end + after[0].length }, '')
      : replace(context, { start: span.start, end: span.end + spaces.length }, '');
  return { title: `Remove ${cite(underlined(context))}`, edits: [edit] };
}

function declare(context: FixContext, title: string, statement: string): QuickFix {
  return { title, edits: [insertFirst(context.document, statement)] };
}

function underlinesParadigm({ document, statement, diagnostic }: FixContext, files: GrammarFile[]): boolean {
  const table = RuleTable.of(files.find(({ path }) => path === document.path)!.table);
  const rule = table.ruleOnLine(statement.line);
  const marks = rule === undefined ? undefined : table.marks(rule)?.agreement;
  return [...(marks?.sourceForms ?? []), ...(marks?.targetForms ?? [])].some(
    (form) => form && comparePositions(form.paradigm.start, diagnostic.range.start) === 0,
  );
}

async function fixUnknownName(context: ProjectFixContext): Promise<QuickFix[]> {
  const { files, grammar } = await context.project();
  const { morphology } = grammar;
  // On an `import`, the diagnostic sums up those of the imported file.
  if (!morphology || !context.statement.text.slice(0, context.span.start).includes('{')) return [];
  if (underlinesParadigm(context, files)) return fixParadigm(context, morphology);
  const text = underlined(context);
  const mistake = morphology.params.readItem(text);
  if (isItem(mistake)) return [];
  return [
    ...rewrite(context, nearestItem(text, mistake, morphology.params)),
    ...declareItem(context, mistake, files),
  ];
}

function fixParadigm(context: FixContext, { paradigms, params }: Morphology): QuickFix[] {
  const name = underlined(context);
  const near = rewrite(context, nearestName(name, paradigms.keys()));
  const param = params.list.at(0);
  if (!param || isItem(params.readItem(name))) return near;
  const endings = param.values.map((value) => `${placeholder}{${params.spell(param, value)}}`);
  const statement = `paradigm ${name}: ${endings.slice(0, 6).join(' ')}`;
  return [...near, declare(context, `Declare the paradigm ${cite(name)}`, statement)];
}

function declareItem(context: FixContext, mistake: Mistake, files: GrammarFile[]): QuickFix[] {
  if (mistake.kind === 'unknown-param') {
    const text = underlined(context);
    const [name, value] = text.startsWith('$')
      ? [mistake.name.replace(/(?<=\D)\d+$/, ''), placeholder]
      : [mistake.name, text.slice(mistake.name.length + 1)];
    return [declare(context, `Declare the param ${cite(name)}`, `param ${name}: ${value}`)];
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
        return { path, range: { start: end, end }, newText: ` ${value}` };
      }),
  }));
  if (param) return additions;
  const title = `Declare a new param with the value ${cite(value)}`;
  return [...additions, declare(context, title, `param ${placeholder}: ${value}`)];
}

async function fixMisusedItem(context: ProjectFixContext): Promise<QuickFix[]> {
  const params = (await context.project()).grammar.morphology?.params;
  const earlier = /\{([^{}]*)$/.exec(context.statement.text.slice(0, context.span.start))?.[1];
  if (!params || earlier === undefined) return [];
  const text = underlined(context);
  const meaning = params.readBraces([...earlier.split(/[\s,]+/), text]).at(-1)!;
  if (meaning.kind === 'repeated-param') return [removeItem(context)];
  if (meaning.kind !== 'shared-value') return [];
  return meaning.params.flatMap(({ name }) => rewrite(context, `${name}:${text}`, false));
}
