import { access, constants, readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Connection, InitializeParams } from 'vscode-languageserver';
import type { FolderEntry, Folders } from '../ide/language-service';
import { evidentEncoding } from '../host/io/text-blocks';
import { isGzip } from '../host/io/byte-source';
import { pathOf } from './uris';

/** VS Code shows no larger file to extensions. */
const mostBytes = 50 << 20;

async function list(folder: string): Promise<FolderEntry[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  // A link to a folder counts as a file, so no walk can go round in a circle.
  return entries.map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
}

async function readText(path: string): Promise<string | undefined> {
  try {
    const status = await stat(path);
    if (!status.isFile() || status.size > mostBytes || (await isGzip(path))) return undefined;
    const bytes = await readFile(path);
    return new TextDecoder(evidentEncoding(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A document that is not on the disk yet can be edited too. */
function isWritable(path: string): Promise<boolean> {
  return access(path, constants.W_OK).then(
    () => true,
    (error: NodeJS.ErrnoException) => error.code === 'ENOENT',
  );
}

export async function workspaceFolders(
  connection: Connection,
  client: InitializeParams | undefined,
): Promise<string[]> {
  const folders = client?.capabilities.workspace?.workspaceFolders
    ? await connection.workspace.getWorkspaceFolders()
    : client?.workspaceFolders;
  return (folders?.map(({ uri }) => uri) ?? (client?.rootUri ? [client.rootUri] : [])).map(pathOf);
}

/** `roots` is asked each time, since the user can add and remove workspace folders. */
export function foldersOnDisk(roots: () => Promise<string[]>): Folders {
  async function grammarFiles(): Promise<string[]> {
    const found: string[] = [];
    const folders = new Set(await roots());
    for (const folder of folders) {
      for (const { name, isFolder } of await list(folder)) {
        if (name.startsWith('.') || name === 'node_modules') continue;
        if (isFolder) folders.add(join(folder, name));
        else if (/\.xrs$/i.test(name)) found.push(join(folder, name));
      }
    }
    return found;
  }
  return { grammarFiles, list, readText, isWritable };
}
