import { mkdirSync, readdirSync, rmdirSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../base/errors';
import { listOf } from '../base/wording';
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
  '# Training writes the files named here, and never changes this one.',
  "# Add your own rules and 'test' lines below.",
];

/**
 * Whether the folder has a grammar file already. Users edit that file, so it is never replaced; this throws if it
 * lacks one of the statements that name the trained files.
 */
async function checkExistingGrammar(path: string, statements: readonly string[]): Promise<boolean> {
  if ((await identifyOnDisk(path)) === undefined) return false;
  const missing = new Set(statements);
  for await (const lines of readLines(path))
    for (const line of lines) missing.delete(line.replace(/\s#.*/, '').trim().replace(/\s+/g, ' '));
  if (missing.size === 0) return true;
  throw new UserError(
    `${path} is there already, and lacks ${listOf([...missing].map((line) => `'${line}'`))}. Add that, or choose another folder.`,
  );
}

/**
 * Runs `train` in a temporary folder whose grammar file has only `statements`. Its files are moved into `folder` only
 * if it succeeds.
 */
export async function fillModelFolder<Result>(
  folder: string,
  statements: readonly string[],
  train: (draft: string) => Promise<Result>,
): Promise<Result> {
  const keepsGrammar = await checkExistingGrammar(join(folder, grammarName), statements);
  const isNew = writing(folder, () => mkdirSync(folder, { recursive: true })) !== undefined;
  const removeIfUnused = () => isNew && readdirSync(folder).length === 0 && rmdirSync(folder);
  return withCleanUp(removeIfUnused, () =>
    withScratchFolder(async (draft) => {
      await saveLines(join(draft, grammarName), [...introduction, ...statements]);
      const result = await train(draft);
      const trained = readdirSync(draft).filter((name) => name !== grammarName);
      for (const name of keepsGrammar ? trained : [...trained, grammarName])
        writing(join(folder, name), () => renameOver(join(draft, name), join(folder, name)));
      return result;
    }, folder),
  );
}
