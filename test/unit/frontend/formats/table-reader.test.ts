import { expect, it } from 'vitest';
import { BatchReader } from '../../../../server/src/frontend/lint/table/batch-reader';

it('warns of a comment among cdec rules, also at the start of a block', () => {
  const reader = new BatchReader({ path: 'table', format: 'cdec' });
  reader.read(Buffer.from('[X] ||| a ||| b ||| f=1\n'), 0);
  expect(reader.read(Buffer.from('# note\n'), 1).diagnostics).toMatchObject([{ code: 'breaks-decoder' }]);
});
