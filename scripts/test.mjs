import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { basename, join } from 'node:path';
import { main } from './support/main.mjs';
import { root } from './support/paths.mjs';
import { invocation } from './support/programs.mjs';
import { needs, skippedStatus, whySkipped } from './support/test-needs.mjs';

const running = new Set();
const skipped = [];

async function step(name, program, args, { allowed = 0, givesWay = false } = {}) {
  console.log(`\n== ${name} (at ${Math.round(process.uptime())} s)`);
  const child = spawn(...invocation(program, args, { cwd: root, stdio: 'inherit' }));
  running.add(child);
  if (givesWay && child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  const [status] = await once(child, 'exit');
  running.delete(child);
  if (status !== 0 && status !== allowed) throw new Error(`${name} failed; the cause is above.`);
  return status;
}

const node = (name, ...args) => step(name, process.execPath, args);
const npmScript = (name, script, options) => step(name, 'npm', ['run', script], options);
const nodeTests = (name, paths, options) =>
  step(name, process.execPath, ['--test', '--test-reporter=spec', ...paths], options);
const prepare = (name, part) => node(name, 'scripts/prepare-tests.mjs', part);

async function nodeTestsUnless(reason, name, path, options) {
  if (reason) skipped.push(`${name} (${path}): ${reason}`);
  else await nodeTests(name, [path], options);
}

/** Runs beside the next steps. Its failure is met where it is awaited. */
function meanwhile(steps) {
  const done = steps();
  done.catch(() => {});
  return done;
}

async function runAll() {
  const packages = meanwhile(() => prepare('System packages', 'packages'));
  await node('Set-up', 'scripts/setup.mjs');
  await node('Build', 'scripts/build.mjs');
  await packages;
  await prepare('Browser', 'chromium');
  const lacking = Object.fromEntries(Object.entries(needs).map(([name, need]) => [name, whySkipped(need())]));
  const codeServer = meanwhile(async () => lacking.browser || prepare('code-server', 'code-server'));

  await node('Unit, protocol and conformance tests', 'node_modules/vitest/vitest.mjs', 'run');
  if (lacking.parallel) skipped.push(`Shards made side by side: ${lacking.parallel}`);

  // The editor spends much of its time waiting. These run in that time, at a low priority so as not to hold it up.
  const checks = meanwhile(async () => {
    const options = { givesWay: true };
    await npmScript('Types', 'types', options);
    await npmScript('Lint', 'lint', options);
    await npmScript('Syntax tests', 'test:syntaxes', options);
    const runnerTests = ['test/editor/runner/choose.test.mjs', 'test/editor/runner/report.test.mjs'];
    await nodeTests('Tests of the editor runner', runnerTests, options);
    await nodeTestsUnless(lacking.git, 'Installs', 'test/package/install.mjs', options);
  });
  await codeServer;
  await npmScript('Package', 'package');
  if (await step('Editor suite', process.execPath, ['test/editor/run.mjs'], { allowed: skippedStatus }))
    skipped.push(`Editor suite (test/editor/suite): there is no desktop VS Code, and ${lacking.browser}`);
  await nodeTestsUnless(lacking.neovim, 'Neovim', 'test/package/neovim.mjs');
  await nodeTestsUnless(lacking.browser, 'Browser tests', 'test/editor/browser/all.mjs');
  await checks;

  for (const line of skipped) console.log(`\nSkipped: ${line}`);
  console.log(`\nAll ${skipped.length > 0 ? 'others ' : ''}passed in ${Math.round(process.uptime())} s.`);
}

/** The slowest unit tests. Most also count the cases of a kind that they met, and so need all their runs. */
const slowUnitTests = /^(brute-force|with-model|coverage|generate|fast-paths|transform|targets|test-needs)\./;

/** For while you work: the types, and the unit tests but for the slowest, with a tenth of the random cases. */
async function runQuick() {
  process.env.XRS_RUNS ??= '30';
  await node('Set-up', 'scripts/setup.mjs');
  await node('Build', 'scripts/build.mjs');
  const incremental = ['--incremental', '--tsBuildInfoFile', '.cache/types.tsbuildinfo'];
  const types = meanwhile(() => node('Types', 'node_modules/typescript/bin/tsc', ...incremental));
  // The files are listed because vitest's --exclude does not reach into its projects.
  const files = readdirSync(join(root, 'test/unit'), { recursive: true })
    .filter((file) => file.endsWith('.test.ts') && !slowUnitTests.test(basename(file)))
    .map((file) => join('test/unit', file));
  await node('Unit tests', 'node_modules/vitest/vitest.mjs', 'run', ...files);
  await types;
  console.log(`\nThe quick tests passed in ${Math.round(process.uptime())} s. \`npm test\` runs all.`);
}

const run = process.argv.includes('--quick') ? runQuick : runAll;
await main(() => run().finally(() => running.forEach((child) => child.kill())));
