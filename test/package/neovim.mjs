// Tries the set-up in docs/other-editors.md with the Neovim on the path.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { temporaryFolder, writeFiles } from '../../scripts/support/folders.mjs';
import { root } from '../../scripts/support/paths.mjs';

const [version, major, minor] = /v(\d+)\.(\d+)\S*/.exec(execFileSync('nvim', ['--version']));
const [newer, older] = readFileSync(join(root, 'docs/other-editors.md'), 'utf8').match(/(?<=```lua\n)[^`]*/g);

test(`Neovim ${version} works as its page says`, () => {
  const cwd = temporaryFolder('neovim');
  writeFiles(cwd, {
    'init.lua': Number(major) > 0 || Number(minor) >= 11 ? newer : older,
    'g.xrs': 'S(x1:NP) -> 那\nNP(dog) -> 狗  {count=3}\nNP(cat) -> 猫\ntest (S (NP dog))\n',
    'check.lua': readFileSync(join(import.meta.dirname, 'neovim.lua')),
  });
  symlinkSync(join(root, 'dist/xrs.js'), join(cwd, 'xrs'));
  const env = { PATH: cwd + delimiter + process.env.PATH, HOME: cwd };
  const args = ['--headless', '-n', '-i', 'NONE', '-u', 'init.lua', 'g.xrs', '-c', 'luafile check.lua'];
  execFileSync('nvim', args, { cwd, env, timeout: 90_000 });

  const seen = JSON.parse(readFileSync(join(cwd, 'seen.json'), 'utf8'));
  assert.equal(seen.failure, undefined);
  assert.deepEqual([seen.before, seen.after], [['deleted-variable'], []]);
  assert.match(seen.fixes.join(), /x1/);
  assert.match(seen.ruleHover, /P\(rule \| root NP\) = \*\*0\.75/);
  assert.doesNotMatch(seen.ruleHover + seen.testHover, /\\/);
  assert.match(seen.testHover, /那 狗/);
  assert.equal(seen.definitions, 2);
});
