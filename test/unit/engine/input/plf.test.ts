import fc from 'fast-check';
import { expect, it } from 'vitest';
import { splitInputs } from '../../../../server/src/engine/input/input-splitter';
import { readPlf } from '../../../../server/src/engine/input/plf';
import { readSelection } from '../../../../server/src/ide/selection';
import { diagnosticsOf, projectOf, translate } from '../../../support/memory';
import { mutated } from '../../../support/mutations';
import { lattices, pathsOf } from '../../../support/random-lattice';
import { runs } from '../../../support/runs';

const teapot = "((('tea',-0.25,1),('teapot',-1.5,2),),(('pot',-0.5,1),),)";

function printPlf({ end, arcs }) {
  const print = ({ from, to, word, features }) => `('${word}',${features[0][1]},${to - from}),`;
  const position = (_, at) => `(${arcs.flatMap((arc) => (arc.from === at ? print(arc) : [])).join('')}),`;
  return `(${Array.from({ length: end }, position).join('')})`;
}

it.each([
  ["('a',0.5,1)", 'a', { LatticeCost_0: 0.5 }],
  ["( 'a' , 1 )", 'a', {}],
  ["('a', -1e-07, 2, 1,)", 'a', { LatticeCost_0: -1e-7, LatticeCost_1: 2 }],
  ["('a',{'x':0.1, 'y' : 1,},1)", 'a', { x: 0.1, y: 1 }],
  ["('it\\'s',1)", "it's", {}],
  ['("it\'s",1)', "it's", {}],
  ["('it's',1)", "it's", {}],
  ["(''',1)", "'", {}],
  ["('),',1)", '),', {}],
  ["('\\\\',1)", '\\', {}],
  ["('e\u0301',1)", 'é', {}],
])('reads the arc %s', (text, word, features) => {
  expect(readPlf(`((${text}))`).lattice.arcs).toEqual([
    { from: 0, to: 1, word, features: Object.entries(features) },
  ]);
});

it.each([
  ["((('a',0,1),),$", 'the line ends'],
  ["((('a'$0,1),(('b',0,1),),)", "expected ','"],
  ["((('a',$x,1),),)", 'a finite number'],
  ["((('a',$1e999,1),),)", 'a finite number'],
  ["((('a',$0.5),),)", 'its length'],
  ["((('a',0,$2),),)", 'leads to position 2, but the lattice ends at 1'],
  ["((($'a b',0,1),),)", 'a space'],
  ["((($'',0,1),),)", 'empty'],
  ['((($a,0,1),),)', 'in quotes'],
  ["((('a',{'x'$1},1),),)", "':'"],
  ["((('a',0,1),),) $b", 'nothing after'],
  ["$((('a',0,1),),(),)", 'No path'],
])('says where and why %s is broken', (marked, cause) => {
  expect(readPlf(marked.replace('$', ''))).toMatchObject({
    message: expect.stringContaining(cause),
    span: { start: marked.indexOf('$') },
  });
});

it.each([
  ['2,000 positions', `(${"(('a',0,1),),".repeat(2001)})`],
  ['20,000 arcs', `((${"('a',0,1),".repeat(20_001)}),)`],
  ['*EPS*', `(${"(('a',0,1),('*EPS*',0,1),('*EPS*',1,1),),".repeat(60)})`],
])('refuses a lattice past a limit: %s', (cause, text) => {
  expect(readPlf(text).message).toContain(cause);
});

it('keeps every path and its cost, with and without empty arcs', () => {
  const show = (lattice) =>
    pathsOf(lattice)
      .map(({ words, cost }) => [words.filter((word) => word !== '*EPS*').join(' '), Math.round(100 * cost)])
      .flatMap(([words, cost]) => (words === '' ? [] : `${words} ${cost}`))
      .sort();
  fc.assert(
    fc.property(lattices(), fc.constantFrom('b', '*EPS*'), ({ end, arcs }, other) => {
      const lattice = { end, arcs: arcs.map((arc) => ({ ...arc, word: arc.word === 'a' ? other : 'a' })) };
      expect(show(readPlf(printPlf(lattice)).lattice)).toEqual(show(lattice));
    }),
    { numRuns: runs(300) },
  );
});

it('gives a sound lattice or an error within the line, whatever the damage', () => {
  const samples = [teapot, "((('a\\'',{'x':0.1, 'y':1,},1),('*EPS*', 1)), (('b', 2, 3, 1),),)"];
  fc.assert(
    fc.property(mutated(samples), (text) => {
      const { lattice, span } = readPlf(text);
      if (span) return 0 <= span.start && span.start <= span.end && span.end <= text.length;
      const isSound = ({ from, to, word, features }) =>
        from < to &&
        to <= lattice.end &&
        /^[^ \t]+$/.test(word) &&
        features.every(([, value]) => Number.isFinite(value));
      return lattice.arcs.every(isSound) && pathsOf(lattice).length > 0;
    }),
    { numRuns: runs(2000) },
  );
});

it('finds lattices among other inputs, and in a selection', () => {
  const kinds = (lines, options) =>
    splitInputs(lines, options).inputs.map(({ read }) =>
      read.kind === 'input' ? `${read.input.lattice ? 'lattice ' : ''}${read.input.words}` : read.kind,
    );
  const whole = 'lattice tea,pot';
  expect(kinds(['a', '(((b)))', 'c', `<seg id="1">${teapot}</seg>`]).at(-1)).toBe(whole);
  expect(kinds([teapot.slice(0, -1), ` ${teapot}`, '()', teapot, '(((a,0,1),),)'])).toEqual([
    'broken',
    whole,
    '',
    whole,
    'broken',
  ]);
  expect(kinds([teapot], { input: 'sentences' })).toEqual([teapot]);
  expect(readSelection(teapot, true).lattice.arcs).toHaveLength(3);
});

const rules = '[X] ||| tea pot ||| A ||| 0\n[X] ||| teapot ||| B ||| 0';
const bestUnder = async (files) => {
  expect(diagnosticsOf(await projectOf(files))).toEqual([]);
  const [{ text, score, features }] = (await translate(files, teapot)).translations;
  return { text, score, ...Object.fromEntries(features) };
};

it('names and weighs the costs as each decoder does', async () => {
  const own = 'X ::= tea pot -> A\nX ::= teapot -> B\nweights {logprob=0';
  expect(await bestUnder(`${own}}`)).toMatchObject({ text: 'A', lattice: -0.75, score: -0.75 });
  expect(await bestUnder(`${own} lattice=-1}`)).toMatchObject({ text: 'B', score: 1.5 });
  const joshua =
    'tm = thrax pt 5 g\nfeature-function = SourcePath\nSourcePath 2\nfeature-function = OOVPenalty\nOOVPenalty 1';
  expect(await bestUnder({ 'joshua.config': joshua, g: rules })).toMatchObject({
    SourcePath: -0.75,
    score: -1.5,
  });
  const cdec = 'formalism=scfg\ngrammar=g\nweights=w\nfeature_function=SourceWordPenalty';
  expect(
    await bestUnder({ 'cdec.ini': cdec, g: rules, w: 'LatticeCost_0 1\nSourceWordPenalty 2' }),
  ).toMatchObject({
    text: 'B',
    LatticeCost_0: -1.5,
    score: expect.closeTo(-1.5 - 2 * Math.LOG10E),
  });
});

it("gives the default weight of a lattice's cost to no rule's feature", async () => {
  expect((await translate('X ::= a -> b {lattice=5}', 'a')).translations[0].score).toBe(0);
});
