import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { eventually } from './eventually.mjs';
import { screenshotPath, theme } from './screenshots.mjs';
import { openWorkbench } from './workbench.mjs';

const files = {
  'gap.xrs': `${readFileSync('examples/passive.xrs', 'utf8')}test The army was killed by the police.\n  => Jundui bei jingfang jibi。\n`,
  'order.xrs': `${readFileSync('test/conformance/cases/reading.xrs', 'utf8')}X ::= books -> <script> "](command:x)" $x_1$\ntest I enjoy reading books\n  => wo xihuan <script> "](command:x)" $x_1$ yuedu\n`,
};

test(`a failed test is explained and fixed (${theme})`, async (t) => {
  const editor = await openWorkbench({ files, theme, viewport: { width: 1400, height: 560 } });
  t.after(editor.close);
  const panel = editor.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  const panelSays = (pattern) =>
    eventually(async () => assert.match(await panel.locator('body').innerText(), pattern));
  await editor.openFile('gap.xrs');
  await editor.runCommand('View: Toggle Primary Side Bar Visibility');
  await editor.hoverInlineText('✗', { expected: "r2 wants 'gunman' here; the sentence has 'army'" });
  await editor.screenshot(screenshotPath(`explanation-hover-${theme}`));

  await editor.goTo(13);
  await editor.runCommand('xRs: Explain Translation');
  await panelSays(/No rule covers 'the army' as NP-C/);
  await editor.assertNothingClipped();
  await editor.page.mouse.move(400, 480, { steps: 5 });
  await editor.screenshot(screenshotPath(`explanation-${theme}`));
  await panel.getByText('Add the rule NP-C ::= the army -> jundui').click();
  await panelSays(/it is complete/);

  await editor.openFile('order.xrs');
  await editor.goTo(11);
  await editor.runCommand('xRs: Explain Translation');
  await panelSays(/outscored.*wo xihuan <script> \]\(command:x\) \$x_1\$ yuedu/s);
  await editor.screenshot(screenshotPath(`outscored-${theme}`));
  await editor.press('Control+.');
  await editor.page.locator('.action-widget', { hasText: 'Set count=4 on line 3' }).waitFor();
  await editor.press('Enter');
  await panelSays(/it is complete/);
});
