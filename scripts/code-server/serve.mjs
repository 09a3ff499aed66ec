import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder, writeFiles } from '../support/folders.mjs';
import { installCodeServer } from './install.mjs';

const startTimeoutMs = 60_000;

// VS Code in a browser saves by itself; the desktop one, which this stands in for, does not.
const desktopSettings = { 'files.autoSave': 'off', 'workbench.startupEditor': 'none' };

/**
 * Starts code-server on a free loopback port, with a throwaway profile.
 * It offers a terminal to whoever gets in, so it always asks for a password made for this run.
 * With `workspaceTrust`, the settings decide whether a folder opens in Restricted Mode.
 */
export async function startCodeServer({ vsix, settings, workspaceTrust = false } = {}) {
  if (vsix && !existsSync(vsix)) throw new Error(`${vsix} is missing; \`npm run package\` makes it.`);
  const entryPoint = installCodeServer();
  const profile = temporaryFolder('profile');
  const extensionsFolder = join(profile, 'extensions');
  const password = randomBytes(16).toString('hex');
  const useSettings = (chosen) =>
    writeFiles(profile, { 'data/User/settings.json': JSON.stringify({ ...desktopSettings, ...chosen }) });
  writeFiles(profile, { 'config.yaml': `auth: password\npassword: "${password}"\n` });
  useSettings(settings);
  const env = environment(profile);
  const command = [
    entryPoint,
    `--config=${join(profile, 'config.yaml')}`,
    `--user-data-dir=${join(profile, 'data')}`,
    `--extensions-dir=${extensionsFolder}`,
  ];
  if (vsix) execFileSync(process.execPath, [...command, '--install-extension', vsix], { env, stdio: 'pipe' });

  const server = spawn(
    process.execPath,
    [
      ...command,
      '--bind-addr=127.0.0.1:0',
      '--disable-telemetry',
      '--disable-update-check',
      '--disable-proxy',
      ...(workspaceTrust ? [] : ['--disable-workspace-trust']),
      '--disable-getting-started-override',
    ],
    // Its own process group, so that extension hosts and language servers end with it.
    { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] },
  );
  const exited = once(server, 'exit');
  const kill = () => killGroup(server.pid);
  process.prependListener('exit', kill);
  async function stop() {
    process.off('exit', kill);
    kill();
    await exited;
  }

  try {
    return { url: await listeningUrl(server), password, exited, stop, useSettings, extensionsFolder };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** The address that opens a folder or a `.code-workspace` file. The payload holds VS Code's start-up options, each a path. */
export function workbenchUrl(serverUrl, folder, payload = {}) {
  const url = new URL(serverUrl);
  const remote = (path) => `vscode-remote://${url.host}${path.split('/').map(encodeURIComponent).join('/')}`;
  const options = Object.entries(payload).map(([name, path]) => [name, remote(path)]);
  url.searchParams.set(folder.endsWith('.code-workspace') ? 'workspace' : 'folder', folder);
  if (options.length > 0) url.searchParams.set('payload', JSON.stringify(options));
  return url.href;
}

function environment(profile) {
  // These would override the address and password, or hand the request to an editor that is already open.
  const overriding = /^(PORT|PASSWORD|HASHED_PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/;
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !overriding.test(name))),
    EXTENSIONS_GALLERY: '{}',
    XDG_DATA_HOME: profile,
  };
}

function listeningUrl(server) {
  return new Promise((resolve, reject) => {
    let output = '';
    const fail = (what) => reject(new Error(`code-server ${what}:\n${output}`));
    setTimeout(fail, startTimeoutMs, 'did not start in time').unref();
    server.on('exit', () => fail('stopped'));
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        const url = /listening on (http:\S+)\s/.exec(output)?.[1];
        if (url) resolve(url);
      });
    }
  });
}

function killGroup(pid) {
  try {
    process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}
