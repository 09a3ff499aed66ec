import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extensionReadme } from './support/extension-readme.mjs';
import { main } from './support/main.mjs';
import { cacheFolder, packagedExtension, root } from './support/paths.mjs';
import { runNode } from './support/programs.mjs';

const readmePath = '.cache/extension-readme.md';

await main(async () => {
  runNode(['scripts/setup.mjs']);
  runNode(['scripts/build.mjs']);
  mkdirSync(cacheFolder, { recursive: true });
  writeFileSync(join(root, readmePath), extensionReadme());
  const { createVSIX } = await import('@vscode/vsce');
  await createVSIX({
    cwd: root,
    packagePath: packagedExtension,
    readmePath,
    dependencies: false,
    allowMissingRepository: true,
    // Rewriting needs a public repository, and refuses embedded images.
    rewriteRelativeLinks: false,
  });
});
