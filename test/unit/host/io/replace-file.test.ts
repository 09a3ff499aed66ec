import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { replaceFile } from '../../../../server/src/host/io/replace-file';
import { folderWith } from '../../../support/command';

it.skipIf(process.platform === 'win32')(
  'keeps the draft of a private file private, and removes it',
  async () => {
    const folder = folderWith({ old: 'old' });
    chmodSync(join(folder, 'old'), 0o600);
    let modes;
    function* failing() {
      modes = readdirSync(folder).map((name) => statSync(join(folder, name)).mode & 0o777);
      yield 'new';
      throw new Error('No more.');
    }
    await expect(replaceFile(join(folder, 'old'), failing())).rejects.toThrow('No more.');
    expect(modes).toEqual([0o600, 0o600]);
    expect(readdirSync(folder)).toEqual(['old']);
    expect(readFileSync(join(folder, 'old'), 'utf8')).toBe('old');
  },
);
