import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { serverOn } from '../support/server';

const passive = readFileSync('test/conformance/cases/passive.xrs', 'utf8');

it('pictures the test at a line, and follows edits', async () => {
  const server = await serverOn();
  const uri = server.uri('g.xrs');
  await server.open('g.xrs', passive);
  const { test } = await server.request('xrs/derivationSubject', { uri, line: 10 });
  const picture = (text = test.text) => server.request('xrs/derivation', { grammar: uri, uri, text });
  expect((await picture()).rules[2]).toMatchObject({
    title: 'r3',
    probability: 0.75,
    places: [{ uri, line: 4 }],
  });
  await server.change('g.xrs', passive.replace('-> jibi', '-> shasi'));
  expect((await picture()).candidates[0].text).toBe('qiangshou bei jingfang shasi 。');
  await expect(picture('a '.repeat(251))).rejects.toThrow('This has 251 words; the view draws up to 250.');
});

it("pictures a tree as a decoder's configuration binarises it", async () => {
  const server = await serverOn({
    'travatar.ini': '[tm_file]\nt.rules\n\n[binarize]\nright\n\n[weight_vals]\np=2\n',
    't.rules': 'A ( "a" ) ||| "b" ||| p=1\n',
  });
  const selection = { grammar: server.uri('travatar.ini'), text: '(S (A a) (A a) (A a))' };
  const [{ source, features }] = (await server.request('xrs/derivation', selection)).candidates;
  expect(source.map(({ text }) => text).join(' ')).toBe("S A a S' A a A a");
  expect(features).toContainEqual({ name: 'p', value: 3, weight: 2 });
});
