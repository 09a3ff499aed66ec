// Runs inside VS Code's extension host.
import Mocha from 'mocha';
import { appendLog, writeTotals } from './report.mjs';

export async function runMocha(testLoaders, { grep, reportFolder }) {
  Mocha.reporters.Base.consoleLog = (...parts) => appendLog(reportFolder, parts);
  const mocha = new Mocha({ ui: 'bdd', grep, timeout: 300_000, slow: 5000, color: false });
  // Defines describe and it, which Mocha otherwise does only for files that it reads from disk.
  mocha.suite.emit('pre-require', globalThis, 'suite', mocha);
  for (const load of testLoaders) await load();

  const { stats } = await new Promise((resolve) => {
    const runner = mocha.run(() => resolve(runner));
  });
  writeTotals(reportFolder, stats);
  if (stats.failures > 0) throw new Error(`${stats.failures} failing`);
}
