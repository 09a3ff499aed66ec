import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { UserError } from '../../../server/src/base/errors';
import { readCorpusFile } from '../../../server/src/training/corpus-file/read';
import { folderWith } from '../../support/command';
import { runs } from '../../support/runs';

/** Each pair as `line: source = target`, and each bad one as `line: message`. */
async function read(name, content, options = {}) {
  const found = [];
  for await (const pairs of readCorpusFile(join(folderWith({ [name]: content }), name), options))
    for (const { line, source, target, message } of pairs)
      found.push(`${line + 1}: ${message ?? `${source} = ${target}`}`);
  return found;
}

const text = { source: 'en', target: 'de' };
const unit = (...variants) =>
  `<tu>${variants.map(([tag, segment]) => `<tuv xml:lang="${tag}"><note>n</note><seg>${segment}</seg></tuv>`).join('')}</tu>\n`;
const tmx = (units, opening = '<?xml version="1.0"?>') =>
  `${opening}\n<tmx><header srclang="en-US"/><body>\n${units}</body></tmx>`;

it.each([
  ['quotes that are text', 'a.tsv', '"Go," I said.\t"Geh"\tcredit\n', {}, ['1: "Go," I said. = "Geh"']],
  [
    'a spreadsheet in UTF-16',
    'a.txt',
    Buffer.from('\ufeff"a ""b""\r\nc"\tä\r\nd\te\r\n', 'utf16le'),
    {},
    ['1: a "b" c = ä', '3: d = e'],
  ],
  [
    'semicolons',
    'a.csv',
    '\ufeffsep=;\r\nSource;Target\r\nyes, sir;"ja; Herr"\r\n;\r\n',
    {},
    ['3: yes, sir = ja; Herr'],
  ],
  ['commas in the text', 'a.csv', 'a, b;c, d\ne;f\n', {}, ['1: a, b = c, d', '2: e = f']],
  ['a header of languages', 'a.csv', 'My pairs\nid,Deutsch,English\n1,ja,yes\n', { text }, ['3: yes = ja']],
  ['headings in one language', 'a.csv', 'Deutsch;Englisch\nja;yes\n', { text }, ['2: yes = ja']],
  ['headings that name the sides', 'a.csv', ',Target text,source\n0,ja,yes\n', {}, ['2: yes = ja']],
  ['bars without spaces', 'a.txt', 'yes|||ja\n', {}, ['1: yes = ja']],
  ...['\t', ' ||| '].map((separator) => [
    'a separator within a sentence',
    'a.txt',
    'a,b\nc,d\ne,f,g\n'.replaceAll(',', separator),
    {},
    ['1: a = b', '2: c = d', expect.stringMatching(/^3: This row has 3 cells, not 2/)],
  ]),
  [
    'an optional column',
    'a.tsv',
    'a\tb\nc\td\tnote\n'.repeat(2),
    {},
    ['1: a = b', '2: c = d', '3: a = b', '4: c = d'],
  ],
  ['named columns', 'a.csv', 'Frage,Antwort\nja,yes\n', { columns: ['antwort', '1'] }, ['2: yes = ja']],
  ['words that are also tags', 'a.tsv', 'no\tno\n', {}, ['1: no = no']],
  ['bars, and an empty line', 'a', 'a\tb ||| c\n\nd |||\n\n', {}, ['1: a b = c', '2:  = ', '3: d = ']],
  [
    'ragged rows',
    'a.csv',
    'a,b\nc,d\ne, f,g\nh\n',
    {},
    [
      '1: a = b',
      '2: c = d',
      expect.stringMatching(/^3: This row has 3 cells/),
      '4: This row has only 1 cell.',
    ],
  ],
  [
    'inline tags',
    'a.tmx',
    tmx(
      unit(
        ['DE-de', '<hi>a</hi>&amp;<![CDATA[<]]>'],
        ['en-US', '<bpt>&lt;b></bpt>x<ept>/</ept><ph>br</ph>y'],
      ) + unit(['en-US', 'z']),
    ),
    {},
    ['3: x y = a&<', '4: This unit does not have both en-US and DE-de.'],
  ],
  [
    'the nearest tags',
    'a.xml',
    tmx(unit(['zh-CN', '汉'], ['zh-TW', '漢'], ['en-US', 'a'])),
    { columns: ['en', 'zh-Hant'] },
    ['3: a = 漢'],
  ],
  [
    'a declared encoding',
    'a.tmx',
    Buffer.from(tmx(unit(['en', 'a'], ['de', 'ä']), '<?xml version="1.0" encoding="ISO-8859-1"?>'), 'latin1'),
    { text },
    ['3: a = ä'],
  ],
])('reads %s', async (_, name, content, options, pairs) => {
  expect(await read(name, content, options)).toEqual(pairs);
});

