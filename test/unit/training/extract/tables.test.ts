import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { alignPhrases } from '../../../../server/src/training/extract/phrase-alignment';
import { extractTableRows } from '../../../../server/src/training/extract/tables';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { diagnosticsOf, projectOf } from '../../../support/memory';
import { awkward, pairFrom, randomPair, randomTree } from './random-trees';

function rulesOf(pair, flatPhrases = false) {
  const rules = [];
  extractTableRows(pair, { flatPhrases }, (rule) => rules.push(rule));
  return rules;
}

const rowsOf = (...args) => rulesOf(...args).map(({ source, target }) => `${source} | ${target}`);

const figure1 = (possible) =>
  pairFrom(
    '(S (NP (NOUN basu)) wa (VP (PP (NP (NUM 12) (NOUN ji)) (P ni)) (V de)) masu ka)',
    "(SQ will (NP the (NN bus)) (VP (VB leave) (PP (IN at) (NP (CD 12) (NN o'clock)))))",
    '0-2 2-5 3-6 4-4 5-3',
    possible,
  );

describe('tree tables', () => {
  test.each(['', '0-1 1-1 7-0'])(
    "have Imamura's table 1 as flat phrases, with possible links %j",
    (possible) => {
      const flat = rowsOf(figure1(possible), true).filter((row) => !row.includes('x1:'));
      expect(flat.sort()).toEqual(
        [
          'NOUN -> basu | NN -> bus',
          'NP -> basu | NP -> the bus',
          'NUM -> 12 | CD -> 12',
          "NOUN -> ji | NN -> o'clock",
          "NP -> 12 ji | NP -> 12 o'clock",
          'P -> ni | IN -> at',
          "PP -> 12 ji ni | PP -> at 12 o'clock",
          'V -> de | VB -> leave',
          "VP -> 12 ji ni de | VP -> leave at 12 o'clock",
          "S -> basu wa 12 ji ni de masu ka | SQ -> will the bus leave at 12 o'clock",
        ].sort(),
      );
    },
  );

  test('have the hierarchical rules of figure 1', () => {
    expect(rowsOf(figure1())).toHaveLength(10);
    expect(rowsOf(figure1()).filter((row) => row.includes('x1:'))).toEqual([
      'S -> x1:NP wa x2:VP masu ka | SQ -> will x1:NP x2:VP',
      'NP -> x1:NOUN | NP -> the x1:NN',
      'VP -> x1:PP x2:V | VP -> x2:VB x1:PP',
      'PP -> x1:NP x2:P | PP -> x2:IN x1:NP',
      'NP -> x1:NUM x2:NOUN | NP -> x1:CD x2:NN',
    ]);
    expect(rulesOf(figure1('0-1'), true)[1].alignment).toBe('0-2 2-5 3-6 4-4 5-3');
  });

  test('let possible links settle which nodes correspond', () => {
    const pair = (possible) =>
      pairFrom('(S (PP (N inu) (P ga)) (V naku))', '(S (NN dogs) (VB bark))', '0-0 2-1', possible);
    expect(rowsOf(pair(''))).toContain('N -> inu | NN -> dogs');
    expect(rowsOf(pair('1-0'))).toContain('PP -> inu ga | NN -> dogs');
  });

  test('have no rule that takes two labels to themselves', () => {
    expect(rowsOf(pairFrom('(A (A a))', '(B the (B b))', '0-1'))).toEqual(['A -> a | B -> the b']);
  });

  test('are empty without a sure link, and refused without a tree', () => {
    expect(rowsOf(pairFrom('(S (A a))', '(S (B b))', '', '0-0'))).toEqual([]);
    expect(() => rowsOf(pairFrom('(S (A a))', 'b', '0-0'))).toThrow('The target has no tree.');
  });

  test('have a phrase for just the sets of links that two nodes share, with the most possible links', () => {
    const inside = ({ start, end }, at) => start <= at && at < end;
    fc.assert(
      fc.property(randomPair(randomTree('AB', 'ab')), ({ source, target, links, possible }) => {
        const best = (candidates) => {
          const most = new Map();
          for (const { source, target } of candidates) {
            const [left, right] = [source, target].map((node, side) =>
              links.filter((l) => inside(node, l[side])),
            );
            const key = left.join(' ') === right.join(' ') ? left.join(' ') : 'inconsistent';
            const held = possible.filter(([from, to]) => inside(source, from) && inside(target, to)).length;
            most.set(key, Math.max(most.get(key) ?? 0, held));
          }
          return most;
        };
        const all = best(
          source.tree.nodes.flatMap((s) => target.tree.nodes.map((t) => ({ source: s, target: t }))),
        );
        for (const key of ['', 'inconsistent']) all.delete(key);
        expect(best(alignPhrases(source.tree, target.tree, links, possible))).toEqual(all);
      }),
    );
  });

  test('derive their pair again, whatever its words and labels', async () => {
    const pairs = randomPair(randomTree(awkward, awkward, 2)).filter(({ links }) => links.length > 0);
    await fc.assert(
      fc.asyncProperty(pairs, async (pair) => {
        const rows = rulesOf(pair).map(
          ({ source, target, alignment }, at) =>
            `source s${at}: ${source}\ntarget t${at}: ${target}\nmap s${at} <=> t${at} {align="${alignment}"}`,
        );
        const project = await projectOf({ 'main.xrs': rows.join('\n') });
        expect(JSON.stringify(diagnosticsOf(project))).not.toMatch(/syntax|-variable|bad-alignment/);
        const { complete, translations } = new Decoder(project.grammar).translate(
          { words: pair.source.words },
          500,
        );
        expect(complete).toBe(true);
        expect(translations.map(({ text }) => text)).toContain(pair.target.words.join(' '));
      }),
    );
  });
});
