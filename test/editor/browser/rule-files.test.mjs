import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { attemptMs, eventually } from './eventually.mjs';
import { screenshotPath, theme } from './screenshots.mjs';
import { openWorkbench } from './workbench.mjs';

const rule = (at) =>
  `${['NN', 'VB', '<i>'][(at % 5) % 3]} ( "w${at}" ) ||| "語${at}" ||| egfp=-0.693147 p=1 ||| ${1 + (at % 9)} ${2 + 2 * (at % 9)} 9 ||| 0-0`;
const lines = Array.from({ length: 3000 }, (_, at) => rule(at)).with(
  2000,
  'NP ( x0:NN ) ||| "犬" ||| egfp=0 p=1 ||| 1 1 1 ||| ',
);
const realTable = '../shared/data/travatar/t2s.rules.gz';
const files = {
  'table.gz': gzipSync(`${lines.join('\n')}\n`),
  'rules.xrs': '[X] ||| the [X,1] ||| le [X,1] ||| 0.30103\n[X] ||| cat ||| chat ||| 1\n',
  ...(existsSync(realTable) && { 'real.rules.gz': readFileSync(realTable) }),
};

test(`rule files (${theme})`, async (t) => {
  const editor = await openWorkbench({ files, theme, viewport: { width: 1400, height: 760 } });
  t.after(editor.close);
  const { page } = editor;
  const report = page.frameLocator('iframe.webview:visible').frameLocator('#active-frame');
  const reportSays = (pattern) =>
    eventually(async () =>
      assert.match(await report.locator('body').innerText({ timeout: attemptMs }), pattern),
    );
  async function lintFromExplorer(name) {
    await page.locator('.explorer-item', { hasText: name }).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Lint Rule File' }).click({ delay: 150 });
  }

  await t.test('a table gets the language of its content, and a setting overrides that', async () => {
    await editor.openFile('rules.xrs');
    await editor.waitForStatusBar('cdec Rule Table');
    await editor.hover('the', { expected: /PhraseModel_0=0.30103.*0\.5.*Assumed to be cdec/s });
    await editor.screenshot(screenshotPath(`cdec-${theme}`));
    await editor.runCommand('Preferences: Open Workspace Settings (JSON)');
    await eventually(() =>
      writeFileSync(join(editor.folder, '.vscode/settings.json'), '{"xrs.formats": {"rules.xrs": "joshua"}}'),
    );
    await editor.openFile('rules.xrs');
    await editor.waitForStatusBar('Joshua Rule Table');
    await editor.hover('the', { expected: 'tm_pt_0=-0.30103' });
  });

  await t.test('a finding in a compressed table opens an excerpt, with hover', async () => {
    await lintFromExplorer('table.gz');
    await reportSays(/2,999 rules.*deleted-variable.*<i>/s);
    await report.getByText('line 2001').click();
    await editor.waitForStatusBar('Ln 101, Col 1');
    await editor.waitForUnderlines('error', 1);
    await editor.hover('"w2003"', { expected: /P\(rule \| root NN\).*as extracted: 0\.5/s });
    await editor.screenshot(screenshotPath(`excerpt-${theme}`));
  });

  await t.test(
    'the statistics of a real table',
    { skip: !files['real.rules.gz'] && '../shared/data is not there' },
    async () => {
      await editor.runCommand('View: Close All Editors');
      await lintFromExplorer('real.rules.gz');
      await reportSays(/579,005 rules/);
      await editor.screenshot(screenshotPath(`statistics-${theme}`));
    },
  );
});
