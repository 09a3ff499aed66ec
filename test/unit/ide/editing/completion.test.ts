import fc from 'fast-check';
import { expect, it } from 'vitest';
import { positionAt } from '../../../../server/src/base/range';
import { SourceDocument } from '../../../../server/src/ide/document';
import { complete } from '../../../../server/src/ide/editing/completion';
import { statementSnippets, withDefaults } from '../../../../server/src/ide/editing/snippets';
import { applyToText, editFixture } from '../../../support/editing';
import { projectOf, readText } from '../../../support/memory';

const imports = [
  '//- lexicon.xrs',
  'NN(dog) -> gou {lex=1}\nNN(door) -> men\nNP(DT(the) NN(dog)) -> gou\n"#"("#") -> "(hao)"',
  'source s1: VP -> iku\nsource s2: VP -> kuru\ntarget t1: SQ -> go\nmap s1 <=> t1',
  '//- tables/big.gz',
  'VB ( "dive" ) ||| "moguru" ||| egfp=1',
].join('\n');

async function completeIn(line) {
  const { document, position, workspace, sources } = editFixture(
    `import "lexicon.xrs"\nimport "tables/big.gz"\n${line}\n${imports}`,
  );
  const { files } = await workspace.projectFor(document.path);
  const completion = await complete(document, position, files, sources.folders);
  const accept = (label) => {
    const { newText } = completion.suggestions.find((one) => one.label === label);
    return applyToText(document.text, [{ range: completion.range, newText }]).split('\n')[2];
  };
  return { labels: completion?.suggestions.map(({ label }) => label) ?? [], accept };
}

it.each([
  ['S(x1:N$0', ['NN', 'NP']],
  ['S(x1:v$0) -> x1', ['VP', 'VB']],
  ['S(d$0', ['DT', 'dog', 'door', 'dive']],
  ['S(d$0(a)) -> b', ['DT']],
  ['S(x1:NP x$0', ['x2:']],
  ['X ::= do$0', ['dog', 'door']],
  ['S(x1:NP x2:VP x3:NN) -> x$0 x2', ['x1', 'x3']],
  ['S(x1:NP x2:VP\n  -> x1 x$0', ['x2']],
  ['S(a) -> m$0', ['men', 'moguru']],
  ['start N$0', ['NN', 'NP']],
  ['target t2: SQ -> x1:$0', ['SQ']],
  ['map $0', ['s2', 's1']],
  ['map s2 <=> $0', ['t1']],
  ['test do$0', ['dog', 'door']],
  ['test dog => g$0', ['gou', 'go']],
  ['test (NP (D$0', ['DT']],
  ['test (NP (DT t$0', ['the']],
  ['S(a) -> b {count=2 $0}', ['prob', 'align', 'lex', 'egfp']],
  ['map s1 <=> t1 {f$0', ['forward']],
  ['weights {l$0}', ['logprob', 'logforward', 'logbackward', 'lm', 'lex']],
  ['gl$0', ['glue']],
  ['ph$0', ['phrase']],
  ['import "$0"', ['lexicon.xrs', 'tables/']],
  ['S(a) -> b {count=$0}', []],
  ['S(a) -> b # d$0', []],
  ['# N$0', []],
  ['S(a) -> "b"$0', []],
])('completes %j', async (line, labels) => expect((await completeIn(line)).labels).toEqual(labels));

it('offers the unused variables before any word', async () => {
  expect((await completeIn('S(x1:NP x2:VP) -> x2 $0')).labels.slice(0, 2)).toEqual(['x1', 'gou']);
});

it.each([
  ['S(x1:$0) -> x1', '#', 'S(x1:"#") -> x1'],
  ['S(a) -> "($0"', '(hao)', 'S(a) -> "(hao)"'],
  ['test (NP ($0', '#', 'test (NP (#'],
  ['S(a) -> b {c$0}', 'count', 'S(a) -> b {count=}'],
  ['import "tables/b$0"', 'big.gz', 'import "tables/big.gz"'],
  ['import "le$0', 'lexicon.xrs', 'import "lexicon.xrs"'],
  ['import $0', 'lexicon.xrs', 'import "lexicon.xrs"'],
])('writes what is accepted in %j as it has to be', async (line, label, after) => {
  expect((await completeIn(line)).accept(label)).toBe(after);
});

it('has snippets that are sound as they stand', () => {
  for (const { body } of statementSnippets) expect(readText(withDefaults(body)).diagnostics).toEqual([]);
});

it('replaces only text at the cursor, whatever has been typed', async () => {
  const { files } = await projectOf('A(a x1:B) -> x1 b');
  const piece = fc.constantFrom(...'( ) { } " \\ # = , : A x1 -> test map import'.split(' '), ' ', ' ', '\n');
  const text = fc.array(piece).map((pieces) => pieces.join(''));
  await fc.assert(
    fc.asyncProperty(text, text, async (before, after) => {
      const at = positionAt(before, before.length);
      const found = await complete(new SourceDocument('/g.xrs', before + after), at, files, {
        list: async () => [],
      });
      if (!found) return;
      const { start, end } = found.range;
      expect([start.line, end.line]).toEqual([at.line, at.line]);
      expect(0 <= start.character && start.character <= at.character && at.character <= end.character).toBe(
        true,
      );
    }),
  );
});
