import { describe, expect, it } from 'vitest';
import { fixesOf } from '../../../support/explaining';
import { dedent } from '../../../support/fixture';
import { diagnosticsOf, projectOf, translationsOf } from '../../../support/memory';

/** The explanation of a last test, once it is seen that all tests pass after its first fix. */
async function fixedAll(grammar, test) {
  const found = await fixesOf(dedent(grammar), test);
  const project = await projectOf(found.fixed);
  expect(diagnosticsOf(project).map(({ message }) => message)).toEqual([]);
  for (const { written, expected } of project.root.tests)
    expect(await translationsOf(found.fixed, written.text, 1)).toEqual([expected.text]);
  return found;
}

describe('two tests that pull a count opposite ways', () => {
  const german = `
    NP(x1:DT x2:NN) -> x1 x2
    DT(the) -> der
    DT(the) -> die
    NN(man) -> Mann  # a comment
    NN(cat) -> Katze
    test the man => der Mann`;

  it('get a param, and no count', async () => {
    const { text, titles, fixed } = await fixedAll(german, 'the cat => die Katze');
    expect(text).toMatch(/^Two tests pull a count opposite ways/);
    expect(text).toContain("the test on line 6, 'the man', would then get 'die Mann'");
    expect(text).toContain('  - NN{die}(cat) -> Katze on line 5');
    expect(titles).toEqual(["Declare the param 'class', and add braces to 5 rules"]);
    expect(fixed).toBe(
      dedent(`
        param class: der die
        NP(x1:DT{$class} x2:NN{$class}) -> x1 x2
        DT{der}(the) -> der
        DT{die}(the) -> die
        NN{der}(man) -> Mann  # a comment
        NN{die}(cat) -> Katze
        test the man => der Mann
        test the cat => die Katze`),
    );
  });

  it('do so in ordinary text, past an adjective, and with a third article', async () => {
    const { fixed } = await fixedAll(
      `
      text en -> de
      S(x1:NP sleeps .) -> x1 schläft .
      NP(x1:DT x2:N) -> x1 x2
      N(x1:JJ x2:NN) -> x1 x2
      DT(the) -> der {count=2}
      DT(the) -> die
      DT(the) -> das
      JJ(old) -> alte
      JJ(small) -> kleine
      NN(man) -> Mann
      NN(child) -> Kind
      test The old man sleeps. => Der alte Mann schläft.`,
      'The small child sleeps. => Das kleine Kind schläft.',
    );
    expect(fixed).toContain('param class: der die das');
    expect(fixed).toContain('N{$class}(x1:JJ x2:NN{$class})');
  });

  it('let the rule above decide where no word does', async () => {
    const { fixed } = await fixedAll(
      `
      S(x1:PRP sleeps) -> x1 schläft
      S(see x1:PRP) -> sieh x1
      PRP(it) -> er
      PRP(it) -> ihn
      test it sleeps => er schläft`,
      'see it => sieh ihn',
    );
    expect(fixed).toContain('S(see x1:PRP{ihn})');
  });

  it('extend the param that the other rules have', async () => {
    const { fixed } = await fixedAll(
      `
      param gen: m f
      NP(x1:DT{$gen} x2:NN{$gen}) -> x1 x2
      DT{m}(the) -> der
      DT{f}(the) -> die
      DT(the) -> das
      NN{m}(man) -> Mann
      NN(child) -> Kind
      test the man => der Mann`,
      'the child => das Kind',
    );
    expect(fixed).toMatch(/^param gen: m f das\n.*DT\{das\}\(the\).*NN\{das\}\(child\)/s);
  });

  it('are told what the count breaks, if nothing else tells their inputs apart', async () => {
    const { text, titles } = await fixesOf(
      'N(bank) -> Ufer\nN(bank) -> Bank\ntest bank => Ufer',
      'bank => Bank',
    );
    expect(text).toContain('Both have the same input');
    expect(titles).toEqual(['Set count=2 on line 2, which breaks the test on line 3']);
  });

  it('are not made up where a count satisfies both', async () => {
    const grammar = `${dedent(german)}\nNP(DT(the) NN(man)) -> der Mann {prob=0.4}`;
    const { text, titles } = await fixedAll(grammar, 'the cat => die Katze');
    expect([text.includes('Two tests'), titles]).toEqual([false, ['Set count=2 on line 3']]);
  });
});

describe('a form that nothing decides', () => {
  const spanish = (phrase, noun) => `
    param gen: m f
    param num: sg pl
    paradigm s: ""{sg} s{pl}
    paradigm article: el{m sg} la{f sg} los{m pl} las{f pl}
    ${phrase} -> x1 x2
    DT(the) -> ""{article}
    NN{m}(dog{s}) -> perro{s}
    ${noun}(house{s}) -> casa{s}`;

  it('gets the value that a word lacks', async () => {
    const grammar = spanish('NP(x1:DT{$num $gen} x2:NN{$num $gen})', 'NN');
    const { text, titles } = await fixedAll(grammar, 'the houses => las casas');
    expect(text).toMatch(/^Nothing decides the gen of 'the' here/);
    expect(titles).toEqual(['Write NN{f}(house{s}) -> casa{s}']);
  });

  it('gets the variable that a rule lacks', async () => {
    const { fixed } = await fixedAll(spanish('NP(x1:DT{$num} x2:NN{$num})', 'NN{f}'), 'the house => la casa');
    expect(fixed).toContain('NP(x1:DT{$num $gen} x2:NN{$num $gen})');
  });
});

describe('a two-way test that fails only in reverse', () => {
  const grammar = 'S(x1:N x2:V) -> x2 x1\nN(he) -> él {count=2}\nN(it) -> él\nV(runs) -> corre';

  it('is explained in that direction, and gets a count', async () => {
    const { text, titles, fixed } = await fixesOf(grammar, 'it runs <=> corre él');
    expect(text).toMatch(/^This fails only in reverse.*'corre él', which should give 'it runs'.*≠ line 2/s);
    expect(titles).toEqual(['Set count=3 on line 3']);
    expect((await fixesOf(fixed, 'it runs <=> corre él')).explanation.verdict).toBe('ok');
  });

  it('names the test that wants the opposite', async () => {
    const { text, titles } = await fixesOf(`${grammar}\ntest he runs <=> corre él`, 'it runs <=> corre él');
    expect(text).toMatch(/line 5, 'corre él' in reverse, would then get 'it runs'.*Write => in one/s);
    expect(titles).toEqual(['Set count=3 on line 3, which breaks the test on line 5']);
  });
});
