import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { screenshotPath, theme } from './screenshots.mjs';
import { openWorkbench } from './workbench.mjs';

const sentence = 'The gunman was killed by the police.';
const files = {
  'sentences.txt': `${sentence}\n`,
  'table.rules.gz': gzipSync(
    `${'NN ( "cat" ) ||| "neko" ||| p=1\n'.repeat(300)}NN ( "gunman" ) ||| "<b>" "](command:x)" ||| p=1\n`,
  ),
};

test(`the installed extension does the main job (${theme})`, async (t) => {
  const editor = await openWorkbench({
    copyOf: 'examples',
    files,
    theme,
    viewport: { width: 1280, height: 520 },
  });
  t.after(editor.close);
  await editor.openFile('passive.xrs');
  await editor.runCommand('View: Toggle Primary Side Bar Visibility');
  await editor.waitForInlineText('✓ p = 0.1875');
  await editor.assertNothingClipped();

  await editor.goTo(4);
  await editor.type('r8: VP(VBD(was) x1:VBN x2:PP) -> bei x1\n');
  await editor.waitForUnderlines('error', 1);
  await editor.hover('x2:PP', { inLine: 'r8:', expected: 'x2 is missing from the target side' });

  await editor.hover('r3:', { expected: 'P(rule | root VP) = 0.75' });
  await editor.screenshot(screenshotPath(`hover-${theme}`));

  await editor.openFile('sentences.txt');
  await editor.select(sentence);
  await editor.runCommand('Translate Selection');
  await editor.pick('passive.xrs');
  await editor.waitForStatusBar('passive.xrs');
  await editor.hoverInlineText('⇒ Qiangshou bei jingfang jibi。 · p = 0.1875', {
    expected: 'VBN(killed) -> jibi',
  });
  await editor.assertNothingClipped();
  await editor.screenshot(screenshotPath(`selection-${theme}`));
  await editor.clickHoverLink('r3');
  await editor.waitForStatusBar('Ln 6, Col 1');

  // A step in a compressed table opens an excerpt; markup in its words stays text.
  await editor.openFile('sentences.txt');
  await editor.runCommand('xRs: Choose Grammar');
  await editor.pick('table.rules.gz');
  const hover = await editor.hoverInlineText('partial', { expected: 'table.rules.gz:301' });
  assert.match(hover, /^The <b> \]\(command:x\) was/m);
  await editor.clickHoverLink('table.rules.gz:301');
  await editor.waitForStatusBar('Ln 101, Col 1');
});
