import { expect, it } from 'vitest';
import { draftHover } from '../../../server/src/ide/hover/draft';
import { editFixture } from '../../support/editing';

it('shows the rule without any figure, and says why', () => {
  const { document, position } = editFixture('# <b>\nr: A$0(B(b)) -> c {prob=0.5}');
  const { markdown } = draftHover(document, position);
  expect(markdown).toMatch(/^\*\*r\*\* · tree rule\n\n\\<b\\>\n\n.*being worked out again/);
  expect(markdown).not.toMatch(/\d/);
});
