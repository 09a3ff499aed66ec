import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../../scripts/support/folders.mjs';
import { cacheFolder } from '../../../scripts/support/paths.mjs';

// With a fixed version a cached copy needs no network, and an offline machine fails on the first request.
const version = '1.100.3';
const networkSilenceMs = 5000;

export function downloadVSCode() {
  const cachePath = join(cacheFolder, 'vscode');
  mkdirSync(cachePath, { recursive: true });
  return downloadAndUnzipVSCode({ version, cachePath, timeout: networkSilenceMs });
}

export async function runInElectron(executable, { extension, suite, workspace }) {
  const profile = temporaryFolder('profile');
  await runTests({
    vscodeExecutablePath: executable,
    extensionDevelopmentPath: extension,
    extensionTestsPath: suite,
    launchArgs: [workspace, `--user-data-dir=${profile}`, `--extensions-dir=${join(profile, 'extensions')}`],
    // Some of VS Code's own processes set this, and it would start Electron as plain Node.
    extensionTestsEnv: { ELECTRON_RUN_AS_NODE: undefined },
  });
}
