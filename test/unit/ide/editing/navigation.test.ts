import { expect, it } from 'vitest';
import { definitions, highlights, references } from '../../../../server/src/ide/editing/navigation';
import { editFixture, filesOf, marked } from '../../../support/editing';

const finders = {
  definitions: async (...args) => (await definitions(...args)).targets,
  references,
  highlights: async (sources, document, position) =>
    (await highlights(sources, document, position)).map(({ range }) => ({ path: document.path, range })),
};

/** «This» marks what must be found from the cursor. */
async function check(finder, fixture) {
  const { sources, document, position, files } = editFixture(fixture.replace(/[«»]/g, ''));
  const found = await finders[finder](sources, document, position);
  expect(marked(files, found)).toEqual(filesOf(fixture));
}

it("goes to a label's rules and source rows, in imports of any format", () =>
  check(
    'definitions',
    `
    import "a.xrs"
    import "b.rules"
    import «"c.gz"»
    S(x1:N$0P NP(NP)) -> x1
    //- a.xrs
    r1: «NP»(a) -> NP
    source s: «NP» -> a
    target t: NP -> a
    //- b.rules
    «NP» ( x0:NP "a" ) ||| x0 ||| p=1
    //- c.gz
    NP ( "c" ) ||| "c" ||| p=1
    //- unrelated.xrs
    NP(b) -> b`,
  ));

it('goes to a row, a file and a partner', async () => {
  await check('definitions', 'source «s»: A -> a\nmap s$0 <=> t');
  await check('definitions', 'import "a$0.xrs"\n//- a.xrs\n«»A(a) -> a');
  await check('definitions', 'A(«x1»:B x2:B) -> x2 x1$0');
});

it('finds a label in importers, test trees, start and broken statements', () =>
  check(
    'references',
    `
    «N$0P»(NP) -> NP  # NP
    //- top.xrs
    import "main.xrs"
    start «NP»
    S(«"NP"»(a) x1:«NP» x2:NPS
    test (S («NP» NP)) => NP`,
  ));

it('finds the maps of a row and the importers of a file', async () => {
  await check('references', 'source «s$0»: s -> s\nmap «s» <=> t\nmap «s» <=> u');
  await check('references', 'import «"a.xrs$0"»\n//- sub/b.xrs\nimport «"../a.xrs"»\n//- a.xrs\nA(a) -> a');
});

it("highlights a variable's partner, in a rule and through a map", async () => {
  await check('highlights', 'A(x1:B «x2$0»:B) -> «x02» x1 "x2"\nA(x2:B) -> x2');
  await check(
    'highlights',
    `
    source s: A -> «x1$0»:B x2:B
    target t: A -> x2:C «x1»:C
    target u: A -> x1:C
    map s <=> t`,
  );
});

it("goes to a label's rows in a word list", () =>
  check(
    'definitions',
    `
    import "w.csv" as «NN»
    S(x1:N$0N) -> x1
    //- w.csv
    «house,casa»
    red,rojo,JJ`,
  ));
