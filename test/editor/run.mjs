// Runs the Mocha suite inside a real VS Code:
//   node test/editor/run.mjs [GREP] [--extension FOLDER] [--suite FOLDER] [--workspace FOLDER]
// XRS_EDITOR=electron or XRS_EDITOR=code-server forces a runner.
import { cpSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { temporaryFolder } from '../../scripts/support/folders.mjs';
import { main } from '../../scripts/support/main.mjs';
import { examplesFolder, root } from '../../scripts/support/paths.mjs';
import { hasDisplay } from '../../scripts/support/programs.mjs';
import { installSystemPackages } from '../../scripts/support/system-packages.mjs';
import { isCI, needs, skippedStatus, whySkipped } from '../../scripts/support/test-needs.mjs';
import { bundleSuite } from './runner/bundle.mjs';
import { chooseRunner } from './runner/choose.mjs';
import { runInCodeServer } from './runner/code-server.mjs';
import { downloadVSCode, runInElectron } from './runner/electron.mjs';
import { printLog, requirePassed } from './runner/report.mjs';

await main(async () => {
  const { values: options, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      grep: { type: 'string' },
      extension: { type: 'string', default: root },
      suite: { type: 'string', default: join(import.meta.dirname, 'suite') },
      workspace: { type: 'string', default: examplesFolder },
    },
  });
  const runner = await chooseRunner({
    forced: process.env.XRS_EDITOR,
    display: hasDisplay(),
    downloadVSCode,
    whyNoCodeServer() {
      installSystemPackages(needs.browser().packages);
      return whySkipped(needs.browser());
    },
  });
  if (!runner.name) {
    if (isCI()) throw new Error(`CI must run the editor suite, but ${runner.reason}.`);
    console.log(`Skipped the editor suite: ${runner.reason}`);
    process.exitCode = skippedStatus;
    return;
  }
  console.log(`Running the editor suite in ${runner.name}: ${runner.reason}.`);

  const workspace = temporaryFolder('workspace');
  cpSync(options.workspace, workspace, { recursive: true });
  const reportFolder = temporaryFolder('report');
  const suite = await bundleSuite(resolve(options.suite), {
    grep: options.grep ?? positionals[0],
    reportFolder,
  });
  const run = { extension: resolve(options.extension), suite, workspace };
  try {
    if (runner.name === 'electron') await runInElectron(runner.executable, run);
    else await runInCodeServer(run);
  } finally {
    printLog(reportFolder);
    rmSync(suite);
  }
  requirePassed(reportFolder);
});
