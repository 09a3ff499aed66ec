import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { attemptMs, eventually } from './eventually.mjs';
import { screenshotPath, theme } from './screenshots.mjs';
import { openWorkbench } from './workbench.mjs';

/** Each line as a beginner types it, and what the lightbulb makes of it. */
const mistakes = [
  ['// My first grammar', '# My first grammar'],
  ['S(NP VP) -> NP VP', 'S(x1:NP x2:VP) -> x1 x2'],
  ['NP -> DT NN', 'NP(x1:DT x2:NN) -> x1 x2'],
  ['VP(x:V y:NP) -> x y', 'VP(x1:V x2:NP) -> x1 x2'],
  ['DT(the) -> die {p=0.5}', 'DT(the) -> die {prob=0.5}'],
  ['V(sees) -> sieht // present', 'V(sees) -> sieht # present'],
  ['(NN mouse) -> Maus', 'NN(mouse) -> Maus'],
  ['NN(house) -> Haus 0.1', 'NN(house) -> Haus  {prob=0.1}'],
  ['NN(cat) -> Katze | Mieze', 'NN(cat) -> Katze\nNN(cat) -> Mieze'],
  ['test "the mouse sees the mouse"', 'test the mouse sees the mouse'],
];

test('a first grammar is typed with the usual mistakes, and repaired by the lightbulb', async (t) => {
  const editor = await openWorkbench({ files: { 'first.xrs': '' }, theme });
  t.after(editor.close);
  const saved = (expected, timeoutMs) =>
    eventually(async () => {
      await editor.press('Control+S');
      assert.equal(readFileSync(join(editor.folder, 'first.xrs'), 'utf8'), expected);
    }, timeoutMs);
  const actions = editor.page.locator('.action-widget .monaco-list-row.action');
  const repair = async (line, title) => {
    await eventually(async () => {
      await editor.press('Escape');
      await editor.goTo(line);
      await editor.page
        .locator('.lightBulbWidget:visible, .glyph-margin-widgets [class*="lightbulb"]')
        .first()
        .click({ timeout: attemptMs });
      await actions.filter({ hasText: title }).first().waitFor({ timeout: attemptMs });
    });
    if (line === 2) await editor.screenshot(screenshotPath(`first-grammar-lightbulb-${theme}`));
    await editor.press('Enter');
  };

  await editor.page.locator('.explorer-folders-view').getByText('first.xrs').dblclick();
  await editor.page.locator('.monaco-editor.focused[data-uri$="/first.xrs"]').waitFor();
  await editor.waitForStatusBar('xRs');
  // VS Code reads a language's rules for Enter some time after the file opens, along with its comment sign.
  await eventually(async () => {
    await editor.press('Control+/');
    await saved('# ', attemptMs);
  });
  await editor.press('Control+A', 'Delete');
  const lines = [...mistakes.map(([typed]) => typed), '  => die Maus sieht die Maus', 'NN(dozen) -> 12', ''];
  await editor.type(lines.join('\n'));
  // The rule after the indented line has started in column 1.
  await saved(lines.join('\n'));
  await editor.waitForUnderlines('warning', 7);
  await editor.waitForInlineText('✗');
  await editor.assertNothingClipped();
  await editor.screenshot(screenshotPath(`first-grammar-${theme}`));
  await editor.hover('NP VP', { expected: "Write 'S(x1:NP x2:VP) -> x1 x2'" });

  for (const [at, [, repaired]] of [...mistakes.entries()].reverse()) {
    await repair(at + 1, 'Change to');
    lines[at] = repaired;
    await saved(lines.join('\n'));
  }
  await editor.waitForUnderlines('warning', 0);
  await editor.waitForUnderlines('error', 0);
  await editor.waitForInlineText('✓');
  await editor.assertNothingClipped();
  await editor.screenshot(screenshotPath(`first-grammar-repaired-${theme}`));

  // A fix that cannot know the translation leaves it selected, so typing replaces it.
  const grammar = lines.join('\n');
  await editor.press('Control+End');
  await editor.type("NN -> 'cow'");
  await repair(grammar.split('\n').length, 'NN(cow) -> TODO');
  await editor.waitForStatusBar('4 selected');
  await editor.type('Kuh');
  await saved(`${grammar}NN(cow) -> Kuh`);
});
