import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from './eventually.mjs';
import { screenshotPath, theme } from './screenshots.mjs';
import { openWorkbench } from './workbench.mjs';

const files = {
  'g.xrs': `NN(dog) -> 犬
VBZ(sees) -> 見る

test (S (NP (DT the) (NN dog)) (VP (VBZ sees) (NP (DT a) (NN cat)))) => 犬 が 猫 を 見る
`,
  'text.xrs': `text en -> de
X ::= the -> die
X ::= police -> Polizei

test The police came. => Die Polizei kam.
`,
};

test(`extracting rules from an example (${theme})`, async (t) => {
  const editor = await openWorkbench({ files, theme, viewport: { width: 1100, height: 620 } });
  t.after(editor.close);
  const { page } = editor;
  const shows = (selector, expected) =>
    eventually(async () => {
      const texts = await page.locator(selector).allInnerTexts();
      assert.match(texts.join(' ').replace(/\s+/g, ' '), expected);
    });
  const asks = (expected) => shows('.quick-input-widget:visible', expected);
  const boxShot = (name) =>
    page.locator('.quick-input-widget').screenshot({ path: screenshotPath(`${name}-${theme}`) });

  await t.test('proposed links are corrected, and one undo takes the rules out', async () => {
    await editor.openFile('g.xrs');
    await editor.goTo(4, 10);
    await editor.runCommand('Extract Rules from Example');
    await asks(/2 links proposed.*Source ?0:the 1:dog 2:sees 3:a 4:cat Translation ?0:犬 1:が/);
    await page.mouse.move(0, 300);
    await boxShot('alignment');
    await editor.type('4-9');
    await asks(/the translation has no word 9.*1-0 dog ↔ 犬 2-4 sees ↔ 見る/);
    await editor.press('Enter', 'Backspace', '2');
    await asks(/3 links\..*cat ↔ 猫/);
    await editor.press('Enter');
    await asks(/5 Selected.*NN\(dog\) -> 犬 ?in the grammar/);
    await boxShot('extracted-rules');
    await editor.press('Enter');
    await shows('.view-line', /NN\(cat\) -> 猫 \{align="0-0"\}/);
    await editor.waitForInlineText('✓');
    await editor.screenshot(screenshotPath(`inserted-rules-${theme}`));
    await editor.press('ControlOrMeta+z');
    await shows('.view-line', /^(?!.*VP\(|.*NN\(cat)/);
  });

  await t.test('ordinary text needs only Enter, and gives rules without its capital', async () => {
    await editor.openFile('text.xrs');
    await editor.goTo(5, 10);
    await editor.runCommand('Extract Rules from Example');
    await asks(/4 links proposed.*0:the 1:police 2:came 3:\. Translation ?0:die 1:Polizei 2:kam 3:\./);
    await boxShot('alignment-of-text');
    await editor.press('Enter');
    await asks(/Selected/);
    await editor.press('Enter');
    await shows('.view-line', /X ::= .*came.* -> .*kam/);
    await editor.waitForInlineText('✓');
    await editor.screenshot(screenshotPath(`inserted-rules-of-text-${theme}`));
  });
});
