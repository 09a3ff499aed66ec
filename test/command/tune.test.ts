import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';
import { modelLiking, teaRules } from '../support/tea-model';

const files = {
  'tea.xrs': teaRules,
  'm.arpa': modelLiking('strong'),
  'deaf.xrs': `${teaRules}lm "m.arpa"\nweights {lm=0.001}`,
  'polite.xrs': 'S ::= ni -> you {count=9 purity1=1}\nS ::= ni -> sir {count=1 polite=1}\n',
  'imports.xrs': 'import "polite.xrs"\nimport "w.xrs"\n',
  tea: 'nong cha\n',
  strong: 'strong tea\n',
  ni: 'ni\n',
  sir: 'sir\n',
  two: 'a\nb\n',
  broken: '(S (NP a)) b)\n',
};

function setUp() {
  const cwd = folderWith(files);
  const run = (args) => xrs(args.split(' '), { cwd });
  return { run, weights: () => readFileSync(join(cwd, 'w.xrs'), 'utf8') };
}

it('writes weights that translate reads and a grammar imports', () => {
  const { run, weights } = setUp();
  expect(run('tune polite.xrs --source ni --reference sir --order 1 -o w.xrs').stderr).toContain(
    'BLEU 100.00 (from 0.00)',
  );
  expect(weights()).toMatch(/unknown=-10\b/);
  expect(weights()).not.toContain('purity1');
  expect(run('translate polite.xrs ni --weights w.xrs').lines).toEqual(['sir']);
  expect(run('translate imports.xrs ni').lines).toEqual(['sir']);
});

it('moves only the features named, also a costly one that starts at 0', () => {
  const { run } = setUp();
  const { lines } = run('tune polite.xrs --source ni --reference sir --features logforward --order 1 -o -');
  expect(lines[0]).toContain('BLEU 100.00');
  expect(lines[1]).toMatch(/^weights \{logprob=1 lm=1 unknown=-10 logforward=-[\d.]+\}$/);
});

it.each([
  ['mert', 'beam'],
  ['grid', 'rescore'],
])('learns by %s to trust the language model', (method, search) => {
  const { run } = setUp();
  run(`tune deaf.xrs --source tea --reference strong --order 2 --method ${method} -o w.xrs`);
  expect(run(`translate deaf.xrs tea --search ${search}`).lines).toEqual(['powerful tea']);
  expect(run(`translate deaf.xrs tea --search ${search} --weights w.xrs`).lines).toEqual(['strong tea']);
});

it.each([
  ['--source tea --reference two -o w.xrs', 'tea has 1 sentence, but two has 2.'],
  ['--source broken --reference sir -o w.xrs', 'broken:1:'],
  ['--source tea --reference sir -o w.xrs --features wrods', "Did you mean 'words'?"],
  ['--source tea --reference sir -o w.xrs --method grid', 'Name one with --lm.'],
  ['--source tea --reference sir -o tea.xrs', 'which is an input'],
  ['--source tea --reference sir -o no/w.xrs', 'Cannot write no/w.xrs'],
])('refuses %s', (args, message) => {
  expect(setUp().run(`tune tea.xrs ${args}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

it.each([
  ['en:de', 'Hund', 'Köter', 'Der Köter. Der Köter!', '13a'],
  ['en:zh', '犬', '狗', 'Der狗. Der狗!', 'zh'],
])(
  'tunes %s on finished text, to the BLEU that score then gives',
  (languages, usual, wanted, reference, tokeniser) => {
    const cwd = folderWith({
      'g.xrs': `S ::= the x1:N x2:P -> der x1 x2\nP ::= . -> .\nP ::= ! -> !
N ::= dog -> ${usual} {count=9}\nN ::= dog -> ${wanted} {count=1 rare=1}\n`,
      source: 'The dog. The dog!\n',
      reference: `${reference}\n`,
    });
    const run = (args, input = '') => xrs(args.split(' '), { cwd, input });
    const { stderr } = run(`tune g.xrs --text ${languages} --source source --reference reference -o w.xrs`);
    expect(stderr).toContain('BLEU 100.00 (from 0.00)');
    expect(stderr).toContain(`scored with --tokenize ${tokeniser}`);
    const { stdout } = run(`translate g.xrs source --text ${languages} --weights w.xrs`);
    expect(run(`score - --reference reference --tokenize ${tokeniser}`, stdout).stdout).toContain(
      'BLEU 100.00',
    );
  },
);
