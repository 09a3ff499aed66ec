import { getOrCreate } from '../../base/collections';
import type { Diagnostic } from '../../base/diagnostic';
import { limits } from '../../base/limits';
import type { Location } from '../../base/range';
import { cite, fileName, formatCount } from '../../base/wording';
import type { GrammarSettings } from '../../engine/grammar/grammar';
import type { FormTableData } from '../../engine/grammar/morphology/form-table';
import type { ParadigmData } from '../../engine/grammar/morphology/morphology';
import { formats } from '../formats/formats';
import type { GrammarFile, Marked, ParadigmDeclaration } from '../formats/grammar-file';
import type { ProjectFiles } from './project-files';

/**
 * The params and paradigms of all files. A param that is declared twice gets the values of both declarations, and of
 * two paradigms with one name the first counts. `checkDeclarations` reports both, and what is past a limit.
 */
export function gatherDeclarations(
  files: readonly GrammarFile[],
  tablesRead: ProjectFiles['formTables'],
): Pick<GrammarSettings, 'declarations' | 'formTables'> {
  if (files.every(({ params, paradigms }) => params.length + paradigms.length === 0)) return {};
  const valuesByParam = new Map<string, Set<string>>();
  for (const { name, values } of files.flatMap((file) => file.params)) {
    const known = getOrCreate(valuesByParam, name.text, () => new Set());
    for (const { text } of values) known.add(text);
  }
  const params = [...valuesByParam]
    .slice(0, limits.params)
    .map(([name, values]) => ({ name, values: [...values].slice(0, limits.valuesPerParam) }));

  const formTables: FormTableData[] = [];
  const paradigms = new Map<string, ParadigmData>();
  for (const declared of files.flatMap((file) => file.paradigms)) {
    const name = declared.name.text;
    if (paradigms.has(name)) continue;
    const table = tablesRead?.get(declared);
    if (table && !formTables.includes(table)) formTables.push(table);
    // A paradigm whose file is missing has no endings, and so no forms.
    const endings = endingsOf(declared);
    paradigms.set(name, table ? { name, table: formTables.indexOf(table) } : { name, endings });
  }
  return { declarations: { params, paradigms: [...paradigms.values()] }, formTables };
}

function endingsOf({ endings }: ParadigmDeclaration) {
  return endings.map(({ ending, braces }) => ({
    ending: ending.text,
    braces: braces.map(({ text }) => text),
  }));
}

/** A declaration may be repeated word for word, so that each of several files can stand alone. */
export function checkDeclarations(collected: ProjectFiles): Diagnostic[] {
  return [...checkParams(collected.files), ...checkParadigms(collected)];
}

function badParam(path: string, { range }: Marked, message: string): Diagnostic {
  return { path, range, code: 'bad-param', message };
}

function redeclared(noun: string, path: string, name: Marked, first: Location, advice: string): Diagnostic {
  const where = `line ${first.range.start.line + 1}${first.path === path ? '' : ` of ${fileName(first.path)}`}`;
  return {
    ...badParam(path, name, `The ${noun} ${cite(name.text)} is declared differently in ${where}. ${advice}`),
    related: [{ path: first.path, range: first.range, message: `The ${noun} is first declared here.` }],
  };
}

function* checkParams(files: readonly GrammarFile[]): Iterable<Diagnostic> {
  const names = new Set(files.flatMap(({ params }) => params.map(({ name }) => name.text)));
  const firsts = new Map<string, Location & { list: string; known: Set<string> }>();
  for (const { path, params, format } of files) {
    for (const { name, values } of params) {
      const list = [...new Set(values.map(({ text }) => text))].sort().join(' ');
      const isNew = !firsts.has(name.text);
      const first = getOrCreate(firsts, name.text, () => ({
        path,
        range: name.range,
        list,
        known: new Set<string>(),
      }));
      // Transducers share the param of their states, and each adds its own.
      if (first.list !== list && !formats[format].isTransducer)
        yield redeclared('param', path, name, first, 'List all its values in one place.');
      if (isNew && firsts.size > limits.params)
        yield badParam(path, name, `A grammar may have at most ${limits.params} params.`);
      const excess = values.filter(({ text }) => first.known.add(text).size > limits.valuesPerParam);
      if (excess.length > 0)
        yield badParam(
          path,
          excess[0],
          `A param may have at most ${formatCount(limits.valuesPerParam)} values.`,
        );
      for (let shorter = name.text; isNew && /\d$/.test(shorter);) {
        shorter = shorter.slice(0, -1);
        if (!names.has(shorter)) continue;
        const message = `${cite(`$${name.text}`)} could be this param or a further variable of ${cite(shorter)}. Give this param a name that does not end in a digit.`;
        yield badParam(path, name, message);
        break;
      }
    }
  }
}

function* checkParadigms({ files, formTables }: ProjectFiles): Iterable<Diagnostic> {
  const firsts = new Map<string, Location & { content: unknown }>();
  for (const { path, paradigms } of files) {
    for (const declared of paradigms) {
      const { name } = declared;
      const content = formTables?.get(declared) ?? JSON.stringify(endingsOf(declared));
      const first = getOrCreate(firsts, name.text, () => ({ path, range: name.range, content }));
      if (first.content !== content)
        yield redeclared('paradigm', path, name, first, 'This one is left out: give it another name.');
    }
  }
}
