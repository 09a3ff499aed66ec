import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { root } from '../../../scripts/support/paths.mjs';
import { whySkipped } from '../../../scripts/support/test-needs.mjs';
import { folderWith } from '../../support/command';

const need = { packages: ['make', 'ripgrep'], notOnWindows: 'it needs Unix' };
const lacking = (name) => (packages) => packages.filter((other) => other === name);

it('runs what has its programs, and otherwise names the package', () => {
  const machine = { platform: 'linux', env: {} };
  expect(whySkipped(need, machine, lacking('git'))).toBeUndefined();
  expect(whySkipped(need, machine, lacking('ripgrep'))).toBe(
    'this machine lacks ripgrep. On Debian: sudo apt-get install ripgrep',
  );
});

it('in CI skips only what the system can never run', () => {
  const env = { CI: 'true' };
  expect(() => whySkipped(need, { platform: 'darwin', env }, lacking('make'))).toThrow(/CI must.*make/);
  expect(whySkipped(need, { platform: 'win32', env }, lacking('make'))).toBe('it needs Unix');
});

// Elsewhere a browser is also found off the path, or is not needed.
it.runIf(process.platform === 'linux')("asks for Playwright's browser, and goes on without it", async () => {
  const asked = [];
  const mirror = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(404).end();
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void mirror.close());
  await once(mirror, 'listening');
  const empty = folderWith({});
  const child = spawn(process.execPath, [join(root, 'scripts/prepare-tests.mjs'), 'chromium'], {
    env: {
      PATH: empty,
      PLAYWRIGHT_BROWSERS_PATH: empty,
      PLAYWRIGHT_DOWNLOAD_HOST: `http://127.0.0.1:${mirror.address().port}`,
    },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const [messages, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  expect(asked[0]).toMatch(/chrom.*\.zip$/);
  expect(messages.join('')).toContain('could not be downloaded');
  expect(status).toBe(0);
});
