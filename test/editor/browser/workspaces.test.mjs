import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from './eventually.mjs';
import { screenshotPath, theme } from './screenshots.mjs';
import { openWorkbench } from './workbench.mjs';

const files = {
  'two.code-workspace': JSON.stringify({ folders: [{ path: 'my grammar' }, { path: '辞書 二' }] }),
  'my grammar/main.xrs':
    'import "../辞書 二/名詞.xrs"\nNP(DT(the) x1:NN) -> x1\n\ntest (NP (DT the) (NN dog)) => inu\n',
  '辞書 二/名詞.xrs': 'NN(dog) -> inu\n\ntest (NN dog)\n',
};

const settings = {
  'security.workspace.trust.enabled': true,
  'security.workspace.trust.startupPrompt': 'never',
  'workbench.editor.enablePreview': false,
};

test('in Restricted Mode, an unsaved edit in one root reaches a grammar in another', async (t) => {
  const editor = await openWorkbench({ files, settings, theme, workspace: 'two.code-workspace' });
  t.after(editor.close);
  await editor.waitForStatusBar('Restricted Mode');
  await editor.openFile('main.xrs');
  await editor.waitForInlineText('✓');

  await editor.openFile('名詞.xrs');
  await editor.goTo(1, 15);
  await editor.type('san');
  await editor.waitForInlineText('⇒ inusan');
  await editor.openFile('main.xrs');
  await editor.waitForInlineText('✗ inusan');

  await editor.page.locator('.activitybar [aria-label^="Testing"]').first().click();
  await eventually(async () =>
    assert.match(
      await editor.page.locator('.test-explorer').innerText(),
      /main\.xrs[^]*名詞\.xrs|名詞\.xrs[^]*main\.xrs/,
    ),
  );
  await editor.screenshot(screenshotPath(`restricted-mode-${theme}`));
});
