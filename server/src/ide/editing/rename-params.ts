import { isError } from '../../base/diagnostic';
import { nfc } from '../../base/text';
import { cite, fileName } from '../../base/wording';
import { RuleTable } from '../../engine/grammar/rule-table';
import type { GrammarFile } from '../../frontend/formats/grammar-file';
import type { Project } from '../../frontend/project/project';
import { replace, type Edit } from '../../frontend/xrs/edits';
import { parseStatement } from '../../frontend/xrs/parse';
import { printItem } from '../../frontend/xrs/print';
import {
  isVariableOf,
  occurrencesInFiles,
  usesOfSymbol,
  type GrammarSymbol,
  type Occurrence,
} from './occurrences';
import { placeOf, refusal } from './refusal';
import type { Sources } from './sources';

// Renaming a param, a value or a paradigm.

export async function renameDeclared(
  sources: Sources,
  from: string,
  symbol: GrammarSymbol,
  name: string,
): Promise<Edit[]> {
  requireSpellable(symbol, name);
  const { occurrences, scope } = await usesOfSymbol(sources, from, symbol);
  const others = await outsideXrs(sources, scope);
  for (const holder of others.files.filter((file) => holds(file, symbol))) {
    if (await isFromImport(sources, holder, symbol)) continue;
    throw refusal(
      `${cite(symbol.text)} cannot be renamed everywhere: ${await sources.whyNotEditable(holder.path)}.`,
    );
  }
  const rival = others.files.find((file) =>
    holds(file, { role: symbol.role, side: symbol.side, text: name }),
  );
  if (rival) throw refusal(`${cite(name)} is already in use in ${fileName(rival.path)}.`);
  const uses = await occurrencesInFiles(sources, scope, { role: symbol.role, side: symbol.side, text: name });
  if (symbol.role === 'paramValue') {
    requireSameTags(others.projects, symbol.text, name);
    return renameValue(symbol, name, occurrences, uses);
  }

  const clash = uses.find(({ mention }) => mention.defines);
  if (clash) throw refusal(`${cite(name)} is already a ${symbol.role} on ${placeOf(clash)}.`);
  if (symbol.role === 'param') await requireDistinctVariables(sources, scope, symbol, name);
  return occurrences.map((one) => {
    const { role, text } = one.mention;
    const number = text.slice(`$${symbol.text}`.length);
    return replace(one, one.mention, role === 'paramVariable' ? `$${name}${number}` : printItem(name));
  });
}

/** The parser has the last word on what a name may be. */
function requireSpellable({ role }: GrammarSymbol, name: string): void {
  const statement =
    role === 'paramValue'
      ? `param p: ${name}`
      : role === 'param'
        ? `param ${name}: v`
        : `paradigm ${name}: e{v}`;
  const { syntax, diagnostics } = parseStatement(statement);
  if (printItem(name) !== name || /[:$]/.test(name) || syntax.kind === 'broken' || diagnostics.some(isError))
    throw refusal(
      'The name of a param, value or paradigm cannot hold white space or any of ( ) { } " , ; | : = $, or start with #.',
    );
}

/** `$num2` must not come to mean both a param `num2` and a further variable of `num`. */
async function requireDistinctVariables(
  sources: Sources,
  scope: Set<string>,
  symbol: GrammarSymbol,
  name: string,
) {
  for (const path of scope) {
    for (const statement of (await sources.document(path))?.statements ?? []) {
      const syntax = statement.text.startsWith('param') ? statement.parsed.syntax : undefined;
      if (syntax?.kind !== 'param') continue;
      const other = syntax.name.text;
      if (other === symbol.text || !(isVariableOf(`$${name}`, other) || isVariableOf(`$${other}`, name)))
        continue;
      const [shorter, longer] = [name, other].sort();
      throw refusal(
        `${cite(`$${longer}`)} could then be the param ${cite(longer)} or a further variable of ${cite(shorter)}.`,
      );
    }
  }
}

