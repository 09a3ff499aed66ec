// Installs what the editor tests need. It runs before any dependency is installed.
import { main } from '../support/main.mjs';
import { installCodeServer } from './install.mjs';
import { requireSystemPackages } from './system-packages.mjs';

await main(() => {
  requireSystemPackages('chromium', 'fonts-noto-cjk', 'ripgrep', 'parallel');
  installCodeServer();
});
