import assert from 'node:assert/strict';
import { test } from 'node:test';
import { temporaryFolder } from '../../../scripts/support/folders.mjs';
import { requirePassed, writeTotals } from './report.mjs';

function verdictOn(totals) {
  const folder = temporaryFolder('report');
  if (totals) writeTotals(folder, totals);
  return () => requirePassed(folder);
}

test('a run passes only if tests ran and none failed', () => {
  assert.doesNotThrow(verdictOn({ passes: 2, failures: 0 }));
  assert.throws(verdictOn({ passes: 2, failures: 1 }), /1 failing/);
  assert.throws(verdictOn({ passes: 0, failures: 0 }), /No editor test ran/);
  assert.throws(verdictOn(undefined), /before the suite finished/);
});
