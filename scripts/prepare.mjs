// npm runs this before it packs, and when it installs from a git URL.
import { main } from './support/main.mjs';
import { runNode } from './support/programs.mjs';

await main(() => {
  // Under `npm install --global` the clone gets no dependencies, and a nested npm would count as global too.
  runNode(['scripts/setup.mjs'], { env: { npm_config_global: 'false', npm_config_location: 'project' } });
  runNode(['scripts/build.mjs']);
});
