// The suite reports through files, because the two runners treat the extension host's console differently.
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';

const logFile = (folder) => join(folder, 'log.txt');
const totalsFile = (folder) => join(folder, 'totals.json');

export function appendLog(folder, parts) {
  appendFileSync(logFile(folder), `${format(...parts)}\n`);
}

export function printLog(folder) {
  if (existsSync(logFile(folder))) process.stdout.write(readFileSync(logFile(folder)));
}

export function writeTotals(folder, { passes, failures }) {
  writeFileSync(totalsFile(folder), JSON.stringify({ passes, failures }));
}

/** An editor that exits cleanly proves nothing: tests must have run. */
export function requirePassed(folder) {
  if (!existsSync(totalsFile(folder))) throw new Error('The editor closed before the suite finished.');
  const { passes, failures } = JSON.parse(readFileSync(totalsFile(folder), 'utf8'));
  if (failures > 0) throw new Error(`${failures} failing in the editor suite.`);
  if (passes === 0) throw new Error('No editor test ran.');
}
