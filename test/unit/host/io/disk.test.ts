import { join } from 'node:path';
import { expect, it } from 'vitest';
import { detectOnDisk, readGrammarFile } from '../../../../server/src/host/io/disk';
import { folderWith } from '../../../support/command';

const fileWith = (content) => join(folderWith({ file: content }), 'file');
const rule = (word) => `[X] ||| ${word} ||| b ||| 0.5\n`;
const glue = '[GOAL] ||| [X,1] ||| [X,1] ||| 0';

it.each([
  ['past the first chunk', `${rule('a'.repeat(400)).repeat(250)}${glue}\n`, 251],
  ['after a line longer than a chunk', `${rule('a'.repeat(70_000))}${glue}\n`, 2],
  ['in a last line without its end', `${rule('a')}${glue}`, 2],
])('tells the format by a sign %s', async (_, content, rules) => {
  const path = fileWith(content);
  const { format, table } = await readGrammarFile(path);
  expect([format, table.order.length]).toEqual(['joshua', rules]);
  expect((await detectOnDisk(path, {})).format).toBe('joshua');
});

it('reads the lines before an error among the first', async () => {
  const { format, table, diagnostics } = await readGrammarFile(
    fileWith(Buffer.from(`${rule('a')}${rule('\xff')}`, 'latin1')),
  );
  expect([format, table.order.length]).toEqual(['cdec', 1]);
  expect(diagnostics).toMatchObject([{ code: 'unreadable-file', range: { start: { line: 1 } } }]);
});
