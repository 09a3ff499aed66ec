import { existsSync, mkdirSync, readdirSync, rmdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { UserError } from '../base/errors';
import { listOf } from '../base/wording';
import { textStatement, type Languages } from '../engine/text/languages';
import { identifyOnDisk } from '../host/io/disk';
import { readLines } from '../host/io/inputs';
import { renameOver } from '../host/io/rename';
import { saveLines } from '../host/io/replace-file';
import { withCleanUp, withScratchFolder } from '../host/io/scratch';
import { writing } from '../host/io/write-failure';

export const grammarName = 'grammar.xrs';
export const trainedFiles = { rules: 'rules.xrs', model: 'target.arpa', weights: 'weights.xrs' };

export const trainedStatements = [
  `import "${trainedFiles.rules}"`,
  `import "${trainedFiles.weights}"`,
  `lm "${trainedFiles.model}"`,
];

const introduction = [
  '# Training writes the files named here, and keeps your changes to this one.',
  "# Add your own rules and 'test' lines below.",
];
/** As 0.1.0 wrote it. */
const earlierIntroduction = '# Training writes the files named here, and never changes this one.';

export interface ModelFolder {
  output: string;
  text?: Languages;
  note?(message: string): void;
}

/**
 * Whether the folder has a grammar file that must stay. Users edit that file, so it is replaced only to get `text`, and
 * only if they have added nothing. This throws if a file that stays lacks a statement that it needs.
 */
async function keepsGrammar(
  { output, text, note }: ModelFolder,
  imports: readonly string[],
): Promise<boolean> {
  const path = join(output, grammarName);
  if ((await identifyOnDisk(path)) === undefined) return false;
  const lines: string[] = [];
  for await (const batch of readLines(path)) for (const line of batch) lines.push(line.trim());
  const statements = lines.map((line) => line.replace(/\s#.*/, '').trim().replace(/\s+/g, ' '));
  const stated = statements.find((line) => /^text [\w-]+ -> [\w-]+$/.test(line));
  const wanted = text && textStatement(text);
  const written = new Set(['', earlierIntroduction, ...introduction, ...imports, stated]);
  if (wanted && wanted !== stated && lines.every((line) => written.has(line))) return false;

  const missing = [...(wanted ? [wanted] : []), ...imports].filter((line) => !statements.includes(line));
  if (missing.length > 0) {
    const remedy = stated && wanted && stated !== wanted ? `Write that in place of '${stated}'` : 'Add that';
    throw new UserError(
      `${path} is there already, and lacks ${listOf(missing.map((line) => `'${line}'`))}. ${remedy}, or choose another folder.`,
    );
  }
  if (stated && !wanted)
    note?.(`${path}: warning: This file is kept, and says '${stated}', but --text is not given.`);
  return true;
}

/** Returns a function that removes the folders that were made here, as far as they are empty. */
function makeFolder(folder: string): () => void {
  const missing: string[] = [];
  for (let path = resolve(folder); !existsSync(path) && path !== dirname(path); path = dirname(path))
    missing.push(path);
  if (missing.length === 0 && !statSync(folder).isDirectory())
    throw new UserError(`${folder} is a file. Training writes several files, so give -o a folder.`);
  writing(folder, () => mkdirSync(folder, { recursive: true }));
  return () => {
    for (const path of missing) if (readdirSync(path).length === 0) rmdirSync(path);
  };
}

/**
 * Runs `train` in a temporary folder whose grammar file has only `imports`, since tuning gives it words and not text.
 * Its files are moved into the output folder only if it succeeds.
 */
export async function fillModelFolder<Result>(
  options: ModelFolder,
  imports: readonly string[],
  train: (draft: string) => Promise<Result>,
): Promise<Result> {
  const { output: folder, text } = options;
  const keeps = await keepsGrammar(options, imports);
  const removeIfUnused = makeFolder(folder);
  return withCleanUp(removeIfUnused, () =>
    withScratchFolder(async (draft) => {
      await saveLines(join(draft, grammarName), imports);
      const result = await train(draft);
      await saveLines(join(draft, grammarName), [
        ...introduction,
        ...(text ? [textStatement(text)] : []),
        ...imports,
      ]);
      const trained = readdirSync(draft).filter((name) => name !== grammarName);
      for (const name of keeps ? trained : [...trained, grammarName])
        writing(join(folder, name), () => renameOver(join(draft, name), join(folder, name)));
      return result;
    }, folder),
  );
}
