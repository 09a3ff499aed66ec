import { build } from 'esbuild';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, root } from '../../../scripts/support/paths.mjs';

/** Bundles a folder's tests and Mocha into the one module that VS Code loads, and returns its path. */
export async function bundleSuite(folder, options) {
  const files = readdirSync(folder).filter((name) => /\.test\.[jt]s$/.test(name));
  const loaders = files.sort().map((name) => `() => import(${JSON.stringify(join(folder, name))})`);
  const outfile = join(cacheFolder, `editor-suite-${process.pid}.cjs`);
  await build({
    absWorkingDir: root,
    stdin: {
      resolveDir: import.meta.dirname,
      contents: `
        import { runMocha } from './mocha.mjs';
        export const run = () => runMocha([${loaders.join(', ')}], ${JSON.stringify(options)});`,
    },
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    logLevel: 'error',
  });
  return outfile;
}
