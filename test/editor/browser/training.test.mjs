import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { eventually } from './eventually.mjs';
import { screenshotPath, theme } from './screenshots.mjs';
import { rawPairs, tinyCorpus } from './tiny-corpus.mjs';
import { openWorkbench } from './workbench.mjs';

const files = {
  ...tinyCorpus,
  'pairs.tsv': rawPairs,
  'letter.txt': 'Dear Tom,\nThe cat sings.\n',
  'hiero.xrs': `X ::= x1:X of x2:X -> x2 の x1  {count=12 prior=1.386 purity1=0.8 purity2=0.25}  # from: the <b>capital</b> of france => フランス の 首都
X ::= france -> フランス
`,
};

test(`training (${theme})`, async (t) => {
  const editor = await openWorkbench({ files, theme, viewport: { width: 1100, height: 620 } });
  t.after(editor.close);
  const { page } = editor;
  const shows = (selector, expected) =>
    eventually(async () => {
      const texts = await page.locator(selector).allInnerTexts();
      assert.match(texts.join(' ').replace(/\s+/g, ' '), expected);
    });
  const asks = (expected) => shows('.quick-input-widget:visible', expected);
  const notifies = (expected) => shows('.notification-toast', expected);
  const screenshot = (name) => editor.screenshot(screenshotPath(`${name}-${theme}`));
  const boxShot = (name) =>
    page.locator('.quick-input-widget').screenshot({ path: screenshotPath(`${name}-${theme}`) });

  await t.test('hovers show the pair that a rule came from, and purities', async () => {
    await page.locator('.explorer-item', { hasText: 'hiero.xrs' }).click();
    await editor.hover('of', { expected: /the <b>capital<\/b> of france\s+⇒ フランス の 首都.*x1 = 0.8/s });
    await screenshot('purity');
    await editor.hover('x2', { expected: 'Purity of x2 = 0.25' });
  });

  await t.test('a grammar is trained from a TSV file, and translates a raw sentence', async () => {
    await editor.runCommand('Train Grammar');
    await page.mouse.move(0, 300);
    await asks(/pairs\.tsv.*Browse.*Other methods/);
    await boxShot('training-corpus');
    await editor.press('Enter');
    await asks(/Source language.*English ?en ?“The dog sleeps\.” ?German ?de.*other way/);
    await boxShot('training-languages');
    await editor.press('Enter');
    await asks(/Target language.*German ?de ?“Der Hund schläft\.”/);
    await editor.press('Enter');
    await notifies(/Trained \d+ rules from 19 pairs/);
    await shows('.view-line', /text en -> de/);

    await editor.openFile('letter.txt');
    await editor.select('The cat sings.');
    await editor.runCommand('Translate Selection');
    await editor.waitForInlineText('⇒ Die Katze singt. ·');
    await screenshot('trained-text');
    await editor.runCommand('Notifications: Clear All Notifications');
  });

  const grammar = join(editor.folder, 'trained-ghkm/grammar.xrs');
  async function startTraining() {
    await editor.runCommand('Train Grammar');
    await page.mouse.move(0, 300);
    await editor.pick('Other methods');
    await asks(/Tree-to-string rules/);
    await editor.press('Enter');
    await asks(/Source ?train.en.tree Target ?train.ja Alignment ?train.en-ja.align.*dev.en.tree.*dev.ja/);
    await boxShot('training-plan');
    await editor.press('Enter');
  }

  await t.test('a failure of training gives its cause', async () => {
    writeFileSync(join(editor.folder, 'train.ja'), 'inu\n');
    await startTraining();
    await notifies(/Training failed.* train\.ja has 1/);
    await screenshot('training-failed');
  });

  await t.test('training is cancelled', async () => {
    // Long enough to be still running at the click.
    for (const name of ['train.en.tree', 'train.ja', 'train.en-ja.align'])
      writeFileSync(join(editor.folder, name), tinyCorpus[name].repeat(10_000));
    await startTraining();
    await notifies(/Training ghkm.*%/);
    await screenshot('training-progress');
    await page.locator('.notification-toast').getByRole('button', { name: 'Cancel' }).click();
    await editor.waitForStatusBar('Training was cancelled');
    assert.ok(!existsSync(grammar));
  });

  await t.test('a grammar is trained and opened', async () => {
    for (const [name, text] of Object.entries(tinyCorpus)) writeFileSync(join(editor.folder, name), text);
    await startTraining();
    await notifies(/Trained \d+ rules from 40 pairs\. Tuning gained /);
    await shows('.tab.active', /grammar\.xrs/);
    await shows('.view-line', /import "rules/);
    await screenshot('trained');
  });
});
