import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formats } from '../../../../server/src/frontend/formats/formats';
import { printRule } from '../../../../server/src/frontend/xrs/print';
import { tableLines } from '../../../../server/src/frontend/transform/convert';
import { awkwardRules } from '../../../support/awkward-rules';
import { diagnosticsOf, projectOf, readText } from '../../../support/memory';
import '../../../support/seed';
import { rulesOf } from '../formats/table-checks';
import { runs } from '../../../support/runs';

// The spellings expected here are the ones that each decoder's own reader loads.

async function convert(grammar, format) {
  const notes = [];
  const lines = [
    ...tableLines(await projectOf(grammar), formats[format].writer, false, (note) => notes.push(note)),
  ];
  return { lines, notes, said: notes.join('\n') };
}

describe('cdec', () => {
  it('gets COMMA for a comma in the labels of tree rules', async () => {
    const { lines, said } = await convert('S(x1:NP x2:",") -> x1 x2 {f=1}\n","(",") -> 、 {f=1}', 'cdec');
    expect(lines).toEqual(['(S [NP] [COMMA]) ||| [1] [2] ||| f=1', '(COMMA ,) ||| 、 ||| f=1']);
    expect(said).toMatch(/COMMA; input trees must/);
  });

  it('does not get two labels as one', async () => {
    const { lines, said } = await convert('"," ::= a -> b {f=1}\nCOMMA ::= c -> d {f=1}', 'cdec');
    expect([lines, said]).toEqual([
      ['[COMMA] ||| c ||| d ||| f=1'],
      expect.stringMatching(/left out: .* another label/),
    ]);
  });

  it('gets a column of features for a tree rule that has none', async () => {
    expect((await convert('ADJP(x1:JJ) -> x1', 'cdec')).lines).toEqual(['(ADJP [JJ]) ||| [1] |||  ||| ']);
  });

  it("gets no '=' or square bracket in a label", async () => {
    const { lines } = await convert('"S=SQ" ::= a x1:"S[dcl]" -> x1 {f=1}', 'cdec');
    expect(readText(lines[0]).format).toBe('cdec');
    expect(lines).toEqual(['[S-eq-SQ] ||| a [S-lsb-dcl-rsb-,1] ||| [S-lsb-dcl-rsb-,1] ||| f=1']);
  });
});

describe('Joshua', () => {
  it('gets a space for an empty target', async () => {
    const { lines } = await convert('X ::= the -> {f=1}\nX ::= a ->', 'joshua');
    expect(lines).toEqual(['[X] ||| the |||   ||| f=1', '[X] ||| a |||   ||| ']);
  });

  it('gets brackets and bars escaped as in its input, and they read back', async () => {
    const { lines, notes } = await convert('X ::= "[" a|b -> "]" {f=1}', 'joshua');
    expect([lines, notes]).toEqual([['[X] ||| -lsb- a-pipe-b ||| -rsb- ||| f=1'], []]);
    expect(rulesOf(lines[0], 'joshua')).toMatchObject([
      { source: [{ text: '[' }, { text: 'a|b' }], target: [']'] },
    ]);
  });
});

describe('NiuTrans', () => {
  it('is said to need a syntax table binarised', async () => {
    expect((await convert('NP(x1:NN a) -> x1', 'niutrans')).said).toMatch(/needs the table binarised/);
    expect((await convert('X ::= x1:X a -> x1', 'niutrans')).said).not.toMatch(/binarised/);
  });

  it.each(['X ::= "(" a -> b', 'X ::= a "#" -> b', 'X ::= a -> 1 2 3 4 5 6 7 8 9'])(
    'does not get %s, which it would skip',
    async (rule) => {
      expect(await convert(rule, 'niutrans')).toMatchObject({
        lines: [],
        said: expect.stringMatching(/left out: .*skips/),
      });
    },
  );
});

it('Tiburon gets a rule with several outputs before it stops guessing the kind of file', async () => {
  const words = Array.from({ length: 400 }, (_, at) => `N(w${at}) -> v${at}`);
  const { lines } = await convert([...words, 'S(x1:N) -> x1 da'].join('\n'), 'tiburon');
  expect([lines.length, lines[1]]).toEqual([402, 'q.S(x0:N) -> q.x0 da # 1']);
  expect(readText(lines.join('\n'), 'tiburon').diagnostics).toEqual([]);
  const late = ['q', ...lines.slice(2), lines[1]].join('\n');
  expect(readText(late, 'tiburon').diagnostics).toMatchObject([
    { code: 'breaks-decoder', range: { start: { line: 401 } } },
  ]);
});

