// Installs the last commit as a stranger would, and uses it. It needs git and the registry.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { temporaryFolder, writeFiles } from '../../scripts/support/folders.mjs';
import { root } from '../../scripts/support/paths.mjs';
import { invocation } from '../../scripts/support/programs.mjs';

const sentence = 'The gunman was killed by the police.';
const translation = 'Qiangshou bei jingfang jibi。';
const consumer = readFileSync(join(import.meta.dirname, 'consumer.ts'));
// Large enough to be linted by workers, which must be found in the package. Its second rule repeats the first.
const largeTable = Array.from(
  { length: 60_001 },
  (_, at) => `NN ( "source${Math.max(at, 1)}" ) ||| "target" ||| p=1\n`,
).join('');

// What `npm run` says of this checkout must not reach the other npm.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('npm_')));
const run = (cwd, program, args, input) =>
  execFileSync(...invocation(program, args, { cwd, env, input, encoding: 'utf8' }));
const npm = (cwd, ...args) => run(cwd, 'npm', [...args, '--prefer-offline', '--no-audit', '--no-fund']);

const clone = temporaryFolder('clone');
run(root, 'git', ['clone', '--quiet', '.', clone]);
const gitUrl = `git+${pathToFileURL(clone)}`;

function newProject() {
  const folder = temporaryFolder('a project 試験');
  writeFiles(folder, {
    'package.json': '{}',
    'large.rules': largeTable,
    'consumer.mts': consumer,
    'consumer.cts': consumer,
  });
  return folder;
}

async function checkCommand(folder, xrs) {
  const grammar = join(root, 'examples/passive.xrs');
  assert.equal(run(folder, xrs, ['translate', grammar], sentence), `${translation}\n`);
  assert.equal(JSON.parse(run(folder, xrs, ['lint', 'large.rules', '--json'])).code, 'duplicate-rule');
  const request = '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}';
  const server = spawn(...invocation(xrs, ['lsp'], { cwd: folder, env }));
  const exited = once(server, 'exit');
  server.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
  let answer = '';
  for await (const chunk of server.stdout) if ((answer += chunk).endsWith('}')) server.stdin.end();
  await exited;
  assert.match(answer, /"serverInfo":\{"name":"xrs"/);
}

function checkApi(folder) {
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  run(folder, process.execPath, [tsc, '--strict', '--module', 'node16', 'consumer.mts', 'consumer.cts']);
  for (const script of ['consumer.mjs', 'consumer.cjs']) {
    const printed = JSON.parse(run(folder, process.execPath, [script]));
    assert.deepEqual(printed, [translation, 5, ['duplicate-rule'], 'TypeError']);
  }
}

async function checkProjectWith(source) {
  const folder = newProject();
  npm(folder, 'install', source);
  await checkCommand(folder, join(folder, 'node_modules/.bin/xrs'));
  checkApi(folder);
}

async function checkGlobal(source) {
  const [folder, prefix] = [newProject(), temporaryFolder('global')];
  npm(folder, 'install', '--global', '--prefix', prefix, source);
  await checkCommand(folder, join(prefix, process.platform === 'win32' ? 'xrs' : 'bin/xrs'));
}

test('from a git URL, in a project', () => checkProjectWith(gitUrl));

test('from a git URL, globally', () => checkGlobal(gitUrl));

test('from a tarball packed in a fresh clone, in a project and globally', async () => {
  const tarball = join(clone, npm(clone, 'pack').trim().split('\n').at(-1));
  await checkProjectWith(tarball);
  await checkGlobal(tarball);
});
