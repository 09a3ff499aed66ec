import { expect, it } from 'vitest';
import { drawSideways } from '../../../client/src/derivation/figure/draw-sideways';
import { figureOf } from '../../../client/src/derivation/figure/figure';
import { latexOf } from '../../../client/src/derivation/figure/latex';
import { svgOf } from '../../../client/src/derivation/figure/svg';
import { bracketed, pictureAt } from '../../support/derivation';
import { declarations } from '../../support/spanish';

const cats = `test $02 cats
NP{$num}(x1:CD{$num} x2:NN{$num}) -> x1 x2
NN{f}(cat{s}) -> ""{s sg} gata{s}
copy number as CD${declarations}`;

it('draws the input words, and no empty form', async () => {
  const { source, target } = figureOf(await pictureAt(cats), 0);
  expect([bracketed(source), bracketed(target)]).toEqual(['(NP (CD 2) (NN cats))', '2 gatas']);
});

it("shows each applied step's values in every drawing", async () => {
  const picture = await pictureAt(cats);
  const valuesIn = (figure) =>
    [...svgOf(figure).matchAll(/class="values"[^>]*>([^<]*)/g)].map(([, text]) => text);
  const figure = figureOf(picture, 0);
  expect(valuesIn(figure)).toEqual(['pl', 'pl', 'pl f']);
  expect(valuesIn(figureOf(picture, 0, 1))).toEqual(['pl']);
  expect(latexOf(figure)).toContain(String.raw`\itshape pl f}`);
  const style = { colour: String, measure: (text) => 7 * text.length };
  expect(JSON.stringify(drawSideways(figure, style).svg)).toContain('"pl f"');
});

it('links all the words of a form', async () => {
  const { source, target, connections } = figureOf(
    await pictureAt(`test $0se va ya\nV(irse{verbs} ya) -> now leaves {align="0-1 1-0"}${declarations}`),
    0,
  );
  expect(
    connections.map(({ first, last, output }) => [
      source[first].text,
      source[last].text,
      target[output].text,
    ]),
  ).toEqual([
    ['ya', 'ya', 'now'],
    ['se', 'va', 'leaves'],
  ]);
});