describe('unary cycles', () => {
  it.each(['travatar', 'cdec'])('are broken for %s at their rarest rules', async (format) => {
    const grammar = 'A ::= a -> p\nA ::= x1:A -> x1 q\nB ::= x1:A -> x1 r\nA ::= x1:B -> x1 s {count=5}';
    const { lines, notes } = await convert(grammar, format);
    expect(rulesOf(lines.join('\n'), format).map(({ target }) => target.at(-1))).toEqual(['p', 's']);
    expect(notes.filter((note) => /left out: unary/.test(note))).toHaveLength(2);
  });

  it.each(['travatar', 'cdec'])('stay among tree rules for %s, where they consume a node', async (format) => {
    expect((await convert('A(x1:A) -> x1 q', format)).lines).toHaveLength(1);
  });

  it('stay for Joshua, which decodes with them', async () => {
    expect((await convert('A ::= x1:A -> x1 q', 'joshua')).lines).toHaveLength(1);
  });

  it('lose only rules that would close one', async () => {
    const arcs = fc.uniqueArray(fc.tuple(fc.nat(4), fc.nat(4)), { selector: String });
    const hasCycle = async (lines) =>
      diagnosticsOf(await projectOf(lines.join('\n'))).some(({ code }) => code === 'unary-cycle');
    await fc.assert(
      fc.asyncProperty(arcs, async (pairs) => {
        const all = pairs.map(([from, to]) => `L${from} ::= x1:L${to} -> x1`);
        const kept = rulesOf((await convert(all.join('\n'), 'cdec')).lines.join('\n'), 'cdec').map((rule) =>
          printRule(rule),
        );
        expect(await hasCycle(kept)).toBe(false);
        for (const line of all) if (!kept.includes(line)) expect(await hasCycle([...kept, line])).toBe(true);
      }),
      { numRuns: runs(60) },
    );
  });
});

describe.each(['travatar', 'cdec', 'joshua', 'niutrans', 'tiburon'])(
  'whatever is written for %s',
  (format) => {
    /** The rule's parts, without the differences that a note owns up to. */
    function partsOf({ root, source, target, features, alignment }, said) {
      const spelled = [
        [/commas in labels/, ',', 'COMMA'],
        [/brackets in labels/, '[', '-lsb-'],
        [/brackets in labels/, ']', '-rsb-'],
        [/'=' in labels/, '=', '-eq-'],
      ].filter(([note]) => note.test(said));
      const label = (text) => spelled.reduce((text, [, from, to]) => text.replaceAll(from, to), text);
      const word = (text) => (/-pipe- in words/.test(said) ? text.replaceAll('-lsb-', '[') : text);
      return {
        root: label(root),
        source: source
          .filter(({ kind }) => kind === 'word' || kind === 'variable' || !/inner nodes/.test(said))
          .map(({ kind, text }) => [kind, (kind === 'word' ? word : label)(text)]),
        target: target.map((item) => (typeof item === 'string' ? word(item) : item)),
        features: /dropped: features|added: a score/.test(said) ? [] : features,
        alignment: /dropped: alignments/.test(said) ? [] : alignment,
      };
    }

    it.each(['tree', 'string'])(
      'from a %s rule lints clean and reads back, but for what the notes say',
      async (shape) => {
        let written = 0;
        await fc.assert(
          fc.asyncProperty(awkwardRules(shape), async (rule) => {
            fc.pre(rulesOf(printRule(rule), 'xrs').length === 1);
            const { lines, said } = await convert({ 'main.xrs': `# a grammar\n${printRule(rule)}` }, format);
            const text = lines.join('\n');
            const read = rulesOf(text, format);
            expect(read).toHaveLength(/left out/.test(said) ? 0 : 1);
            if (read.length === 0) return;
            written++;
            const diagnostics = readText(text, format).diagnostics.filter(
              ({ message }) => !(/usenulltrans/.test(message) && /usenulltrans/.test(said)),
            );
            expect(diagnostics).toEqual([]);
            expect(partsOf(read[0], said)).toEqual(partsOf(rule, said));
          }),
        );
        expect(written).toBeGreaterThan(150);
      },
    );
  },
);
