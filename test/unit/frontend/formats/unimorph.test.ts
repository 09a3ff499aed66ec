import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FormTable } from '../../../../server/src/engine/grammar/morphology/form-table';
import { readFormTableText } from '../../../support/memory';

function entriesIn(data) {
  const table = FormTable.of(data);
  return data.lemmas.flatMap((lemma) =>
    Array.from(table.entriesOf(lemma), (entry) => [
      lemma,
      table.form(entry),
      data.tagLists[data.entryTags[entry]],
    ]),
  );
}

const reports = ({ diagnostics }) =>
  diagnostics.map(({ range, code, message }) => `${range.start.line} ${code} ${message}`);

it('finds each line by its lemma and by its form, in any order and through either path', () => {
  const word = fc.constantFrom('a', 'b', 'ñu', 'abcdefghij', 'дом', 'no a', "l'a");
  const tags = fc.constantFrom('N;SG', 'N;PL', 'ADV', 'V;IND;PRS;1;SG');
  fc.assert(
    fc.property(fc.array(fc.tuple(word, word, tags)), word, (lines, wanted) => {
      const data = readFormTableText(lines.map((fields) => fields.join('\t')).join('\n'));
      expect(data.diagnostics).toEqual([]);
      expect(entriesIn(data)).toEqual(
        data.lemmas.flatMap((lemma) => lines.filter((line) => line[0] === lemma)),
      );
      const lemmas = lines.filter(([, form]) => form === wanted).map(([lemma]) => lemma);
      expect(FormTable.of(data).lemmasOf(wanted)).toEqual([...new Set(lemmas)]);
    }),
  );
});

it('reads or reports every line of random text', () => {
  const line = fc.string({ unit: fc.constantFrom(...'a;\t\t "\u0301\u00a0\u0001'), maxLength: 12 });
  fc.assert(
    fc.property(fc.array(line), (lines) => {
      const data = readFormTableText(['a\tb\tN;SG', ...lines].join('\n'));
      const filled = lines.filter((one) => one.split('\t').some((field) => !/^("\s*")?$/.test(field.trim())));
      expect(entriesIn(data).length + data.diagnostics.length).toBe(1 + filled.length);
    }),
  );
});

it('tidies accents, spaces and quotes, and skips comments and further columns', () => {
  const data = readFormTableText(
    '# verbs\n\nir \t no\u00a0 vaya\u0301is\t"V;NEG"\tva|yáis\n\t\t\n"ir"\t"voy"\tV;1',
  );
  expect(entriesIn(data)).toEqual([
    ['ir', 'no vayáis', 'V;NEG'],
    ['ir', 'voy', 'V;1'],
  ]);
  expect([data.longestForm.words, data.diagnostics]).toEqual([2, []]);
});

it('says what is wrong with a line, and keeps the others', () => {
  const data = readFormTableText('ir voy V;1\nir\tvoy\nir\t\tV;1\nir\tV;1\tvoy\nV;1\tvoy\tir\nir\tva\tV;3');
  expect(reports(data).map((report) => report.split('.')[0])).toEqual([
    '0 syntax This line has no tab',
    '1 syntax This line has only one tab',
    '2 syntax This line has no form',
    '3 syntax The tags stand before the form here',
    '4 syntax The tags stand before the form here',
  ]);
  expect([entriesIn(data), data.isIncomplete]).toEqual([[['ir', 'va', 'V;3']], false]);
});

it('reports a file of another kind once, and no more than a hundred bad lines', () => {
  const commas = 'ir,voy,V;1\n'.repeat(150);
  expect(reports(readFormTableText(commas))).toEqual([
    expect.stringMatching(/^0 unreadable-file .* 150 lines/),
  ]);
  const mixed = reports(readFormTableText(`${commas}ir\tva\tV;3`));
  expect([mixed.length, mixed[99]]).toEqual([100, expect.stringContaining('50 later lines')]);
});
