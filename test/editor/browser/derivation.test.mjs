import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { eventually } from './eventually.mjs';
import { screenshotPath } from './screenshots.mjs';
import { openWorkbench } from './workbench.mjs';

const files = {
  'passive.xrs': `r1: S(x1:NP-C x2:VP PUNC(.)) -> x1 x2 。
r2: NP-C(DT(the) NN(gunman)) -> 枪手
r3: VP(VBD(was) VP-C(x1:VBN PP(IN(by) x2:NP-C)))
    -> 被 x2 x1
r4: VBN(killed) -> 击毙  {count=3}
r5: NP-C(DT(the) NN(police)) -> 警方
r6: VBN(killed) -> 杀死
weights {words=0.5}

test the gunman was killed by the police .
    => 枪手 被 警方 击毙 。
`,
  'markup.xrs': '<i>: <b>(<script> "](command:x)") -> $x_1$ <img>\ntest <script> "](command:x)"\n',
  'sentences.txt': 'the police\nI saw the gunman today\n',
};

test('the derivation view', async (t) => {
  const editor = await openWorkbench({ files, viewport: { width: 1280, height: 780 } });
  t.after(editor.close);
  const view = editor.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  const shows = (selector, texts) =>
    eventually(async () => assert.deepEqual(await view.locator(selector).allTextContents(), texts));
  const focusView = async () => {
    await editor.runCommand('xRs: Show Derivation');
    await eventually(async () =>
      assert.ok(await view.locator('body').evaluate((body) => body.ownerDocument.hasFocus())),
    );
  };
  const exported = async (name) => {
    const address = editor.page.locator('.quick-input-box input');
    await eventually(async () => assert.ok((await address.inputValue()).endsWith(name)));
    await address.press('Enter');
    return eventually(() => readFileSync(join(editor.folder, name), 'utf8'));
  };

  await t.test('opens on a test, and marks the rule at the cursor', async () => {
    await editor.openFile('passive.xrs');
    await editor.runCommand('View: Toggle Primary Side Bar Visibility');
    await editor.runCommand('xRs: Show Derivation');
    await shows('h1', ['枪手 被 警方 击毙 。']);
    await editor.goTo(4);
    await shows('.at-cursor .word', ['was', 'by', '被']);
    await editor.waitForInlineText('✓');
    await editor.assertNothingClipped();
    // The tooltip of the button under the pointer closes only once it has been entered and left.
    await editor.page.mouse.move(640, 80, { steps: 5 });
    await editor.page.mouse.move(300, 600, { steps: 5 });
    await editor.page.getByText('More Actions...').waitFor({ state: 'hidden' });
    await editor.screenshot(screenshotPath('derivation'));
  });

  await t.test('goes to a rule on a click, and follows its edits', async () => {
    await view.locator('.word', { hasText: '警方' }).click();
    await editor.waitForStatusBar('Ln 6, Col 1');
    // The view is told of the click's focus late, so the editor has the keys only once one has moved its cursor.
    await eventually(async () => {
      await editor.press('End');
      assert.doesNotMatch(await editor.page.locator('#status\\.editor\\.selection').innerText(), /Col 1\b/);
    });
    await editor.type(' men');
    await shows('h1', ['枪手 被 警方 men 击毙 。']);
    await shows('.at-cursor .word', ['the', 'police', '警方', 'men']);
  });

  await t.test('steps, picks a translation and opens a rule by keyboard', async () => {
    await focusView();
    await editor.press('n', 'n', 'n');
    await shows('.count', ['Step 2 of 5']);
    await shows('.pending', ['VP']);
    await editor.press('Escape', 'ArrowDown', 'Tab', 'Tab', 'ArrowDown');
    await shows('h1', ['枪手 被 警方 men 杀死 。']);
    await shows('tbody tr:nth-child(2) > *', ['words', '6', '0.5', '3']);
    await editor.press('Shift+Tab', 'Shift+Tab', 'ArrowRight', 'ArrowRight', 'ArrowRight');
    await shows('.caption .tag', ['r6']);
    await editor.press('Enter');
    await editor.waitForStatusBar('Ln 7, Col 1');
  });

  await t.test('follows lines and translated selections in a text file', async () => {
    await editor.openFile('sentences.txt');
    await editor.runCommand('xRs: Choose Grammar');
    await editor.pick('passive.xrs');
    await shows('h1', ['警方 men']);
    await editor.select('the gunman');
    await shows('h1', ['枪手']);
    await editor.runCommand('Translate Selection');
    await editor.goTo(1);
    await shows('h1', ['警方 men']);
    await editor.goTo(2);
    await shows('h1', ['枪手']);
  });

  await t.test('keeps markup as text, in the view and in both exports', async () => {
    await editor.openFile('markup.xrs');
    await editor.goTo(2);
    await shows('.canvas text', ['<b>', '<i>', '<script>', '](command:x)', '$x_1$', '<img>']);
    await shows('h1', ['$x_1$ <img>']);
    assert.equal(await view.locator('main :is(script, img, a, b, i)').count(), 0);
    const policy = await view.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
    assert.match(policy, /^default-src 'none';/);

    await view.getByRole('button', { name: 'Export as SVG' }).click();
    const texts = await editor.page.evaluate(
      (svg) =>
        [...new globalThis.DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text')].map(
          (text) => text.textContent,
        ),
      await exported('derivation.svg'),
    );
    assert.deepEqual(texts, await view.locator('.canvas text').allTextContents());

    // The commands need no open view.
    await editor.page.locator('.tab', { hasText: 'Derivation' }).click({ button: 'middle' });
    await editor.runCommand('xRs: Export Derivation as LaTeX');
    assert.ok((await exported('derivation.tex')).includes(String.raw`{\$x\_1\$}`));
  });
});
