import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SourceDocument } from '../../../../server/src/ide/document';
import { complete } from '../../../../server/src/ide/editing/completion';
import { folds } from '../../../../server/src/ide/editing/folding';
import { inlayProbabilities } from '../../../../server/src/ide/editing/inlays';
import { definitions, highlights, references } from '../../../../server/src/ide/editing/navigation';
import { outline } from '../../../../server/src/ide/editing/outline';
import { prepareRename, rename } from '../../../../server/src/ide/editing/rename';
import { semanticTokens } from '../../../../server/src/ide/editing/semantic-tokens';
import { workspaceSymbols } from '../../../../server/src/ide/editing/workspace-symbols';
import { scanMentions } from '../../../../server/src/frontend/xrs/mentions';
import { applyEdits, applyToText, editFixture, filesOf, marked } from '../../../support/editing';
import { openFixture } from '../../../support/fixture';
import { declarations } from '../../../support/spanish';

describe('completion', () => {
  const lexicon = '\nNN{m}(dog{s}) -> perro{s}\nV{1}(go) -> ir{verbs}\ncopy number as CD';
  async function completeIn(line) {
    const { document, position, workspace, sources } = editFixture(line + lexicon + declarations);
    const { files, grammar } = await workspace.projectFor(document.path);
    return { document, ...(await complete(document, position, files, sources.folders, grammar.morphology)) };
  }

  it.each([
    ['NP{$0', 'sg pl m f 1 2 3 $num $gen $person'],
    ['NP{num:sg $0 $person}(x1:NN) -> x1', 'm f $gen'],
    ['NP{$num 3}(x1:NN{$$0', '$num $num2 $gen $person'],
    ['NP{$num(x1:NN{$$0 x2:NN{$gen}) -> x1', '$num $gen $num2 $gen2 $person'],
    ['NP{gen:$0', 'm f'],
    ['NP{d$0\nparam a: du x\nparam b: du y', 'a:du b:du'],
    ['start NP{3 m $0}', 'sg pl'],
    ['paradigm p: a{sg 1 $0', 'm f'],
    ['copy number as CD{m 3 $0', 'sg pl'],
    ['V(a{$0', 's adjective verbs'],
    ['V(a) -> irse{$0}', 'verbs s adjective count prob align'],
    ['V(a) -> b{s 3 f $0', 'sg pl $num'],
    ['V(x1:A) -> x1{$0', 'count prob align'],
    ['V(a) -> i$0', 'ir{verbs} irse{verbs}'],
    ['V(a) -> i$0{verbs}', 'ir irse'],
    ['V ::= $0', 'x1: dog{s} go'],
    ['test do$0', 'dog dogs'],
    ['test a <=> v$0', 'voy vamos'],
    ['copy $0', 'number capitalized unknown'],
    ['copy number $0', 'as'],
    ['copy unknown as NN$0', 'NN'],
    ['paradigm p $0', 'from'],
    ['paradigm p: $0', ''],
    ['paradigm p from "$0', 'verbs.tsv'],
    ['import "verbs.tsv" $0', 'as'],
  ])('in %s offers %s', async (line, labels) => {
    expect((await completeIn(line)).suggestions.map(({ label }) => label).join(' ')).toBe(labels);
  });

  it('replaces the sign of a variable too', async () => {
    const { document, range, suggestions } = await completeIn('NP{3 $g$0}(a) -> b');
    expect(applyToText(document.text, [{ range, ...suggestions[0] }])).toMatch(/^NP\{3 \$gen\}\(a\)/);
  });
});

describe('navigation', () => {
  /** «This» marks what must be found from the cursor. */
  async function check(find, fixture) {
    const { sources, document, position, files } = editFixture(fixture.replace(/[«»]/g, ''));
    const found = await find(sources, document, position);
    const locations = (found.targets ?? found).map((one) => ({ path: document.path, ...one }));
    expect(marked(files, locations)).toEqual(filesOf(fixture));
  }

  it.each([
    'import "p.xrs"\nA{$nu$0m2}(a) -> b\n//- p.xrs\nparam «num»: sg',
    'param «arg1»: a\nA{$a$0rg12}(a) -> b',
    'param a: x\nparam b: «x»\nA{b:$0x}(a) -> b',
    'paradigm «s»: s{pl}\nA(s) -> b{$0s',
    'paradigm v from "v.tsv"\ncopy number as «CD»{pl}\nA(x1:C$0D{pl}) -> x1',
  ])('finds the definition in %s', (fixture) => check(definitions, fixture));

  it("finds a param's variables and qualified values", () =>
    check(references, 'param «n$0um»: sg\nA{«$num» $number}(x1:num{«$num2»} num{s «num»:sg}) -> x1'));

  it('highlights a $variable in its own rule', () =>
    check(highlights, 'A{«$n$0um»}(x1:B{«$num»} x2:B{$num2}) -> x1 x2\nB{$num}(a) -> b'));
});

