import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { eventually } from './eventually.mjs';
import { screenshotPath } from './screenshots.mjs';
import { openWorkbench } from './workbench.mjs';

const files = {
  'main.xrs': `import "tests.xrs"\n${readFileSync('examples/tour.xrs', 'utf8').split('\n# A test')[0]}`,
  'tests.xrs': [
    'test The dog chased the cat. => Inu wa neko o oikaketa.',
    'test The cat saw the dog. => Neko ga inu o mita.  # why',
  ].join('\n'),
};

test('the Testing view runs the tests of a closed file, with diffs and coverage', async (t) => {
  const editor = await openWorkbench({ files });
  t.after(editor.close);
  const { page } = editor;
  const row = (label) => page.locator(`.test-explorer .monaco-list-row[aria-label*="${label}"]`);

  await editor.openFile('main.xrs');
  await page.locator('.activitybar [aria-label^="Testing"]').first().click();
  await row('tests.xrs').click();
  await row('The cat saw the dog').waitFor();
  await editor.runCommand('Test: Run All Tests');
  await row('The dog chased the cat. (Passed)').waitFor();
  await row('The cat saw the dog. (Failed)').dblclick();
  await editor.runCommand('Test: Peek Output');
  const diff = page.locator('.monaco-diff-editor:visible').first();
  await eventually(async () => assert.match(await diff.innerText(), /Neko\sga\sinu[^]*Neko\swa\sinu/));
  await editor.screenshot(screenshotPath('testing-diff'));

  await editor.runCommand('View: Close All Editors');
  await editor.openFile('main.xrs');
  await editor.runCommand('Test: Run All Tests with Coverage');
  await editor.waitForStatusBar('7 used · 1 only matched · 2 never matched');
  await editor.runCommand('View: Toggle Panel Visibility');
  await editor.waitForInlineText('only matched');
  await editor.waitForInlineText('never matched');
  await editor.screenshot(screenshotPath('testing-coverage'));

  await editor.runCommand('View: Keep Editor');
  await editor.openFile('tests.xrs');
  await editor.goTo(2);
  await editor.runCommand('xRs: Accept This Translation');
  await editor.waitForInlineText(/^✓/);
  await editor.runCommand('Test: Run All Tests');
  await row('The cat saw the dog. (Passed)').waitFor();

  await editor.openFile('main.xrs');
  await editor.select('mita');
  await editor.type('mimashita');
  await editor.waitForStatusBar('1 translation changed');
  await page.locator('.part.statusbar').getByText('1 translation changed').click();
  await editor.pick('The cat saw the dog.');
  await editor.waitForInlineText('was: mita. · now: mimashita.');
  await editor.screenshot(screenshotPath('testing-changes'));
});
