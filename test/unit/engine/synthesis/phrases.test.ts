import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { neverCancelled } from '../../../../server/src/base/errors';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { explain } from '../../../../server/src/engine/explain/explain';
import { parseLinks } from '../../../../server/src/training/extract/alignment';
import { cohesivePhrases } from '../../../../server/src/training/extract/cohesive-phrases';
import { readSelection } from '../../../../server/src/ide/selection';
import { Oracle } from '../../../../server/src/engine/synthesis/oracle';
import { headsOf } from '../../../../server/src/engine/synthesis/output-tree';
import { ScaledModel } from '../../../../server/src/engine/synthesis/scaled-model';
import { Synthesis } from '../../../../server/src/engine/synthesis/search';
import { startingParameters } from '../../../../server/src/training/tune/synthesis/parameters';
import { PhraseTable } from '../../../../server/src/training/tune/synthesis/phrase-table';
import { diagnosticsOf, projectOf, readText } from '../../../support/memory';
import { mutated } from '../../../support/mutations';
import { conllu, modelFile } from '../../../support/synthesis.mjs';

const pairOf = (source, target, links) => ({
  source: { words: source.split(' ') },
  target: readSelection(conllu(target), false),
  links: parseLinks(links),
});
const cheapFlights = () =>
  pairOf('ucuz uçuşları göster', 'show/VERB/0 the/DET/4 cheap/ADJ/4 flights/NOUN/1', '0-2 1-3 2-0');
const settings = { size: 3, filter: 0.1, chart: 12, expansions: 1000, goal: 1, syntax: true };

describe('lexical transfer', () => {
  const targetsOf = (siblings) =>
    cohesivePhrases(cheapFlights(), 3, siblings).map(({ phrase }) => phrase.words.join(' '));

  it('takes the consistent phrases with one root, and on request those of siblings', () => {
    expect(targetsOf(false).sort()).toEqual([
      'cheap',
      'cheap flights',
      'flights',
      'show',
      'the cheap flights',
    ]);
    expect(targetsOf(true).filter((text) => !targetsOf(false).includes(text))).toEqual(['the cheap']);
  });

  it('writes phrase pairs from which a grammar gets the options that training had', async () => {
    const table = new PhraseTable({ ...settings, siblings: true });
    for (const pair of [cheapFlights(), cheapFlights(), pairOf('göster', 'x1/VERB/0 (/PUNCT/1', '0-0')])
      table.add(pair);
    table.finish();
    const lines = [...table.lines(false)];
    expect(lines).toContain('X ::= ucuz -> the cheap  {count=2 head=2 DET@1=0 ADJ@2=0}');
    const weights = 'weights {logforward=1 logbackward=2 logprob=3 once=4 words=5 rules=6 unknown=7}';
    const project = await projectOf({
      'main.xrs': ['import "m"', weights, ...lines].join('\n'),
      m: modelFile(),
    });
    expect(diagnosticsOf(project)).toEqual([]);
    const input = { words: ['ucuz', 'uçuşları', 'göster', 'lütfen'] };
    const shown = ({ start, end, words, tags, heads, head, score }) => [
      start,
      end,
      words,
      tags,
      heads,
      head,
      score.toFixed(9),
    ];
    const fromGrammar = new Decoder(project.grammar).translator.optionsFor(input);
    expect(fromGrammar.map(shown)).toEqual(table.optionsFor(input, [1, 2, 3, 4, 5, 6, 7]).map(shown));
  });
});

