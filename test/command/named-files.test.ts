import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';
import { serverOn } from '../support/server';

const [composed, decomposed] = ['\u00e9', 'e\u0301'];
const model = '\\data\\\nngram 1=3\n\n\\1-grams:\n-1\t<s>\n-1\t</s>\n-1\tb\n\n\\end\\\n';

it.each([
  ['decomposed, as on disk', decomposed, decomposed],
  ['decomposed, and composed on disk', decomposed, composed],
  ['composed, and decomposed on disk', composed, decomposed],
  ['in both forms, as on disk', composed + decomposed, composed + decomposed],
])('finds a file whose name is spelled %s', (_, spelled, stored) => {
  const cwd = folderWith({
    'g.xrs': `import "${spelled}.xrs"\nlm "${spelled}.arpa"\n`,
    'cdec.ini': `formalism=scfg\ngrammar=${spelled}.scfg\nweights=${spelled}.weights\n`,
    [`${stored}.xrs`]: 'X ::= a -> b\n',
    [`${stored}.arpa`]: model,
    [`${stored}.scfg`]: '[X] ||| a ||| b ||| p=1\n',
    [`${stored}.weights`]: 'p 1\n',
  });
  for (const grammar of ['g.xrs', 'cdec.ini'])
    expect(xrs(['translate', grammar], { cwd, input: 'a\n' })).toMatchObject({ status: 0, stdout: 'b\n' });
});

const errorsOf = (cwd, grammar) =>
  xrs(['lint', grammar, '--json'], { cwd })
    .json()
    .filter(({ severity }) => severity === 'error')
    .map(({ code, message }) => `${code}: ${message}`);

it('calls a folder a folder, and knows a packed Joshua grammar', () => {
  const cwd = folderWith({
    'joshua.config': 'tm = thrax -owner pt -maxspan 12 -path grammar\ntm_pt_0 1\n',
    'grammar/config': 'max-source-len = 5\n',
    'g.xrs': 'import "grammar"\nlm "grammar"\n',
  });
  expect(errorsOf(cwd, 'joshua.config')).toEqual([
    expect.stringContaining(
      "unreadable-file: 'grammar' is a folder (a packed Joshua grammar), and is not read.",
    ),
  ]);
  expect(errorsOf(cwd, 'g.xrs')).toEqual(
    Array(2).fill("unreadable-file: 'grammar' is a folder, and is not read."),
  );
});

it.skipIf(process.platform === 'win32')('names a device and a broken link', () => {
  const cwd = folderWith({ 'g.xrs': 'import "/dev/null"\nimport "link"\n' });
  symlinkSync('nowhere', join(cwd, 'link'));
  expect(errorsOf(cwd, 'g.xrs')).toEqual([
    expect.stringContaining('is a device'),
    expect.stringContaining('is a link that leads to no file'),
  ]);
});

it('calls a folder a folder in the editor too', async () => {
  const client = await serverOn({ 'rules/a.xrs': '' });
  await client.open('g.xrs', 'import "rules"\n');
  expect((await client.diagnostics('g.xrs', ['unreadable-file']))[0].message).toContain('is a folder');
});
