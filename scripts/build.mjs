import { build } from 'esbuild';
import { chmodSync, copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { thirdPartyNotices } from './support/notices.mjs';
import { root } from './support/paths.mjs';
import { linesOnly } from './support/source-maps.mjs';

/** For a debugger, statements stay as they are written, and source maps stay whole. */
const forDebugging = process.argv.includes('--debug');

const common = {
  absWorkingDir: root,
  outdir: 'dist',
  bundle: true,
  metafile: true,
  logLevel: 'warning',
  // Inlines constants, which a bundle would otherwise hold in variables. Names stay, for profiles and bug reports.
  minifySyntax: !forDebugging,
};

const forNode = await build({
  ...common,
  entryPoints: {
    extension: 'client/src/extension.ts',
    xrs: 'server/src/cli/main.ts',
    // CommonJS, since workers are found through `__dirname`. Node gives its names to `import` too.
    api: 'server/src/api/index.ts',
    server: 'server/src/lsp/server.ts',
    worker: 'server/src/worker.ts',
  },
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  // Only a debugger and `describeBug` read the maps.
  sourcemap: true,
  sourcesContent: false,
});
const forBrowser = await build({
  ...common,
  entryPoints: { 'derivation-view': 'client/src/webview/main.ts' },
  platform: 'browser',
  target: 'es2023',
});

// One character beyond ASCII doubles the memory of a script's text. esbuild escapes those in strings, but not in
// regular expressions or comments.
const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
for (const path of [`${root}/dist/xrs.js`, `${root}/dist/worker.js`])
  writeFileSync(path, readFileSync(path, 'utf8').replace(/[\u0080-\uffff]/g, escaped));

const sourceMaps = Object.keys(forNode.metafile.outputs).filter((path) => path.endsWith('.map'));
for (const path of forDebugging ? [] : sourceMaps)
  writeFileSync(`${root}/${path}`, linesOnly(readFileSync(`${root}/${path}`, 'utf8')));

chmodSync(`${root}/dist/xrs.js`, 0o755);
copyFileSync(`${root}/server/src/api/public.d.ts`, `${root}/dist/api.d.ts`);
writeFileSync(
  `${root}/dist/THIRD-PARTY-NOTICES.txt`,
  thirdPartyNotices([forNode.metafile, forBrowser.metafile]),
);
