import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { startCodeServer } from '../../../scripts/code-server/serve.mjs';
import { findChromium } from '../../../scripts/support/chromium.mjs';
import { requireSystemPackages } from '../../../scripts/support/system-packages.mjs';
import { browserPackages } from '../../../scripts/support/test-needs.mjs';
import { runAsUnderElectron } from '../../support/electron.mjs';

const loopbackOnly = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

function installedExtension(folder) {
  const isOurs = (name) => name.startsWith('xrs-workbench.');
  return join(folder, readdirSync(folder).find(isOurs));
}

/** Starts code-server, and a Chromium that is logged in to it. */
export async function startBrowserEditor({ vsix } = {}) {
  requireSystemPackages(browserPackages);
  const server = await startCodeServer({ vsix, workspaceTrust: true });
  let browser;
  async function close() {
    await browser?.close();
    await server.stop();
  }

  try {
    if (vsix) runAsUnderElectron(installedExtension(server.extensionsFolder));
    browser = await chromium.launch({ executablePath: findChromium(), args: loopbackOnly });
    // VS Code takes its key bindings from the user agent, and the tests press those of Linux.
    const onLinux = `Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 Chrome/${browser.version()} Safari/537.36`;
    const userAgent = process.platform === 'darwin' ? onLinux : undefined;
    const context = await browser.newContext({ locale: 'en-US', userAgent });
    await context.request.post(new URL('login', server.url).href, {
      form: { password: server.password },
      maxRedirects: 0,
    });

    /** A blank page. The editor that it opens has these settings, and remembers nothing of earlier pages. */
    async function newPage({ settings, viewport } = {}) {
      server.useSettings(settings);
      const page = await context.newPage();
      if (viewport) await page.setViewportSize(viewport);
      const devTools = await context.newCDPSession(page);
      const { origin } = new URL(server.url);
      await devTools.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb,local_storage' });
      return page;
    }
    return { newPage, url: server.url, close };
  } catch (error) {
    await close();
    throw error;
  }
}
