import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';

const root = resolve(import.meta.dirname, '../..');
const { lint, load, translate } = createRequire(import.meta.url)('xrs-workbench');
const passive = join(root, 'test/conformance/cases/passive.xrs');
const sentence = 'the gunman was killed by the police .';
const model = '\\data\\\nngram 1=4\n\n\\1-grams:\n-99 <s>\n-1 </s>\n-3 b\n-1 c\n\n\\end\\\n';

describe('the API', () => {
  it('prints what its page says, as an ES module outside the checkout', () => {
    const page = readFileSync(join(root, 'docs/api.md'), 'utf8');
    const [script, printed] = [...page.matchAll(/^```\w+\n([^]*?)^```/gm)].map(([, text]) => text);
    const [grammar] = readFileSync(join(root, 'README.md'), 'utf8').match(/^text en[^`]*/m);
    const cwd = folderWith({ 'main.mjs': script, 'passive.xrs': grammar });
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(root, join(cwd, 'node_modules/xrs-workbench'), 'junction');
    const ran = spawnSync(process.execPath, ['main.mjs'], { cwd, encoding: 'utf8' });
    expect(ran).toMatchObject({ status: 0, stdout: printed, stderr: '' });
  });

  it('translates in reverse as the command does, with the rules as written', async () => {
    const rules = 'lm "m.arpa"\nS(x1:N x2:V) -> x2 x1\nN(dog) -> inu\nV(ran off) -> nigeta {align="1-0"}';
    const cwd = folderWith({ 'g.xrs': rules, 'm.arpa': model });
    const file = join(cwd, 'g.xrs');
    const result = await translate(await load(file), 'nigeta inu', { reverse: true });
    expect(xrs(['translate', file, '--reverse', '--json'], { input: 'nigeta inu' }).json()).toEqual([result]);
    expect(result.translations).toMatchObject([
      {
        text: 'dog ran off',
        links: [
          [0, 2],
          [1, 0],
        ],
        derivation: {
          rule: 'S(x1:N x2:V) -> x2 x1',
          children: [
            { line: 3, span: [1, 2] },
            { line: 4, span: [0, 1] },
          ],
        },
      },
    ]);
    expect(result.translations[0].features).not.toHaveProperty('lm');
  });

  it("gives the command's JSON for each kind of input", async () => {
    const inputs = [
      sentence,
      'the cafe\u0301 was killed',
      '',
      '(NP-C (DT the) (NN police)))',
      '(())',
      'word '.repeat(1001).trim(),
      '(NP-C\n  (DT the)\n  (NN police))',
      '1\tthe\t_\tDET\t_\t_\t2\tdet\t_\t_\n2\tpolice\t_\tNOUN\t_\t_\t0\troot\t_\t_',
    ];
    const grammar = await load(passive);
    const results = await Promise.all(inputs.map((input) => translate(grammar, `${input}\r\n`, { k: 3 })));
    const printed = xrs(['translate', passive, '-k', '3', '--json'], { input: `${inputs.join('\n')}\n` });
    expect(results).toStrictEqual(printed.json());
    expect(results.map(({ error }) => Number(error !== undefined))).toEqual([0, 0, 0, 1, 1, 1, 0, 0]);
  });

  it('reads the input as `input` and `treebank` say, and warns of what it may misread', async () => {
    const folder = folderWith({ 'g.xrs': 'S(x1:NP) -> x1 da\nNP(tea) -> cha\n' });
    const grammar = await load(join(folder, 'g.xrs'));
    const read = async (text, options) => {
      const { translations, warnings } = await translate(grammar, text, options);
      return [translations[0].text, warnings];
    };
    expect(await read('(DOOR CLOSES)')).toEqual(['CLOSES', [expect.stringContaining('--input sentences')]]);
    expect(await read('(DOOR CLOSES)', { input: 'sentences' })).toEqual(['(DOOR CLOSES)', undefined]);
    expect(await read('(soft music)', { input: 'trees' })).toEqual(['music', undefined]);
    expect((await translate(grammar, 'tea', { input: 'conllu' })).error).toContain('ten columns');

    const annotated = '(S (NP-SBJ tea) (VP (-NONE- *)))';
    expect((await read(annotated))[1]).toEqual([expect.stringContaining('--treebank')]);
    expect(await read(annotated, { treebank: true })).toEqual(['cha da', undefined]);
    for (const options of [{ input: 'tree' }, { treebank: 'yes' }])
      await expect(translate(grammar, 'tea', options)).rejects.toThrow(Object.keys(options)[0]);
  });

  it("gives the command's diagnostics, and loads what is sound", async () => {
    const folder = folderWith({
      'g.xrs': 'import "words.xrs"\nS(x1:A) -> d\ntest a => c\n',
      'words.xrs': 'A(a) -> b\nA(a) -> b\n',
    });
    const file = join(folder, 'g.xrs');
    const diagnostics = await lint(file);
    expect(diagnostics).toStrictEqual(xrs(['lint', file, '--json']).json());
    expect(diagnostics.map(({ code }) => code)).toEqual([
      'duplicate-rule',
      'deleted-variable',
      'test-failed',
    ]);
    const grammar = await load(file);
    expect(grammar).toStrictEqual({ file, findings: [diagnostics[1]] });
    expect((await translate(grammar, 'a')).translations[0].text).toBe('b');
  });

  it('takes weights, a language model, a search and an encoding', async () => {
    const rules = Buffer.from('A(é) -> b {count=2}\nA(é) -> c\nA(é) -> b b\n', 'latin1');
    const folder = folderWith({ 'g.xrs': rules, 'm.arpa': model });
    const best = async (loading, translating = {}) => {
      const grammar = await load(join(folder, 'g.xrs'), { encoding: 'latin1', ...loading });
      return (await translate(grammar, 'é', translating)).translations[0].text;
    };
    const lm = join(folder, 'm.arpa');
    expect(await best({})).toBe('b');
    expect(await best({ weights: { words: 5 } })).toBe('b b');
    expect(await best({ lm })).toBe('c');
    expect(await best({ lm }, { search: 'exact' })).toBe('b');
    expect(await best({ lm }, { search: 'rescore', beam: 1 })).toBe('b');
  });

  it('rejects files that cannot be read, and names them', async () => {
    const folder = folderWith({ 'imports.xrs': 'import "gone.xrs"\n', 'model.xrs': 'lm "gone.arpa"\n' });
    const refusal = { code: 'XRS_UNREADABLE', message: expect.stringContaining('gone.') };
    for (const name of ['gone.xrs', 'imports.xrs', 'model.xrs'])
      await expect(load(join(folder, name))).rejects.toMatchObject(refusal);
    await expect(load(passive, { lm: join(folder, 'gone.arpa') })).rejects.toMatchObject(refusal);
    await expect(lint(join(folder, 'gone.xrs'))).rejects.toMatchObject(refusal);
  });

  it('rejects wrong arguments, and names them', async () => {
    const grammar = await load(passive);
    const calls = {
      file: () => load(),
      format: () => lint(passive, { format: 'yaml' }),
      encoding: () => load(passive, { encoding: 'morse' }),
      weights: () => load(passive, { weights: { words: NaN } }),
      grammar: () => translate({ ...grammar }, sentence),
      input: () => translate(grammar, 'one\ntwo'),
      k: () => translate(grammar, sentence, { k: 0 }),
      search: () => translate(grammar, sentence, { search: 'quick' }),
    };
    for (const [name, call] of Object.entries(calls)) {
      const message = expect.stringMatching(`^(The )?${name} `);
      await expect(call()).rejects.toMatchObject({ name: 'TypeError', message });
    }
  });
});
