import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { workbenchUrl } from '../../../scripts/code-server/serve.mjs';
import { temporaryFolder } from '../../../scripts/support/folders.mjs';
import { runAsUnderElectron } from '../../support/electron.mjs';
import { startBrowserEditor } from '../browser/browser-editor.mjs';

const timeoutMinutes = 10;

/** A copy of the extension, which the test may change. */
function copyOf(extension) {
  const copy = temporaryFolder('extension');
  for (const name of ['package.json', 'dist', 'syntaxes', 'media', 'examples'])
    cpSync(join(extension, name), join(copy, name), { recursive: true });
  return copy;
}

export async function runInCodeServer({ extension: original, suite, workspace }) {
  const extension = copyOf(original);
  runAsUnderElectron(extension);
  const { newPage, url, close } = await startBrowserEditor();
  try {
    const page = await newPage();
    let reportExit;
    const exitCode = new Promise((resolve) => (reportExit = resolve));
    const errors = [];
    // VS Code calls these two when the page has them.
    await page.exposeFunction('codeAutomationExit', (code) => reportExit(code));
    await page.exposeFunction('codeAutomationLog', (level, parts) => {
      if (level === 'error') errors.push(parts.join(' '));
    });
    page.on('crash', () => reportExit('the browser crashed'));
    await page.goto(
      workbenchUrl(url, workspace, { extensionDevelopmentPath: extension, extensionTestsPath: suite }),
    );

    const tooLate = delay(timeoutMinutes * 60_000, `no result in ${timeoutMinutes} minutes`, { ref: false });
    const outcome = await Promise.race([exitCode, tooLate]);
    if (outcome !== 0) throw new Error([...errors, `The editor suite failed (${outcome}).`].join('\n'));
  } finally {
    await close();
  }
}
