// npm runs this before it packs, and when it installs from a git URL.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { main } from './support/main.mjs';
import { root } from './support/paths.mjs';
import { runNode } from './support/programs.mjs';

/**
 * For `npm install --global git+…`, npm 11 prepares a temporary clone with a second npm, which inherits `--global` and
 * links the clone in the package's place. The first unpacks through that link and deletes the clone, leaving nothing.
 */
function replaceLinkToTemporaryClone() {
  const { _PACOTE_NO_PREPARE_: isTemporaryClone, npm_config_global_prefix: prefix } = process.env;
  if (!isTemporaryClone || !prefix) return;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/xrs-workbench');
  if (!existsSync(place) || !lstatSync(place).isSymbolicLink() || realpathSync(place) !== root) return;
  unlinkSync(place);
  mkdirSync(place);
}

await main(() => {
  // Under `npm install --global` the clone gets no dependencies, and a nested npm would count as global too.
  runNode(['scripts/setup.mjs'], { env: { npm_config_global: 'false', npm_config_location: 'project' } });
  runNode(['scripts/build.mjs']);
  replaceLinkToTemporaryClone();
});
