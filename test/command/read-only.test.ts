import { spawnSync } from 'node:child_process';
import { chmodSync, chownSync, copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { command, folderWith } from '../support/command';

const nobody = 65534;

it('leaves a read-only file as it is, though its folder would allow replacing it', () => {
  const cwd = folderWith({ 'g.xrs': 'NN(dog) -> inu\n', old: 'old' });
  chmodSync(join(cwd, 'old'), 0o444);
  // Root may write to any file, so root runs the command as another user, who may not be able to read the checkout.
  const uid = process.getuid?.() === 0 ? nobody : undefined;
  if (uid) chownSync(cwd, uid, uid);
  copyFileSync(command, join(cwd, 'xrs.js'));
  const convertTo = (output) =>
    spawnSync(process.execPath, ['xrs.js', 'convert', 'g.xrs', '--to', 'xrs', '-o', output], {
      cwd,
      uid,
      encoding: 'utf8',
    });

  expect(convertTo('new').status).toBe(0);
  expect(convertTo('old')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('permission is denied'),
  });
  expect(readFileSync(join(cwd, 'old'), 'utf8')).toBe('old');
});
