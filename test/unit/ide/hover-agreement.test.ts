import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { hover } from '../../../server/src/ide/hover/hover';
import { openFixture } from '../../support/fixture';
import { dataPath, describeWithData } from '../../support/shared-data';
import { declarations } from '../../support/spanish';

async function hoverAt(fixture, rest = declarations) {
  const { project, document, position } = await openFixture(fixture + rest);
  return hover(project, document, position, () => undefined).markdown.replace(/\\(.)|\*\*/g, '$1');
}

/** The first code block without its rule, with `|` between the cells. */
const tableIn = (text) =>
  /```text\n([^]*?)\n```/
    .exec(text)[1]
    .split('\n')
    .filter((line) => !line.startsWith('─'))
    .map((line) => line.trim().replace(/ +→/g, ' →').replace(/ {2,}/g, '|'));

it.each([
  ['N$0N{f}(house{s}) -> casa{s}', ['sg|pl', 'house → casa|houses → casas']],
  ['J$0J(red) -> roj{adjective}', ['gen|sg|pl', 'm|rojo|rojos', 'f|roja|rojas']],
  ['J$0J{f sg}(red) -> roj{adjective}', ['roja']],
  ['V$0(go) -> ir{verbs}', ['person|sg|pl', '1|voy|vamos', '3|va|–']],
  ['D$0(the) -> ""{s}', ['sg|pl', '∅|s']],
  [
    'N$0(a{s}) -> b{s $num2} c d{s $num2}',
    ['$num2|sg|pl', 'sg|a → b … d|as → b … d', 'pl|a → bs … ds|as → bs … ds'],
  ],
  [
    'V$0(""{be}) -> x\nparadigm be: am{1 sg} are{2 sg} is{3 sg} are{pl}',
    ['person|sg|pl', '1|am|are', '2|are|are', '3|is|are'],
  ],
  ['paradigm $0e: e{sg} es{pl}', ['sg|pl', '-e|-es']],
  ['J(red) -> roj{adj$0ective}', ['gen|sg|pl', 'm|rojo|rojos', 'f|roja|rojas']],
])('shows the forms of %s', async (line, table) => {
  expect(tableIn(await hoverAt(line))).toEqual(table);
});

it.each([
  ['NP{$n$0um}(x1:NN{$num f}) -> x1', 'It makes `NP` and `x1:NN` agree in `num`.'],
  ['NP{$n$0um2}(x1:NN{$num}) -> x1', 'It stands only on `NP`'],
  ['NP(x1:NN{gen:$0f}) -> x1', 'Only a phrase that can be `f` fills `x1:NN`.'],
  ['NP{$0pl}(a) -> b', 'The `NP` that this rule makes is `pl`.'],
  ['NP(a) -> b{s $0pl}', 'Only the `pl` forms of `b` are used'],
  ['NP{$0pl}(a', 'value of the param `num`, which is `sg` or `pl`'],
  ['# Of nouns.\nparam c$0ase: nom acc', /is `nom` or `acc`[^]*Of nouns/],
  ['V(a) -> ir{ver$0bs}', 'verbs.tsv, which has 4 forms of 2 lemmas'],
  ['co$0py number as CD{pl}\nCD(one) -> un', /any number[^]*P\(rule \| root CD\) = 0.5/],
  ['V$0{2}(go) -> ir{verbs}', 'never applies'],
  ['N$0{f}(x1:A{sg} a{s}) -> x1', 'N{f} ┬ x1:A{sg}\n     └ a{s}'],
])('explains %s', async (line, expected) => {
  expect(await hoverAt(line)).toMatch(expected);
});

it('counts the rules that can agree with a variable, or with the start', async () => {
  const rules =
    '\nN{m}(dog{s}) -> perro{s}\nN{f pl}(people) -> gentes\nN(x1:M{$gen}) -> x1\nN{$gen}(a x1:M{$gen}) -> x1\nM{m}(a) -> b';
  expect(await hoverAt(`P(x$01:N{f}) -> x1${rules}`)).toContain('4 rules for N, of which 2 can agree here.');
  expect(await hoverAt(`P(x1:N{$gen} x2:M{$gen}) -> x$01 x2${rules}`)).toContain('of which 3 can');
  expect(await hoverAt(`start $0N{sg}${rules}`)).toContain('of which 3 can');
  expect(await hoverAt(`P(x$01:N) -> x1${rules}`)).toContain('4 rules for N.');
});

describeWithData('a real verb', () => {
  it('is cut after a whole tense, and the rest is named', async () => {
    const table = readFileSync(dataPath('unimorph/spanish-verbs.tsv'), 'utf8').match(/^dictar\t.*/gm);
    const params = [
      'num: sg pl',
      'person: 1 2 3',
      'mood: ind sbjv cond imp',
      'tense: prs pst fut',
      'aspect: pfv ipfv',
    ];
    const rest = `\nparam ${params.join('\nparam ')}\nparadigm es from "v.tsv"\n//- v.tsv\n${table.join('\n')}`;
    const text = await hoverAt('V$0(dictate) -> dictar{es}', rest);
    const rows = tableIn(text);
    expect([rows[0], rows[1], rows.at(-1)]).toEqual([
      'mood|tense|aspect|person|sg|pl',
      'ind|prs|·|1|dicto|dictamos',
      '3|dictará|dictarán',
    ]);
    expect(text).toContain('more rows: sbjv prs, sbjv pst, sbjv fut, cond, imp');
  });
});
