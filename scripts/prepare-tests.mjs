// Installs what the tests need and can be had. `packages` runs before any dependency is installed, the others after.
import { installCodeServer } from './code-server/install.mjs';
import { downloadChromiumIfMissing } from './support/chromium.mjs';
import { main } from './support/main.mjs';
import { installSystemPackages } from './support/system-packages.mjs';
import { needs } from './support/test-needs.mjs';

const parts = {
  packages: () => installSystemPackages(Object.values(needs).flatMap((need) => need().packages)),
  chromium: downloadChromiumIfMissing,
  'code-server': installCodeServer,
};

await main(() => process.platform === 'win32' || parts[process.argv[2]]());
