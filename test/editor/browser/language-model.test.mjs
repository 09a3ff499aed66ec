import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from './eventually.mjs';
import { screenshotPath, theme } from './screenshots.mjs';
import { openWorkbench } from './workbench.mjs';

const files = {
  'tea.xrs': `lm "english.arpa"
weights {lm=1 words=0.5}

S ::= x1:NP 喝 x2:NP -> x1 drinks x2
NP ::= 浓 茶 -> powerful tea  {count=3}
NP ::= 浓 茶 -> strong tea
NP ::= 小明 -> <b>Ming</b>

test 小明 喝 浓 茶
`,
  'english.arpa': String.raw`\data\
ngram 1=7
ngram 2=3

\1-grams:
-99 <s> 0
-1 </s>
-3 <unk>
-1.5 drinks 0
-2 powerful 0
-2 strong 0
-2 tea 0

\2-grams:
-0.8 drinks strong
-0.3 strong tea
-0.2 tea </s>

\end\
`,
};

test(`a language model's costs show in the hover and the derivation view (${theme})`, async (t) => {
  const editor = await openWorkbench({ files, theme, viewport: { width: 1280, height: 720 } });
  t.after(editor.close);
  const view = editor.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  const showsCosts = (texts) =>
    eventually(async () =>
      assert.deepEqual(await view.locator('.costs [role=listitem]').allTextContents(), texts),
    );

  await editor.openFile('tea.xrs');
  await editor.runCommand('View: Toggle Primary Side Bar Visibility');
  const hover = await editor.hoverInlineText('drinks strong tea', { expected: 'Score by feature' });
  await editor.screenshot(screenshotPath(`language-model-hover-${theme}`));
  assert.match(hover, /<b>Ming<\/b> 6\.9 \(unknown\) · drinks 3\.5 · strong 1\.8 · tea 0\.7 · <\/s> 0\.5/);

  await editor.goTo(9);
  await editor.runCommand('xRs: Show Derivation');
  await showsCosts(['<b>Ming</b>6.9', 'drinks3.5', 'strong1.8', 'tea0.7', '</s>0.5']);
  await view.locator('.candidates label', { hasText: 'powerful' }).click();
  await showsCosts(['<b>Ming</b>6.9', 'drinks3.5', 'powerful4.6', 'tea4.6', '</s>0.5']);
  await editor.screenshot(screenshotPath(`language-model-derivation-${theme}`));
});
