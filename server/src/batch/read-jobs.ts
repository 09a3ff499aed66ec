import type { RowsToJoin } from '../frontend/project/join-tree-tables';
import { prepareFile, prepareJoin } from '../frontend/project/prepare';
import { readGrammarFile, type ReadOptions } from '../host/io/disk';
import { readFormTable } from '../host/io/form-table-file';
import { readModel } from '../host/io/model-file';
import { job } from '../host/threads/job';

export interface FileToRead {
  path: string;
  options: ReadOptions;
}

export const readGrammarJob = job('read', async ({ path, options }: FileToRead, onProgress) =>
  prepareFile(await readGrammarFile(path, { ...options, onProgress })),
);

/** Joins tree tables whose rows and maps are in several files. The caller has those, so they are not sent back. */
export const joinRowsJob = job('join', ({ rows, maps }: RowsToJoin) => {
  const { mappings, unsoundMaps, estimates, tables } = prepareJoin(rows, maps);
  return { mappings, unsoundMaps, estimates, tables };
});

export const readModelJob = job('model', ({ path, options }: FileToRead, onProgress) =>
  readModel(path, { ...options, onProgress }),
);

export const readFormTableJob = job('form table', ({ path, options }: FileToRead, onProgress) =>
  readFormTable(path, { ...options, onProgress }),
);
