import assert from 'node:assert/strict';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decimalIn, scanDecimal, scanned } from '../../../../server/src/frontend/formats/bytes';
import { FileBuilder } from '../../../../server/src/frontend/formats/file-builder';
import { formats, marksByWriting } from '../../../../server/src/frontend/formats/formats';
import { LexiconScanner } from '../../../../server/src/frontend/formats/xrs/lexicon-scanner';
import { RowScanner } from '../../../../server/src/frontend/formats/xrs/row-scanner';
import { XrsScanner } from '../../../../server/src/frontend/formats/xrs/scanner';
import { RuleTable } from '../../../../server/src/engine/grammar/rule-table';
import { TableBuilder } from '../../../../server/src/engine/grammar/table-builder';
import { marksOf, ruleOf } from '../../../../server/src/frontend/xrs/lower';
import { mutated } from '../../../support/mutations';
import { runs } from '../../../support/runs';

const soundLines = {
  travatar: [
    'S ( x0:NP VP ( V ( "見る" ) x1:NP ) ) ||| x0 "sees" x1 ||| p=1 egfp=-0.693147 ||| 1 2.5 30 ||| 0-0',
    'A ( """ ) ||| "||" "a\\"b" ||| w=2',
    'A ( x0:: ) ||| x0 ||| p=1e-3 ||| 1 1 1 ||| ',
    'A ( "(" ) |||  ||| ',
    'x0:X @ X1 ||| x0:X @ X1 |||  ||| 2',
    'x0:X "saw" x1:Y @ X ||| x1:Y "見た" x0:X @ X ||| p=1 ||| 0.1 0.1 0.2 ||| 0-0',
  ],
  cdec: ['[X] ||| [X,1] 的 [Y,2] ||| [2] of [X,1] ||| 0.5 f=-1 2e-3 ||| 1-1', '[S] ||| # a |||  ||| '],
  joshua: [
    "[''+X] ||| a [NP,1] ||| [NP,1] b c ||| -0.0 1.0E-5 f=2 3 ",
    '[X] ||| a b ||| c ||| 1 ||| 1-0 0-0',
    '[X] ||| a |||   ||| tm_pt_2=1e38',
  ],
  xrs: [
    'S(x1:NP VP(V(見る) x2:, a)) -> x2 b x1  {count=2.5 f=-1 g=1e-3 align="1-0"}',
    'X ::= a x1:X -> x1',
    'A(a) ->  {f=1}',
    'A(a) -> b  {align="0-0"}  # from: a ( => b',
    'A(a) -> b  # c',
  ],
};

describe.each(Object.keys(soundLines))("%s's fast path", (name) => {
  it('takes a line only as the parser would', () => {
    const format = formats[name];
    const ruleIn = (text) => {
      const builder = new TableBuilder('table');
      const scanner = format.scanner?.(builder) ?? new XrsScanner(builder);
      const next = scanner.scan(Buffer.from(`${text}\n${soundLines[name][0]}\n`), 0, 0);
      // Here `expect` would take as long as the rest of the test.
      assert.equal(next, next < 0 ? -1 : Buffer.byteLength(text) + 1);
      if (next < 0) assert.equal(builder.finish().tokens.length, 0);
      return next < 0 ? undefined : RuleTable.of(builder.finish()).read(0);
    };
    for (const line of soundLines[name]) expect(ruleIn(line), line).toBeDefined();
    let taken = 0;
    fc.assert(
      fc.property(mutated(soundLines[name]), (text) => {
        const rule = ruleIn(text);
        if (!rule) return;
        taken++;
        const { syntax, diagnostics, unread = [] } = format.parse(text);
        expect([diagnostics, unread]).toEqual([[], []]);
        expect(rule).toEqual(ruleOf(syntax));
        if (text === text.normalize())
          expect(marksByWriting(name, rule, 0).variables).toEqual(
            marksOf(syntax, { text, line: 0 }).variables,
          );
      }),
      { numRuns: runs(12_000) },
    );
    expect(taken).toBeGreaterThan(500);
  });
});