describe('renaming', () => {
  async function renamed(fixture, name) {
    const { sources, document, position, files } = editFixture(fixture);
    return applyEdits(files, await rename(sources, document, position, name));
  }

  it.each([
    [
      'import "p.xrs"\nA{$«n$0um»}(x1:B{$«num»2} x2:B{«num»:sg}) -> x1 x2 num\n//- p.xrs\nparam «num»: sg num',
    ],
    ['param a: «x$0» y\nparam b: x\nparadigm p: x{a:«x» b:x}\nstart S{a:«x»}'],
    ['param a: «x» y\nA{«x$0»(x1:x{«x»}) -> x{p «x»} x1'],
    ['paradigm «s»: s{s}\ns(s{«s$0»}) -> s{«s» s}'],
    ['«A$0»{sg(x1:«A»{$num}) -> x1\ncopy number as «A»{pl}\nstart «A»{sg}'],
  ])('changes what is marked in %s', async (fixture) => {
    expect(await renamed(fixture.replace(/[«»]/g, ''), 'new')).toEqual(
      filesOf(fixture.replace(/«.*?»/g, 'new')),
    );
  });

  it("offers a $variable's param as the name", async () => {
    const { sources, document, position } = editFixture('param num: sg\nA{$n$0um2}(a) -> b');
    expect(await prepareRename(sources, document, position)).toMatchObject({ placeholder: 'num' });
  });

  it('names the params of a value that two come to share', async () => {
    expect(await renamed('param a: $0x y\nparam b: z\nA{x z}(a) -> b\nB{a:x b:z}(a) -> b', 'z')).toEqual({
      'main.xrs': 'param a: z y\nparam b: z\nA{a:z b:z}(a) -> b\nB{a:z b:z}(a) -> b',
    });
  });

  it.each([
    ['A{$0m}(a) -> b', 'f', "'f' is already a value of 'gen'"],
    ['A{$g$0en}(a) -> b', 'num', "'num' is already a param"],
    ['A{$g$0en}(a) -> b', 'num2', 'could then be'],
    ['A(a) -> b{$0s}', 'verbs', "'verbs' is already a paradigm"],
    ['A{$0m}(a) -> b', 'a b', 'cannot hold'],
    ['A{$0m}(a) -> b', 'a:b', 'cannot hold'],
    ['A{$0sg}(a) -> b', 'singular', 'matches a tag in verbs.tsv'],
    ['A{$0m}(a) -> b\nparam size: s m', 'x', 'a value of both'],
  ])('refuses in %s the name %s', async (line, name, message) => {
    await expect(renamed(line + declarations, name)).rejects.toThrow(message);
  });

  it('renames a value that a word list gets from its import, but none that it spells', async () => {
    const rest = '\nimport "w.tsv" as N{m}\n//- w.tsv\ndog\tperro\ncow\tvaca\tN\tf';
    expect((await renamed(`param gen: $0m f${rest}`, 'masc'))['main.xrs']).toContain('as N{masc}');
    await expect(renamed(`param gen: m $0f${rest}`, 'fem')).rejects.toThrow('w.tsv is a word list');
  });

  it.each(['locked.xrs', 'words.xrs.gz'])('refuses a value that %s holds', async (file) => {
    const fixture = `import "${file}"\nparam gen: $0m f\n//- ${file}\nN{m}(a) -> b`;
    await expect(renamed(fixture, 'masc')).rejects.toThrow('cannot be renamed everywhere');
  });
});

describe('structure', () => {
  const text =
    'param num: sg pl\nparadigm s: ""{sg}\n  s{pl}\ncopy number as CD{pl}\nN{$num}(a{s num:sg}) -> b{s}';

  it('gives each kind of name its token', () => {
    const document = new SourceDocument('g.xrs', text);
    expect(
      semanticTokens(document, 4, 4)
        .map(({ type }) => type)
        .join(' '),
    ).toBe('type parameter string function enum enumMember operator string function');
  });

  it('lists and folds declarations', async () => {
    const { document, sources } = editFixture(text);
    expect(outline(document).map(({ kind, name, detail }) => `${kind}|${name}|${detail}`)).toEqual([
      'param|num|sg pl',
      'paradigm|s|""{sg} s{pl}',
      'rule|copy number as CD{pl}|',
      'rule|N{$num}(a{s num:sg})|-> b{s}',
    ]);
    expect((await workspaceSymbols(sources, '')).map(({ name, kind }) => `${kind} ${name}`).join(', ')).toBe(
      'param num, value sg, value pl, paradigm s, label CD, label N',
    );
    expect(folds(document)).toContainEqual({ startLine: 1, endLine: 2 });
  });

  it('puts a probability after the last braces', async () => {
    const { project, document } = await openFixture(text);
    expect(inlayProbabilities(project, document, 0, 4).map(({ position }) => position)).toEqual(
      [3, 4].map((line) => ({ line, character: document.lines[line].length })),
    );
  });

  it('finds mentions in order in any half-typed statement', () => {
    const pieces = [
      'param ',
      'paradigm ',
      'copy ',
      'A',
      '{',
      '}',
      '(',
      ')',
      ' ',
      'x1:',
      '$n',
      'n:',
      '->',
      '"',
      '=',
      '#',
      '\n ',
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 16, size: 'max' }), (parts) => {
        const mentions = scanMentions(parts.join(''));
        return mentions.every(({ start }, at) => at === 0 || mentions[at - 1].end <= start);
      }),
    );
  });
});
