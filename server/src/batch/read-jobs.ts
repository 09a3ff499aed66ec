import { withDerived } from '../engine/grammar/derived';
import { readGrammarFile, type ReadOptions } from '../host/io/disk';
import { readModel } from '../host/io/model-file';
import { job } from '../host/threads/job';

export interface FileToRead {
  path: string;
  options: ReadOptions;
}

export const readGrammarJob = job('read', async ({ path, options }: FileToRead, onProgress) => {
  const file = await readGrammarFile(path, { ...options, onProgress });
  return { ...file, table: withDerived(file.table) };
});

export const readModelJob = job('model', ({ path, options }: FileToRead, onProgress) =>
  readModel(path, { ...options, onProgress }),
);
