import { build } from 'esbuild';
import { chmodSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

const common = { absWorkingDir: root, outdir: 'dist', bundle: true, logLevel: 'warning' };

await build({
  ...common,
  entryPoints: {
    extension: 'client/src/extension.ts',
    xrs: 'server/src/cli/main.ts',
    server: 'server/src/lsp/server.ts',
    worker: 'server/src/threads/worker.ts',
  },
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
});
await build({
  ...common,
  entryPoints: { 'derivation-view': 'client/src/webview/main.ts' },
  platform: 'browser',
  target: 'es2023',
});
chmodSync(`${root}/dist/xrs.js`, 0o755);
