import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { Maps, Rows } from '../../../../server/src/engine/grammar/packed-rows';
import { knownJoin } from '../../../../server/src/frontend/project/join-tree-tables';
import { prepareFile, prepareJoin } from '../../../../server/src/frontend/project/prepare';
import { Project } from '../../../../server/src/frontend/project/project';
import { mapRowOf, sideRowOf } from '../../../../server/src/frontend/xrs/lower';
import { parseStatement } from '../../../../server/src/frontend/xrs/parse';
import { readSnapshot, snapshotOf } from '../../../../server/src/host/io/snapshot';
import { Workspace } from '../../../../server/src/ide/workspace';
import { folderWith } from '../../../support/command';
import { accessTo, pathOf, projectOf, readText } from '../../../support/memory';
import { runs } from '../../../support/runs';

it('gives back each row as it was written', () => {
  const row = 'source s: A -> a x1:B\n  x2:C {count=2.5 prob=0.125 f=-1e-30}';
  const map = 'map s <=> t\n  {backward=0.3 g=70000 align="0-1 300-2"}';
  const file = readText(`${row}\n${map}`, 'xrs');
  const lowered = (lower, text, line) => lower(parseStatement(text).syntax, file.path, { text, line });
  expect([...new Rows([file.rows])]).toEqual([lowered(sideRowOf, row, 0)]);
  expect([...new Maps([file.maps])]).toEqual([lowered(mapRowOf, map, 2)]);
});

it('estimates relative frequencies, whichever files the rows and maps stand in', () => {
  const [count, file] = [fc.integer({ min: 1, max: 9 }), fc.nat(2)];
  const row = fc.record({ parent: fc.constantFrom('A', 'B'), word: fc.constantFrom('a', 'b'), count, file });
  const rows = fc.array(row, { minLength: 4, maxLength: 4 });
  const maps = fc.array(fc.record({ source: fc.nat(3), target: fc.nat(3), count, file }), { minLength: 1 });
  const total = (list) => list.reduce((sum, { count }) => sum + count, 0);
  const share = (list, isInGroup, isCopy) =>
    total(list.filter(isInGroup).filter(isCopy)) / total(list.filter(isInGroup));
  const saySame = (a, b) => a.parent === b.parent && a.word === b.word;

  return fc.assert(
    fc.asyncProperty(fc.record({ source: rows, target: rows }), maps, async (rows, maps) => {
      const texts = ['import "1"\nimport "2"\n', 'glue\n', 'glue\n'];
      for (const side of ['source', 'target'])
        rows[side].forEach(({ parent, word, count, file }, at) => {
          texts[file] += `${side} ${side[0]}${at}: ${parent} -> ${word} {count=${count}}\n`;
        });
      for (const { source, target, count, file } of maps)
        texts[file] += `map s${source} <=> t${target} {count=${count}}\n`;
      const { treeTables } = await projectOf({ 0: texts[0], 1: texts[1], 2: texts[2] });

      expect(treeTables.mappings.length).toBe(maps.length);
      [...treeTables.mappings].forEach(({ map }, mapping) => {
        let expected = 1;
        const own = (side) => rows[side][map[side].slice(1)];
        const agreesOn = (side) => (other) => saySame(rows[side][other[side]], own(side));
        for (const [side, otherSide] of [
          ['source', 'target'],
          ['target', 'source'],
        ]) {
          expected *= share(
            rows[side],
            ({ parent }) => parent === own(side).parent,
            (row) => saySame(row, own(side)),
          );
          expected *= share(maps, agreesOn(side), agreesOn(otherSide));
        }
        expect(treeTables.probability(mapping)).toBeCloseTo(expected, 12);
      });
    }),
    { numRuns: runs(100) },
  );
});

it('takes the join that the cache kept, unless another file adds rows', async () => {
  const path = join(folderWith({}), 'entry');
  const prepared = prepareFile(readText('source s: A -> a\ntarget t: B -> b\nmap s <=> t', 'xrs'));
  writeFileSync(path, Buffer.concat(snapshotOf(prepared)));
  const file = await readSnapshot(path);
  const tablesOf = (...files) => new Project({ files, diagnostics: [], lacksRules: false }).treeTables;
  expect(tablesOf(file).data).toBe(file.joined);
  expect(tablesOf(file).probability(0)).toBe(1);
  const more = readText('source u: A -> c', 'xrs', pathOf('more.xrs'));
  expect(knownJoin([file, more])).toBeUndefined();
  expect(tablesOf(file, more).probability(0)).toBe(0.5);
});

it('has large tables in several files joined elsewhere, once, even if a name is taken twice', async () => {
  const texts = {
    rows: 'source s: A -> a\ntarget t: B -> b\ntarget t: B -> c',
    maps: `import "rows"\n${'map s <=> t  {count=1}\n'.repeat(10_000)}`,
  };
  const files = new Map(
    Object.keys(texts).map((name) => [pathOf(name), readText(texts[name], 'xrs', pathOf(name))]),
  );
  const joinRows = vi.fn(async ({ rows, maps }) => prepareJoin(rows, maps));
  const workspace = new Workspace({ ...accessTo(texts), read: async (path) => files.get(path), joinRows });
  const { treeTables } = await workspace.projectAt(pathOf('maps'));
  expect(treeTables.data).toBe(await joinRows.mock.results[0].value);
  workspace.invalidate();
  await workspace.projectAt(pathOf('maps'));
  expect(joinRows).toHaveBeenCalledTimes(1);
});
