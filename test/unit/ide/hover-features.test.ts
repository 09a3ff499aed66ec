import { expect, it } from 'vitest';
import { describeTreeFeature } from '../../../server/src/engine/synthesis/phrase-attributes';
import { featureLines } from '../../../server/src/ide/hover/rule';
import { pathOf, projectOf } from '../../support/memory';

it.each([
  ['cdec', '[X] ||| a ||| b ||| EgivenF=2', ['EgivenF', 2], '0.01'],
  ['joshua', '[GOAL] ||| a ||| b ||| p(e|f)=1', ['p(e|f)', -Math.log(0.25)], '0.25'],
  ['tiburon', 'q\nq.A(a) -> b # 2', ['logprob', Math.log(2)], '2'],
])('gives the probability that a score of %s stands for', async (format, text, feature, probability) => {
  const project = await projectOf({ table: text });
  expect(project.file(pathOf('table')).format).toBe(format);
  const shown = featureLines(project, pathOf('table'), [feature]).replaceAll('\\', '');
  expect(/: ([\d.]+)/.exec(shown)[1]).toBe(probability);
});

it("puts the features of a phrase pair's tree into words", () => {
  expect(describeTreeFeature('head', 2)).toBe("target word 2 takes the option's dependents");
  expect(describeTreeFeature('DET@1', 2)).toBe('target word 1 is tagged DET; its head is word 2');
  expect(describeTreeFeature('NOUN@2', 0)).toMatch(/its head is outside the option$/);
  expect(describeTreeFeature('length', 1)).toBeUndefined();
});
