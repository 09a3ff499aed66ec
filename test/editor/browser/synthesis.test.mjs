import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../../scripts/support/paths.mjs';
import { requests, trainingArguments } from '../../support/synthesis.mjs';
import { eventually } from './eventually.mjs';
import { screenshotPath, theme } from './screenshots.mjs';
import { openWorkbench } from './workbench.mjs';

test(`a synthesis grammar previews tests and CoNLL-U, and its trees are drawn (${theme})`, async (t) => {
  const files = { ...requests, 'input.conllu': requests['dev.tr'] };
  const editor = await openWorkbench({ files, theme, viewport: { width: 1280, height: 800 } });
  t.after(editor.close);
  const view = editor.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  const command = [join(root, 'dist/xrs.js'), ...trainingArguments, '-o', '.'];
  execFileSync(process.execPath, command, { cwd: editor.folder, stdio: 'ignore' });
  appendFileSync(join(editor.folder, 'grammar.xrs'), "\ntest Rome'dan uçuşları göster\n");

  await editor.openFile('grammar.xrs');
  await editor.runCommand('View: Toggle Primary Side Bar Visibility');
  await editor.waitForInlineText(/show me the flights from Rome.*without source syntax/);
  await editor.hoverInlineText('from Rome', { expected: 'no dependency tree' });
  await editor.screenshot(screenshotPath(`synthesis-hover-${theme}`));

  await editor.openFile('input.conllu');
  await editor.goTo(2);
  await editor.runCommand('xRs: Translate Selection');
  await editor.pick('grammar.xrs');
  await editor.waitForInlineText(/show me the fares from Oslo to Lima · score [^·]*$/);
  await editor.page.getByRole('button', { name: 'Wrap Lines' }).click();
  await editor.page.mouse.move(0, 400);
  await editor.runCommand('xRs: Show Derivation');
  await eventually(async () => assert.equal(await view.locator('.stage .arc:visible').count(), 8));
  assert.match(await view.locator('.learned').innerText(), /weighed most.*(WORD|POS|jump|dir)/s);
  await editor.assertNothingClipped();
  // The pointer is left on a button, whose tooltip closes only once it has been entered and left.
  await editor.page.mouse.move(640, 80, { steps: 5 });
  await editor.page.mouse.move(0, 500, { steps: 5 });
  await editor.page.waitForTimeout(1000);
  await editor.screenshot(screenshotPath(`synthesis-derivation-${theme}`));
});