it('reads numbers from bytes to the last bit', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,10}(\.\d{0,12})?(e-?\d)?$/), (text) => {
      expect(decimalIn(Buffer.from(text), 0, text.length)).toBe(Number(text));
      expect([scanDecimal(Buffer.from(`${text} 7`), 0), scanned[0]]).toEqual([text.length, Number(text)]);
    }),
    { numRuns: runs(5000) },
  );
});

it('takes a table row only as the parser would', () => {
  const rows = [
    'source s1: VP -> x1:PP 見る x2:,  {count=2.5}',
    'target t12: 動詞P -> x2:A b',
    'map s1 <=> t12  {count=1 f=-1.5 once=1 align="0-0 1-2"}  # from: a => b',
    'map s1 <=> t1  {count=3}',
  ];
  const fileOf = (text) => {
    const builder = new FileBuilder('table', 'xrs');
    return new RowScanner(builder).scan(text, 7) ? builder.finish() : undefined;
  };
  for (const line of rows) expect(fileOf(line), line).toBeDefined();
  let taken = 0;
  fc.assert(
    fc.property(mutated(rows), (text) => {
      const file = fileOf(text);
      if (!file) return;
      taken++;
      const builder = new FileBuilder('table', 'xrs');
      builder.add({ text, line: 7 }, formats.xrs.parse(text));
      for (const part of ['rows', 'maps', 'names', 'diagnostics'])
        expect(file[part]).toEqual(builder.finish()[part]);
    }),
    { numRuns: runs(6000) },
  );
  expect(taken).toBeGreaterThan(300);
});

it('takes a rule with forms only as the parser would', () => {
  const lines = [
    'NN{f num:sg}(house{s}) -> casa{s}  {count=3}',
    'V ::= give{verb} up -> se rendír{es 3 ind}',
    'NN{m}(men) -> hombres',
  ];
  const ruleIn = (text) => {
    const builder = new TableBuilder('table');
    return new LexiconScanner(builder).scan(text, 0) ? RuleTable.of(builder.finish()).read(0) : undefined;
  };
  for (const line of lines) expect(ruleIn(line), line).toBeDefined();
  let taken = 0;
  fc.assert(
    fc.property(mutated(lines), (text) => {
      const rule = ruleIn(text);
      if (!rule) return;
      taken++;
      const { syntax, diagnostics } = formats.xrs.parse(text);
      assert.deepEqual(diagnostics, []);
      expect(rule).toEqual(ruleOf(syntax));
      assert.deepEqual(marksByWriting('xrs', rule, 0), marksOf(syntax, { text, line: 0 }), text);
    }),
    { numRuns: runs(3000) },
  );
  expect(taken).toBeGreaterThan(200);
});

it("Travatar's fast path takes a line the same way after any other", () => {
  const rulesOf = (blocks) => {
    const builder = new TableBuilder('table');
    const scanner = formats.travatar.scanner(builder);
    blocks.forEach(([bytes, start], line) => scanner.scan(bytes, start, line));
    const table = RuleTable.of(builder.finish());
    return Array.from(table.data.lines, (line, rule) => [line, table.read(rule)]);
  };
  const near = [
    soundLines.travatar[0],
    'S ( x0:NP VP ( V ( "見る" ) "x" ) ) ||| x0 "sees" ||| p=1 ||| 1 2 3 ||| 1-0',
    'S ( x0:NP ( "a" ) ) ||| "b" ||| p=1',
    'S ( x0:NP ) ||| x0 ||| p=1',
  ];
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.constantFrom(...near), mutated(near))), (texts) => {
      const lines = texts.map((text) => Buffer.from(`${text}\n`));
      const whole = Buffer.concat(lines);
      let end = 0;
      const together = lines.map(({ length }) => [whole, (end += length) - length]);
      expect(rulesOf(together)).toEqual(rulesOf(lines.map((line) => [line, 0])));
    }),
  );
});
