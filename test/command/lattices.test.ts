import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, xrs } from '../support/command';

const files = {
  'g.xrs':
    'X ::= tea -> Tee\nX ::= teapot -> Kanne\nX ::= tea pot -> Topf Tee {align="0-1 1-0"}\nX ::= cup -> Tasse',
  in: "((('tea',-0.2,1),('teapot',-1.5,2),),(('pot',0,1),),)\n",
  reference: 'Kanne\n',
};

it('translates a lattice with its path and links, and places an error in one', () => {
  const input = `${files.in}((('tea',-0.2 1),),)\n`;
  const { status, lines, stderr } = xrs(['translate', 'g.xrs', '--json'], { input, cwd: folderWith(files) });
  const [{ words, inputWords, links }] = JSON.parse(lines[0]).translations;
  expect(links.map(([from, to]) => `${inputWords[from]}-${words[to]}`)).toEqual(['tea-Tee', 'pot-Topf']);
  expect(stderr).toMatch(/^-:2:15: error: This PLF lattice is broken/);
  expect(status).toBe(1);
});

it("filters for every path, and tunes the lattice's cost", () => {
  const cwd = folderWith(files);
  const run = (args) => xrs(args.split(' '), { cwd });
  expect(run('filter g.xrs --for in -o kept.xrs').stderr).toContain('kept 3 of 4');
  run('tune g.xrs --source in --reference reference --order 1 --features lattice -o w.xrs');
  expect(readFileSync(join(cwd, 'w.xrs'), 'utf8')).toMatch(/lattice=-/);
  expect(run('translate g.xrs in --weights w.xrs').lines).toEqual(['Kanne']);
});

it('gives synthesis the likeliest path', () => {
  const model = resolve('test/package/released/0.1.0/synthesis/grammar.xrs');
  const input = "((('Qa',-2,1),('Qb',-1,1),),)\n";
  expect(xrs(['translate', model], { input }).lines).toEqual(['Qb']);
});
