import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { main } from './support/main.mjs';
import { root } from './support/paths.mjs';
import { run, runNode } from './support/programs.mjs';

const runNodeTests = (...paths) => runNode(['--test', '--test-reporter=spec', ...paths]);

// On a new machine this is minutes of downloading, so it runs beside the steps that do not need it.
const editorInstalled = once(
  spawn(process.execPath, [join(root, 'scripts/code-server/prepare.mjs')], { stdio: 'inherit' }),
  'exit',
);

async function awaitEditor() {
  const [status] = await editorInstalled;
  if (status !== 0) throw new Error('The editor for the tests could not be installed; the cause is above.');
}

const steps = {
  'Set-up': () => runNode(['scripts/setup.mjs']),
  Lint: () => run('npm', ['run', 'lint']),
  Types: () => run('npm', ['run', 'types']),
  Build: () => runNode(['scripts/build.mjs']),
  'Set-up of the editor and system packages': awaitEditor,
  'Unit, protocol and conformance tests': () => run('npx', ['vitest', 'run']),
  'Syntax tests': () => run('npm', ['run', 'test:syntaxes']),
  'Tests of the editor runner': () =>
    runNodeTests('test/editor/runner/choose.test.mjs', 'test/editor/runner/report.test.mjs'),
  'Editor suite': () => runNode(['test/editor/run.mjs']),
  Package: () => run('npm', ['run', 'package']),
  'Browser tests': () => runNodeTests('test/editor/browser/all.mjs'),
};

await main(async () => {
  for (const [name, step] of Object.entries(steps)) {
    console.log(`\n== ${name} (at ${Math.round(process.uptime())} s)`);
    await step();
  }
  console.log(`\nAll passed in ${Math.round(process.uptime())} s.`);
});