it.each([
  ['a.txt', 'One, two.\nThree, four.\n', {}, 'does not hold sentence pairs'],
  ['a.csv', 'a,b\n"c\nd",e\n"f,g\nh,i\n', {}, 'a.csv:4: A quoted cell'],
  ['a.tsv', '1\tyes\t2\tja\n', {}, 'column 1 holds no words'],
  ['a.tsv', 'en\tde\na\tb\n', { columns: ['en', 'fr'] }, "no column 'fr'. Its header has 'en' and 'de'"],
  ['a.tsv', 'a\tb\n', { columns: ['1', '3'] }, 'no column 3'],
  ['a.tsv', 's1\tyes\tja\ns2\tno\tnein\nmenu.ok\tOK\tOK\n', {}, 'column 1 holds identifiers'],
  ['a.tsv', 'news\tyes\tja\n'.repeat(20), {}, 'column 1 holds the same few labels'],
  ['a.xlsx', 'PK', {}, 'Save its sheet as CSV'],
  [
    'a.tmx',
    tmx(unit(['en', 'a'], ['fr', 'b'])),
    { text },
    "no segment in the language 'de'. It has en and fr",
  ],
  [
    'a.tmx',
    tmx(unit(['en', '&own;'], ['de', 'b']), '<!DOCTYPE tmx [<!ENTITY own SYSTEM "a.tmx">]>'),
    {},
    'a.tmx:3: This is not well-formed XML',
  ],
])('refuses a bad %s: %#', async (name, content, options, message) => {
  await expect(read(name, content, options)).rejects.toThrow(message);
});

it.each([
  ['a,"b\nc,d\ne,5"\n', 'a.csv:1: warning: A quoted cell runs from here to line 3.'],
  ['English,French\nyes,oui\n', "a.csv:1: warning: The column 'French' is read as German."],
])('warns of a likely misreading: %#', async (content, warning) => {
  const notes = [];
  await read('a.csv', content, { text, note: (message) => notes.push(message) });
  expect(notes.join('\n')).toContain(warning);
});

it('reads back whatever a spreadsheet writes', async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'aé ,;"\n') }).map((middle) => `w${middle}w`);
  const rows = fc.array(fc.tuple(cell, cell), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(rows, fc.constantFrom(...',;\t'), async (pairs, separator) => {
      const quoted = (one) =>
        /["\n]/.test(one) || one.includes(separator) ? `"${one.replaceAll('"', '""')}"` : one;
      const content = [['en', 'de'], ...pairs]
        .map((pair) => `${pair.map(quoted).join(separator)}\r\n`)
        .join('');
      const found = (await read('a.csv', content)).map((pair) => pair.replace(/^\d+: /, ''));
      expect(found).toEqual(pairs.map((pair) => pair.join(' = ').replaceAll('\n', ' ')));
    }),
    { numRuns: runs(40) },
  );
});

it('gives pairs or a message for any text', async () => {
  const pieces = fc.constantFrom(
    ...'a1,;\t\n" ',
    ' ||| ',
    'en',
    'de',
    '<tmx>',
    '<tu>',
    '</tu>',
    '<tuv>',
    '<seg>',
    '&',
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('a.csv', 'a.tsv', 'a.tmx'),
      fc.array(pieces, { size: 'medium' }),
      async (name, parts) => {
        const result = await read(name, parts.join(''), { text }).catch((error) => error);
        expect(Array.isArray(result) || result instanceof UserError).toBe(true);
      },
    ),
    { numRuns: runs(60) },
  );
});
