// Two ways to make the command believe that it runs under Electron, as it does in desktop VS Code.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const preload = JSON.stringify(join(import.meta.dirname, 'electron-preload.cjs'));

/** For a process that the test starts itself. */
export const electronEnvironment = { NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --require ${preload}` };

/** For the command in a throwaway copy of the extension. VS Code keeps NODE_OPTIONS from what it starts. */
export function runAsUnderElectron(extension) {
  const command = join(extension, 'dist/xrs.js');
  const source = readFileSync(command, 'utf8');
  const strictMode = '"use strict";';
  if (!source.includes(strictMode)) throw new Error(`${command} has no place for the preload.`);
  writeFileSync(
    command,
    source.replace(strictMode, () => `${strictMode}require(${preload});`),
  );
}
