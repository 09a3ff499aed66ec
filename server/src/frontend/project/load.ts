import { basename, dirname, resolve } from 'node:path';
import { append, getOrCreate } from '../../base/collections';
import type { Diagnostic } from '../../base/diagnostic';
import { UserError } from '../../base/errors';
import { cite, nearestName } from '../../base/wording';
import type { ModelData } from '../../engine/grammar/model-data';
import type { FormTableData } from '../../engine/grammar/morphology/form-table';
import type { Features } from '../../engine/grammar/rule';
import { formats } from '../formats/formats';
import type { FormatName, GrammarFile, Import, Marked, ParadigmDeclaration } from '../formats/grammar-file';
import { changeTo, mentionOf, type QuickFix, type QuickFixers } from '../xrs/quick-fix';
import { Project } from './project';
import type { ProjectFiles } from './project-files';
import type { ProjectFixContext } from './quick-fix';
import { adviceOnWordList, withWordListRules } from './word-lists';

/** How the engine gets at files. The command reads the disk; the editor puts unsaved text before it. */
export interface FileAccess {
  /** The same string for every path of one file; undefined if there is no such file. */
  identify(path: string): Promise<string | undefined>;
  /** For a path that `identify` does not know: why it is no file, as in `is a folder`; undefined if nothing is there. */
  whyNoFile?(path: string): Promise<string | undefined>;
  /** Throws a `UserError` if the file cannot be opened. */
  read(path: string, format?: FormatName): Promise<GrammarFile>;
  readWeights(path: string): Promise<Features>;
  /** Left out by callers that do not translate. The model's file is then only checked to exist. */
  readModel?(path: string): Promise<ModelData>;
  /** Undefined from a caller that only follows imports. */
  readFormTable(path: string): Promise<FormTableData | undefined>;
}

/**
 * Where a file that another names may be. A decoder's configuration may also count from the working folder.
 * A file that has been on a Mac may have its accents decomposed, and on other systems that is another name.
 */
export function candidatePaths(from: Pick<GrammarFile, 'path' | 'format'>, name: string): string[] {
  const spellings = [...new Set([name, name.normalize('NFC'), name.normalize('NFD')])];
  const folders = formats[from.format].isConfiguration ? [dirname(from.path), '.'] : [dirname(from.path)];
  return folders.flatMap((folder) => spellings.map((spelling) => resolve(folder, spelling)));
}

const packedGrammar =
  ' (a packed Joshua grammar), and is not read. Name the text grammar that it was packed from.';

export async function loadProject(
  rootPath: string,
  access: FileAccess,
  format?: FormatName,
): Promise<Project> {
  return new Project(await collectFiles(rootPath, access, format));
}

