import { expect, it } from 'vitest';
import { arcLevels, figureOf } from '../../../client/src/derivation/figure/figure';
import { latexOf } from '../../../client/src/derivation/figure/latex';
import { svgOf } from '../../../client/src/derivation/figure/svg';
import { bracketed, pictureFor } from '../../support/derivation';
import { projectOf } from '../../support/memory';
import { modelFile } from '../../support/synthesis.mjs';

it('a synthesis is drawn with its options over the source, and an arc to each output word', async () => {
  const rules = 'X ::= a b -> p q r  {V@1=0 <D>@2=3 N@3=1}\nX ::= a -> s\nweights {unknown=-100}';
  const project = await projectOf({ 'main.xrs': `import "m"\n${rules}`, m: modelFile('', 0.6) });
  const picture = pictureFor(project, 'c a b');
  const figure = figureOf(picture, 0);
  expect(bracketed(figure.source)).toBe('c (X a b)');
  expect(figure.dependents.map(({ tag, head }) => `${tag} ${head}`)).toEqual(['V -1', '<D> 2', 'N 0']);
  expect(arcLevels(figure.dependents)).toEqual([0, 1, 2]);
  expect(svgOf(figure).match(/class="arc"/g)).toHaveLength(3);
  expect(svgOf(figure)).not.toContain('<D>');
  expect(latexOf(figure).match(/\\draw\[<-/g)).toHaveLength(3);
  expect(figureOf(picture, 0, 0).dependents).toEqual([]);
});
