import assert from 'node:assert/strict';
import { test } from 'node:test';
import { attemptMs, eventually } from './eventually.mjs';
import { screenshotPath, theme } from './screenshots.mjs';
import { openWorkbench } from './workbench.mjs';

// As a newcomer has it: 1280×800, with the side bar and the minimap.
test(`the walkthrough can be followed, and no preview is clipped (${theme})`, async (t) => {
  const editor = await openWorkbench({ theme, settings: { 'editor.minimap.enabled': true } });
  t.after(editor.close);
  const { page } = editor;
  const view = page.frameLocator('iframe.webview[src*="xrs-workbench"]').frameLocator('#active-frame');
  let steps = 0;

  async function press(step, button) {
    const link = page.locator('.getting-started-step.expanded .monaco-button', { hasText: button });
    await eventually(async () => {
      if (!(await link.isVisible()))
        await page.locator('.step-title', { hasText: step }).click({ timeout: attemptMs });
      await link.click({ timeout: attemptMs });
    });
  }
  async function look(name, ...expected) {
    await eventually(async () => {
      const shown = await editor.assertNothingClipped();
      for (const text of expected)
        assert.ok(shown.includes(text), `${text} is not among: ${shown.join(' | ')}`);
    });
    await page.mouse.move(200, 600);
    await editor.screenshot(screenshotPath(`walkthrough-${++steps}-${name}-${theme}`));
  }
  const closeTab = (name) => page.locator('.tab', { hasText: name }).click({ button: 'middle' });

  await editor.runCommand('Welcome: Open Walkthrough');
  await editor.pick('Get Started with xRs');

  await press('Open a grammar', 'Open the Tour Grammar');
  await editor.waitForStatusBar('Untitled-1');
  await look('grammar', '⇒ Inu wa neko o mita. · p = 0.025');

  await press('Translate a selection', 'Translate Selection');
  await look('translate', '⇒ Inu wa neko o oikaketa. · p = 0.075', '✓ p = 0.125');

  await press('See the derivation', 'Show Derivation');
  await view.locator('h1', { hasText: 'Neko wa inu ni mirareta.' }).waitFor();
  await look('derivation', '✓ p = 0.125');
  await closeTab('Derivation');

  await press('Ask why it went wrong', 'Explain Translation');
  await view.getByText("No rule has the word 'bird'").first().waitFor();
  await look('explain', '⇒ The bird neko o mita. · partial');
  await closeTab('Explanation');

  await press('Keep translations as tests', 'Accept This Translation');
  await look('accept', '✓ p = 0.025');
  await editor.goTo(12, 16);
  await editor.type('chan');
  await editor.waitForStatusBar('3 translations changed');
  await editor.press('Escape', 'Control+End');
  await look('changed', '✗ [Nekochan] wa … · was: Neko · now: Nekochan');

  await press('Generate examples', 'Generate Examples');
  await page.getByText('Add as Test').first().waitFor();
  await look('generate');
  await closeTab('Generated Examples');

  await press('Go further', 'Open an Example Grammar');
  await editor.pick('passive.xrs');
  await look('examples', '✓ p = 0.1875');
});
