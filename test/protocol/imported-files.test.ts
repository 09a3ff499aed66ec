import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { serverOn } from '../support/server';
import { modelLiking, teaRules } from '../support/tea-model';

async function translationsIn(server, name) {
  const uri = server.uri(name);
  const { tests } = await server.request('xrs/listTests', { uri });
  const { reports } = await server.request('xrs/runTests', {
    grammar: uri,
    tests: tests.map(({ id }) => ({ uri, id })),
  });
  return reports.map(({ result, error }) => error ?? result.translation);
}

it.each([
  [
    'a file of weights',
    'c',
    'import "cdec.ini"\ntest a => c\n',
    {
      'cdec.ini': 'formalism=scfg\ngrammar=rules\nweights=weights\n',
      rules: '[X] ||| a ||| b ||| f=1\n[X] ||| a ||| c ||| f=2\n',
      weights: 'f 1\n',
    },
  ],
  [
    'a language model',
    'strong tea',
    `${teaRules}lm "m.arpa"\ntest nong cha => strong tea\n`,
    { 'm.arpa': modelLiking('strong') },
  ],
])('runs the tests of a closed or an open grammar with %s', async (_, best, grammar, files) => {
  const server = await serverOn({ 'g.xrs': grammar, ...files });
  expect(await translationsIn(server, 'g.xrs')).toEqual([best]);
  await server.open('g.xrs', grammar);
  expect(await translationsIn(server, 'g.xrs')).toEqual([best]);
});

it('translates with tree tables that are large enough to be joined in a worker', async () => {
  const lines = (line) => Array.from({ length: 4000 }, (_, at) => `${line(at)}\n`).join('');
  const server = await serverOn({
    'rows.xrs': lines((at) => `source s${at}: A -> a${at}\ntarget t${at}: B -> b${at}`),
    'maps.xrs': lines((at) => `map s${at} <=> t${at}`),
  });
  await server.open('g.xrs', 'import "rows.xrs"\nimport "maps.xrs"\ntest a3999 => b3999\n');
  expect(await translationsIn(server, 'g.xrs')).toEqual(['b3999']);
});

it('watches the table of a paradigm, and shows its errors on its own lines or, if it is bulky, where it is named', async () => {
  const grammar = (file) =>
    `param num: sg pl\nparadigm de from "${file}"\nN{pl}(eyes) -> Auge{de}\ntest eyes => Augen\n`;
  const table = '\ufeffAuge\tAugen\tN;PL\r\nOhr Ohren\r\n';
  const server = await serverOn({ 'de.tsv': table, 'de.gz': gzipSync(table) });
  await server.open('g.xrs', grammar('de.tsv'));
  expect((await server.diagnostics('de.tsv', ['syntax']))[0].range.start.line).toBe(1);
  expect(await translationsIn(server, 'g.xrs')).toEqual(['Augen']);
  writeFileSync(join(server.folder, 'de.tsv'), 'Ohr\tOhren\tN;PL\n');
  await server.diagnostics('de.tsv', []);
  await server.diagnostics('g.xrs', ['unknown-lemma', 'test-failed']);
  await server.change('g.xrs', grammar('de.gz'));
  expect((await server.diagnostics('g.xrs', ['syntax']))[0].message).toMatch(/^de.gz has 1 error. Line 2/);
  expect(await translationsIn(server, 'g.xrs')).toEqual(['Augen']);
});

it('detects the format of a file from its opening', async () => {
  const server = await serverOn();
  const detect = (opening) => server.request('xrs/detect', { uri: server.uri('table'), opening });
  expect(await detect('NN ( "dog" ) ||| "inu" ||| p=1\r\n')).toBe('travatar');
  expect(await detect('Dear reader,\n')).toBeNull();
});
