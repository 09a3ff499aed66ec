// Installs what the tests need: `packages` of the system, or the `editor`. It runs before any dependency is installed.
import { main } from '../support/main.mjs';
import { installCodeServer } from './install.mjs';
import { requireSystemPackages } from './system-packages.mjs';

await main(() => {
  if (process.argv[2] === 'editor') installCodeServer();
  else requireSystemPackages('chromium', 'fonts-noto-cjk', 'ripgrep', 'parallel');
});
