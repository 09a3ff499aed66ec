import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { writeFiles } from '../../../scripts/support/folders.mjs';
import { eventually } from './eventually.mjs';
import { screenshotPath, theme } from './screenshots.mjs';
import { openWorkbench } from './workbench.mjs';

const numbered = (letter) => Array.from({ length: 30 }, (_, at) => `${letter}${at}`);
const [source, target] = [numbered('word'), numbered('mot')];
const long = [
  `test ${source.join(' ')} => ${target.join(' ')}`,
  `test ${source.join(' ')} => ${target.with(14, 'other').join(' ')}`,
  `test ${source.join(' ')}`,
  'S ::= x1:W x2:S -> x1 x2',
  'S ::= x1:W -> x1',
  ...source.map((word, at) => `W ::= ${word} -> ${target[at]}`),
].join('\n');

// Cubic in 1,000 words with 30 labels: far longer than any test waits.
const labels = numbered('L');
const slow = labels
  .flatMap((a) => [`${a} ::= a -> b`, ...labels.map((b) => `${a} ::= x1:${a} x2:${b} -> x1 x2`)])
  .join('\n');

const thirtyWords =
  'the student who bought the book that the child who read the letter wrote did not meet the doctor who ate the cake that the teacher who bought sushi made.';

const files = {
  'readme.xrs': /```\w*\n(text [^`]*)```/.exec(readFileSync('README.md', 'utf8'))[1],
  'long.xrs': long,
  'thirty.xrs': `import "english-japanese.xrs"\ntest ${thirtyWords}\n`,
  'slow.xrs': slow,
  'drawable.txt': 'a '.repeat(250),
  'lines.txt': `a\n\n(L0\n  (L1 a)\n  (L2 a))\n${'a '.repeat(1000)}\na a a\n`,
};

test(`previews stay in sight (${theme})`, async (t) => {
  const settings = { 'editor.minimap.enabled': true };
  const editor = await openWorkbench({ copyOf: 'examples', files, theme, settings });
  t.after(editor.close);
  const { page } = editor;
  const toast = (text) => page.locator('.notification-toast', { hasText: text });

  await t.test('in the examples, beside the walkthrough', async () => {
    await editor.runCommand('Welcome: Open Walkthrough');
    await editor.pick('Get Started with xRs');
    await page.locator('.step-title', { hasText: 'Open a grammar' }).waitFor();
    await editor.runCommand('View: New Editor Group to the Right');
    for (const name of ['readme.xrs', ...readdirSync('examples')]) {
      const text = files[name] ?? readFileSync(`examples/${name}`, 'utf8');
      const lines = text.split('\n').flatMap((line, at) => (line.startsWith('test ') ? at + 1 : []));
      await editor.openFile(name);
      // With six tests on each side of the cursor's line in sight, these stops show them all.
      for (let stop = -Infinity; lines.at(-1) > stop + 5;) {
        stop = lines.find((line) => line > stop + 5);
        await editor.goTo(stop);
        await editor.waitForInlineText(/^[✓⇒]/);
        await editor.assertNothingClipped();
        if (stop === lines[0]) await editor.screenshot(screenshotPath(`previews-${name}-${theme}`));
      }
    }
  });

  await t.test('on tests that are longer than the window', async () => {
    await editor.runCommand('View: Close Editors in Other Groups');
    await editor.openFile('long.xrs');
    await editor.waitForInlineText(`⇒ ${target.join(' ')}`);
    const [passed, failed] = await editor.assertNothingClipped();
    assert.match(passed, /^✓ p = \S+$/);
    assert.equal(failed, '✗ … mot13 [mot14] mot15 …');
    await editor.hoverInlineText('✗', { expected: target.join(' ') });
    await editor.screenshot(screenshotPath(`previews-long-${theme}`));
  });

  await t.test('in a 30-word derivation under Fit', async () => {
    const view = page.frameLocator('iframe.webview[src*="xrs-workbench"]').frameLocator('#active-frame');
    await editor.openFile('thirty.xrs');
    await editor.runCommand('xRs: Show Derivation');
    const lastRow = view.locator('.score tfoot');
    await lastRow.waitFor();
    assert.ok(await lastRow.evaluate((row) => row.getBoundingClientRect().bottom <= globalThis.innerHeight));
    await view.getByText('Fit').click();
    await eventually(async () => {
      const heights = await view
        .locator('.canvas .word')
        .evaluateAll((words) => words.map((word) => word.getScreenCTM().a * word.getAttribute('font-size')));
      assert.ok(heights.length > 50);
      assert.ok(Math.min(...heights) >= 9, `Letters are ${Math.min(...heights)} pixels high.`);
      const hidden = await view
        .locator('.canvas')
        .evaluate((box) => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight]);
      assert.deepEqual(hidden, [0, 0]);
    });
    await editor.screenshot(screenshotPath(`derivation-fit-${theme}`));
    await page.locator('.tab', { hasText: 'Derivation' }).click({ button: 'middle' });
  });

  await t.test('on each line of a selection, which shows progress and can be cancelled', async () => {
    await editor.openFile('lines.txt');
    await editor.press('Control+a');
    await editor.runCommand('Translate Selection');
    await editor.pick('slow.xrs');
    await toast('Translating: 2 of 4').waitFor();
    await editor.press('Control+Home');
    await editor.waitForInlineText('⇒ b b');
    await editor.screenshot(screenshotPath(`selection-progress-${theme}`));
    await toast('Translating').getByRole('button', { name: 'Cancel' }).click();
    const shown = await editor.assertNothingClipped();
    assert.deepEqual(
      shown.map((text) => text.split(' · ')[0]),
      ['⇒ b', '⇒ b b'],
    );
  });

  await t.test('and Explain asks which line is meant, and can be cancelled', async () => {
    await editor.press('Control+a');
    await editor.runCommand('xRs: Explain Translation');
    await editor.pick('a a a a a');
    await page.getByText('The translation that you expect').waitFor();
    await editor.press('Enter');
    await toast('Explaining').getByRole('button', { name: 'Cancel' }).click();
    const view = page.frameLocator('iframe.webview[src*="xrs-workbench"]').frameLocator('#active-frame');
    await view.getByText('Cancelled.').waitFor();
    await page.locator('.tab', { hasText: 'Explanation' }).click({ button: 'middle' });

    await editor.openFile('drawable.txt');
    await editor.runCommand('xRs: Show Derivation');
    await view.getByRole('button', { name: 'Cancel' }).click();
    await view.getByText('Cancelled.').waitFor();
  });
});

test(`a verdict is in sight without word wrap and inlay hints (${theme})`, async (t) => {
  const settings = { '[xrs]': { 'editor.wordWrap': 'off', 'editor.inlayHints.enabled': 'off' } };
  const editor = await openWorkbench({
    files: { 'long.xrs': `test word1 => mot2\n${long}` },
    theme,
    settings,
  });
  t.after(editor.close);
  await editor.openFile('long.xrs');
  await editor.waitForInlineText('⇒ mot0');
  const marks = (await editor.inlineTexts()).filter((text) => text.length === 1);
  assert.deepEqual(marks, ['✗', '✓', '✗']);
  await editor.hoverInlineText('✗ mot1', { expected: 'Expected: mot2' });
  await editor.screenshot(screenshotPath(`previews-unwrapped-${theme}`));
});

test(`a preview that changes under the resting mouse stays changed (${theme})`, async (t) => {
  const editor = await openWorkbench({
    files: { 'main.xrs': 'import "words.xrs"\ntest a\n', 'words.xrs': 'X ::= a -> before\n' },
    theme,
  });
  t.after(editor.close);
  await editor.openFile('main.xrs');
  await editor.hoverInlineText('before');
  writeFiles(editor.folder, { 'words.xrs': 'X ::= a -> afterwards\n' });
  await editor.waitForInlineText('afterwards');
  // This moves the mouse away first, at which VS Code puts the old preview back.
  await editor.hoverInlineText('afterwards', { expected: 'afterwards' });
});