describe('constrained decoding', () => {
  const { data, dense } = startingParameters(settings);

  function oracleFor(pair, others, siblings) {
    const table = new PhraseTable({ ...settings, size: 2, siblings });
    for (const one of [pair, ...others]) table.add(one);
    const model = new ScaledModel(pair.source, table.optionsFor(pair.source, dense, pair), {
      data,
      learnedWeight: 1,
      modelWeight: 0,
    });
    const oracle = new Oracle(pair.target.dependencies.heads, (option) => option.place);
    return new Synthesis(model, data, oracle).run(neverCancelled).at(0)?.hypothesis;
  }

  it("builds just the reference's tree", () => {
    const found = oracleFor(cheapFlights(), [cheapFlights()], true);
    expect([found.words().join(' '), headsOf(found)]).toEqual(['show the cheap flights', [-1, 3, 3, 0]]);
  });

  it('finds none if a word is in no option, or only the pair itself gave the options', () => {
    expect(oracleFor(cheapFlights(), [cheapFlights()], false)).toBeUndefined();
    expect(oracleFor(cheapFlights(), [], true)).toBeUndefined();
  });
});

describe('a grammar for synthesis', () => {
  const grammarWith = (rules) => projectOf({ 'main.xrs': `import "m"\n${rules}`, m: modelFile() });

  it.each([
    ['X ::= a x1:X -> x1', 'only phrase pairs'],
    ['NP ::= a -> p', 'only phrase pairs'],
    ['X ::= a a a a -> p', 'at most 3 words'],
    ['X ::= a ->', 'needs a word'],
    ['X ::= a -> p q {head=3}', 'names no word'],
    ['X ::= a -> p q {A@1=2 B@2=1}', 'cycle'],
    ['X ::= a -> p q {head=1 A@1=2 B@2=0}', 'must depend on 0'],
    ['X ::= a -> p q r {A@1=3 B@2=0 C@3=2}', 'cross'],
  ])('is told that %s is no option', async (rule, message) => {
    expect(diagnosticsOf(await grammarWith(rule))).toMatchObject([
      { code: 'not-an-option', message: expect.stringContaining(message), range: { start: { line: 1 } } },
    ]);
  });

  it('has its translations explained', async () => {
    const decoder = new Decoder(
      (await grammarWith('X ::= a -> p {count=3}\nX ::= a -> q\nX ::= b -> r')).grammar,
    );
    const on = (text, expected) => explain(decoder, { words: text.split(' ') }, expected, neverCancelled);
    expect(on('a', 'p').verdict).toBe('ok');
    expect(on('a b', 'r q')).toMatchObject({
      verdict: 'outscored',
      error: 'model',
      margin: expect.closeTo(Math.log(3) / 2),
    });
    expect(on('a b', 'p s')).toMatchObject({ verdict: 'unreachable', unproducedWords: ['s'] });
    expect(on('a c', 's t p').gaps).toMatchObject([
      { start: 1, missing: { inferred: true, rule: { target: ['s', 't'] } } },
    ]);
  });
});

describe('a model file', () => {
  it('of format 1 opens whole', () => {
    const { weights, ...stated } = readText(modelFile('0 -0.25\n2097151 3\n', 0.9)).synthesis;
    expect(stated).toEqual({ ...settings, goal: 0.9 });
    expect([weights[0], weights[1], weights.at(-1)]).toEqual([-0.25, 0, 3]);
  });

  it.each([
    [modelFile().replace('synthesis 1', 'synthesis 2'), 0, 'this version of xrs reads 1'],
    [modelFile().replace('end\n', '5 0.1'), 7, 'cut off'],
    [modelFile('5 0,1\n'), 7, 'Expected a setting or a weight'],
    [modelFile('', 2), 5, 'goal must be a number from 0 to 1'],
    [modelFile().replace('size 3\n', ''), 0, 'does not state size'],
  ])('is refused with its line: %#', (text, line, message) => {
    const { synthesis, diagnostics } = readText(text);
    expect(synthesis).toBeUndefined();
    expect(diagnostics).toMatchObject([
      { range: { start: { line } }, message: expect.stringContaining(message) },
    ]);
  });

  it('with any damage gives a model or one message', () => {
    fc.assert(
      fc.property(mutated([modelFile('12 0.5\n')]), (text) => {
        const { synthesis, diagnostics } = readText(text, 'synthesis');
        expect(diagnostics).toHaveLength(synthesis ? 0 : 1);
      }),
    );
  });
});
