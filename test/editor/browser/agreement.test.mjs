import assert from 'node:assert/strict';
import { test } from 'node:test';
import { attemptMs, eventually } from './eventually.mjs';
import { screenshotPath, theme } from './screenshots.mjs';
import { openWorkbench } from './workbench.mjs';

const files = {
  'spanish.xrs': `param gen: m f
param num: sg pl
param person: 1 2 3
param tense: prs pst

paradigm s: ""{sg} s{pl}
paradigm adjective: o{m sg} a{f sg} os{m pl} as{f pl}
paradigm article: el{m sg} la{f sg} los{m pl} las{f pl}
paradigm ed: ""{prs 1} ""{prs 2} s{prs 3 sg} ""{prs 3 pl}
  ed{pst}
paradigm ar: o{prs 1 sg} amos{1 pl} as{prs 2 sg} áis{prs 2 pl}
  a{prs 3 sg} an{prs 3 pl} é{pst 1 sg} aste{pst 2 sg}
  asteis{pst 2 pl} ó{pst 3 sg} aron{pst 3 pl}

S(x1:NP{$num $person} x2:VP{$num $person}) -> x1 x2
NP{$num 3}(x1:DT{$gen $num} x2:JJ{$gen $num} x3:NN{$gen $num})
  -> x1 x3 x2
DT(the) -> ""{article}
JJ(black) -> negr{adjective}
NN{m}(dog{s}) -> perro{s}
NN{f}(cow{s}) -> vaca{s}
VP(jump{ed}) -> salt{ar}

test the black cows jumped => las vacas negras saltaron
test the black dog jumps => la perro negro salta
test the black cow jumps <=> la vaca negra salta
`,
  'spanish.txt': 'los perros negros saltaron',
};

test(`agreement is shown, explained, completed and reversed (${theme})`, async (t) => {
  const editor = await openWorkbench({ files, theme, viewport: { width: 1400, height: 700 } });
  t.after(editor.close);
  const panel = editor.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  const screenshot = (name) => editor.screenshot(screenshotPath(`agreement-${name}-${theme}`));
  const moveAway = () => editor.page.mouse.move(600, 640, { steps: 5 });
  await editor.openFile('spanish.xrs');
  await editor.runCommand('View: Toggle Primary Side Bar Visibility');
  await editor.waitForInlineText('✓');

  await editor.hover('VP(jump', { expected: /3\s+jumps\s+→ salta\s+jump\s+→ saltan/ });
  await screenshot('hover');

  await editor.waitForInlineText('✓ both ways');
  await editor.goTo(24);
  await editor.runCommand('xRs: Show Derivation');
  await eventually(async () =>
    assert.deepEqual(await panel.locator('svg .values').allTextContents(), [
      'pl 3',
      'f pl',
      'f pl',
      'f pl',
      'pl 3 pst',
    ]),
  );
  await editor.assertNothingClipped();
  await moveAway();
  await screenshot('derivation');

  await editor.runCommand('View: Close Editors in Other Groups');
  await editor.goTo(25);
  await editor.runCommand('xRs: Explain Translation');
  await eventually(async () =>
    assert.match(await panel.locator('body').innerText(), /'la' is feminine here, but 'perro' is masculine/),
  );
  await moveAway();
  await screenshot('explanation');

  await editor.goTo(23);
  await moveAway();
  await editor.type('NN{pl ');
  const suggestions = editor.page.locator('.suggest-widget .monaco-list-row');
  // A list that is asked for right after typing may stay at "Loading...", so it is opened afresh.
  await eventually(async () => {
    await editor.press('Escape', 'Control+Space');
    await suggestions.first().waitFor({ timeout: attemptMs });
    assert.match((await suggestions.allInnerTexts()).join('\n'), /^m\s+gen\s+f\s+gen\s+1\s+person/);
  });
  await screenshot('completion');

  await editor.press('Escape', 'Shift+Home', 'Delete');
  await editor.openFile('spanish.txt');
  await editor.press('Control+a');
  await editor.runCommand('xRs: Translate Selection in Reverse');
  await editor.pick('spanish.xrs');
  await editor.waitForInlineText('the black dogs jumped');
  await screenshot('reverse');
});