/** Reads a grammar with all that it imports. A file that is imported twice, or in a cycle, is read once. */
export async function collectFiles(
  rootPath: string,
  access: FileAccess,
  format?: FormatName,
): Promise<ProjectFiles> {
  const files: GrammarFile[] = [];
  const diagnostics: Diagnostic[] = [];
  const seen = new Set([await access.identify(rootPath)]);
  const imports = new Map<string, Import>();
  const formTables = new Map<ParadigmDeclaration, FormTableData>();
  const formTablesByFile = new Map<string, Promise<FormTableData | undefined>>();
  const wordLists = new Map<GrammarFile, Import[]>();
  const wordListsByFile = new Map<string, GrammarFile>();
  let weights: Features | undefined;
  let copyLabels: Features | undefined;
  let lacksRules = false;

  async function isPackedGrammar({ format }: GrammarFile, folder: string): Promise<boolean> {
    if (format !== 'joshua-config') return false;
    for (const part of ['vocabulary', 'encoding', 'config'])
      if ((await access.identify(resolve(folder, part))) !== undefined) return true;
    return false;
  }

  async function find(file: GrammarFile, { text, range }: Marked) {
    const paths = candidatePaths(file, text);
    for (const path of paths) {
      const identity = await access.identify(path);
      if (identity !== undefined) return { path, identity };
    }
    for (const path of paths) {
      const reason = await access.whyNoFile?.(path);
      if (reason === undefined) continue;
      const isPacked = reason === 'is a folder' && (await isPackedGrammar(file, path));
      const message = `${cite(text)} ${reason}${isPacked ? packedGrammar : ', and is not read.'}`;
      diagnostics.push({ path: file.path, range, code: 'unreadable-file', message });
      return undefined;
    }
    const message = `There is no file ${cite(text)}: looked for ${paths[0]}.`;
    diagnostics.push({ path: file.path, range, code: 'missing-file', message });
    return undefined;
  }

  /** Undefined, with a diagnostic, if the file that is named cannot be had. */
  async function open<Content>(
    file: GrammarFile,
    named: Marked,
    read: (path: string, identity: string) => Promise<Content>,
  ) {
    const found = await find(file, named);
    try {
      return found && (await read(found.path, found.identity));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      diagnostics.push({
        path: file.path,
        range: named.range,
        code: 'unreadable-file',
        message: error.message,
      });
      return undefined;
    }
  }

  async function readFormTables(file: GrammarFile): Promise<void> {
    for (const paradigm of file.paradigms) {
      if (!paradigm.file) continue;
      const table = await open(file, paradigm.file, (path, identity) =>
        getOrCreate(formTablesByFile, identity, () => access.readFormTable(path)),
      );
      if (table) formTables.set(paradigm, table);
      lacksRules ||= !table || table.isIncomplete === true;
    }
  }

  /** A word list may be imported under several labels. */
  async function importWordList(named: Import, path: string, identity: string): Promise<true> {
    let list = wordListsByFile.get(identity);
    if (!list) {
      if (seen.has(identity))
        throw new UserError(
          `${cite(named.text)} is already read as a grammar, and cannot also be a word list.`,
        );
      list = await access.read(path, 'word-list');
      seen.add(identity);
      wordListsByFile.set(identity, list);
      imports.set(path, named);
      await visit(list);
    }
    append(wordLists, list, named);
    return true;
  }

  async function visitImports(file: GrammarFile): Promise<void> {
    for (const named of file.imports) {
      const isThere = await open(file, named, async (path, identity) => {
        if (named.label) return importWordList(named, path, identity);
        if (seen.has(identity)) return true;
        seen.add(identity);
        imports.set(path, named);
        const imported = await access.read(path, named.format);
        diagnostics.push(...adviceOnWordList(file, named, imported));
        await visit(imported);
        return true;
      });
      lacksRules ||= !isThere;
    }
  }

  async function visit(file: GrammarFile): Promise<void> {
    // The editor reads a large table in a worker, and can read the lexicon meanwhile.
    await Promise.all([readFormTables(file), visitImports(file)]);
    if (file.weightsFile) {
      weights = await open(file, file.weightsFile, access.readWeights);
      lacksRules ||= !weights;
    }
    if (file.copyLabelsFile) {
      copyLabels = await open(file, file.copyLabelsFile, access.readWeights);
      lacksRules ||= !copyLabels;
    }
    lacksRules ||= file.isIncomplete === true;
    files.push(file);
  }

  await visit(await access.read(rootPath, format));
  for (const [list, statements] of wordLists) {
    const withRules = await withWordListRules(list, statements, files);
    files[files.indexOf(list)] = withRules;
    lacksRules ||= withRules.isIncomplete === true;
  }
  // Of several models the last counts, as with any setting.
  const named = files.flatMap((file) => file.models.map((model) => ({ file, model })));
  let model: ModelData | undefined;
  for (const one of named)
    model = await open(one.file, one.model, async (path) =>
      one === named.at(-1) ? access.readModel?.(path) : undefined,
    );
  for (const { path, modelOrder } of files) {
    if (!model || !modelOrder || Number(modelOrder.text) >= model.order) continue;
    const message = `Cutting a model to a lower order is not supported. All ${model.order} of its orders are used.`;
    diagnostics.push({ path, range: modelOrder.range, code: 'unsupported-option', message });
  }
  return { files, diagnostics, lacksRules, imports, weights, copyLabels, model, formTables };
}

export const fileFixes: QuickFixers<ProjectFixContext> = { 'missing-file': fixFile };

async function fixFile(context: ProjectFixContext): Promise<QuickFix[]> {
  const file = mentionOf(context);
  if (!file) return [];
  const name = basename(file.text);
  const { path } = context.document;
  const folder = resolve(dirname(path), dirname(file.text));
  const entries = await context.listFolder(folder);
  const names = entries.flatMap(({ name, isFolder }) =>
    isFolder || resolve(folder, name) === path ? [] : name,
  );
  const meant = names.find((other) => other.startsWith(`${name}.`)) ?? nearestName(name, names);
  return changeTo(context, file, meant && file.text.slice(0, file.text.lastIndexOf(name)) + meant);
}
