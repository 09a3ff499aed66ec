import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { main } from './support/main.mjs';
import { root } from './support/paths.mjs';

const node = process.execPath;
const running = new Set();

async function step(name, program, ...args) {
  console.log(`\n== ${name} (at ${Math.round(process.uptime())} s)`);
  const shell = process.platform === 'win32' && program !== node;
  const child = spawn(program, args, { cwd: root, stdio: 'inherit', shell });
  running.add(child);
  const [status] = await once(child, 'exit');
  running.delete(child);
  if (status !== 0) throw new Error(`${name} failed; the cause is above.`);
}

/** Runs beside the next steps. Its failure is met where it is awaited. */
function meanwhile(steps) {
  const done = steps();
  done.catch(() => {});
  return done;
}

const nodeTests = (name, ...paths) => step(name, node, '--test', '--test-reporter=spec', ...paths);

async function runAll() {
  const packages = meanwhile(() =>
    step('System packages', node, 'scripts/code-server/prepare.mjs', 'packages'),
  );
  const editor = meanwhile(() =>
    packages.then(() => step('Editor', node, 'scripts/code-server/prepare.mjs', 'editor')),
  );
  await step('Set-up', node, 'scripts/setup.mjs');
  await step('Build', node, 'scripts/build.mjs');
  await packages;
  await step('Unit, protocol and conformance tests', 'npx', 'vitest', 'run');

  // The editor spends much of its time waiting, which leaves room for these.
  const checks = meanwhile(async () => {
    await step('Types', 'npm', 'run', 'types');
    await step('Lint', 'npm', 'run', 'lint');
    await step('Syntax tests', 'npm', 'run', 'test:syntaxes');
    await nodeTests(
      'Tests of the editor runner',
      'test/editor/runner/choose.test.mjs',
      'test/editor/runner/report.test.mjs',
    );
  });
  await editor;
  await step('Package', 'npm', 'run', 'package');
  await step('Editor suite', node, 'test/editor/run.mjs');
  await nodeTests('Browser tests', 'test/editor/browser/all.mjs');
  await checks;
  console.log(`\nAll passed in ${Math.round(process.uptime())} s.`);
}

await main(() => runAll().finally(() => running.forEach((child) => child.kill())));