/** `uses` are those of the new name. If another param has that value, both are written with their param's name. */
function renameValue(
  symbol: GrammarSymbol,
  name: string,
  occurrences: Occurrence[],
  uses: Occurrence[],
): Edit[] {
  const declaredBy = (list: Occurrence[]) => [
    ...new Set(list.flatMap(({ mention }) => (mention.defines && mention.param) || [])),
  ];
  const [param, second] = declaredBy(occurrences);
  if (second !== undefined)
    throw refusal(
      `${cite(symbol.text)} is a value of both ${cite(param)} and ${cite(second)}. Rename it where it is declared.`,
    );
  const clash = uses.find(({ mention }) => mention.defines && mention.param === param);
  if (clash) throw refusal(`${cite(name)} is already a value of ${cite(param)} on ${placeOf(clash)}.`);

  const sharers = param === undefined ? [] : declaredBy(uses);
  const isBare = ({ mention }: Occurrence) => mention.param === undefined;
  const renamed = occurrences.map((one) =>
    replace(one, one.mention, sharers.length > 0 && isBare(one) ? `${param}:${name}` : name),
  );
  const qualified = sharers.length === 1 ? uses.filter(isBare) : [];
  return [...renamed, ...qualified.map((one) => replace(one, one.mention, `${sharers[0]}:${name}`))];
}

/** A value picks a table's forms by being spelled like their tag. */
function requireSameTags(projects: readonly Project[], old: string, name: string): void {
  if (old.toLowerCase() === name.toLowerCase()) return;
  for (const { path, tagLists } of projects.flatMap(({ formTables }) => formTables)) {
    const tags = tagLists.flatMap((list) => list.split(';').map((tag) => tag.trim().toLowerCase()));
    // The other way round is how a value is made to match a table.
    if (tags.includes(old.toLowerCase()))
      throw refusal(
        `${cite(old)} matches a tag in ${fileName(path)}, and under another name would no longer pick those forms.`,
      );
  }
}

/** The grammars of these files that read tables or files that cannot be edited, and those files. */
async function outsideXrs(sources: Sources, scope: Set<string>) {
  const isEditable = async (path: string) => (await sources.document(path))?.format === 'xrs';
  const projects: Project[] = [];
  const files = new Set<GrammarFile>();
  for (const path of scope) {
    const document = await sources.document(path);
    if (document?.format !== 'xrs') continue;
    let readsOthers = document.statements.some(({ text }) => /^paradigm\s+\S+\s+from\s/.test(text));
    for (const { imported } of await sources.importsOf(path)) readsOthers ||= !(await isEditable(imported));
    if (!readsOthers) continue;
    const project = await sources.workspace.projectFor(path, { asRoot: true });
    projects.push(project);
    for (const file of project.files) if (!(await isEditable(file.path))) files.add(file);
  }
  return { projects, files: [...files] };
}

/** The rules of a word list also have the values of `import … as NN{m}`, which the list itself need not spell. */
async function isFromImport(sources: Sources, { path, format }: GrammarFile, { text }: GrammarSymbol) {
  const list = format === 'word-list' ? await sources.folders.readText(path) : undefined;
  return (
    list !== undefined &&
    !nfc(list)
      .split(/[\s,;:{}"]+/)
      .some((item) => item === text || isVariableOf(item, text))
  );
}

/** Whether a file's declarations or braces name the symbol. */
function holds(file: GrammarFile, { role, text, param }: GrammarSymbol): boolean {
  const items = new Set(file.startBraces?.map((item) => item.text));
  const paradigms = new Set(file.paradigms.map(({ name }) => name.text));
  for (const { name, values } of file.params)
    for (const value of values) items.add(`${name.text}:${value.text}`);
  for (const { braces } of file.paradigms.flatMap(({ endings }) => endings))
    for (const item of braces) items.add(item.text);
  const table = RuleTable.of(file.table);
  for (let rule = 0; table.hasAgreement && rule < table.size; rule++) {
    const { root = [], variables = [], sourceForms = [], targetForms = [] } = table.agreement(rule) ?? {};
    const forms = [...sourceForms, ...targetForms].filter((form) => form !== undefined);
    for (const { paradigm } of forms) paradigms.add(paradigm);
    for (const item of [root, ...variables, ...forms.map(({ choice }) => choice)].flat()) items.add(item);
  }
  if (role === 'paradigm') return paradigms.has(text);
  return [...items].some((item) =>
    role === 'param'
      ? item.startsWith(`${text}:`) || (item.startsWith('$') && isVariableOf(item, text))
      : item === text || (param === undefined ? item.endsWith(`:${text}`) : item === `${param}:${text}`),
  );
}
