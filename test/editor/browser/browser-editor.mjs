import { chromium } from 'playwright-core';
import { startCodeServer } from '../../../scripts/code-server/serve.mjs';
import { findChromium, requireSystemPackages } from '../../../scripts/code-server/system-packages.mjs';

const loopbackOnly = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** Starts code-server and a blank Chromium page that is logged in to it. */
export async function startBrowserEditor({ vsix, settings, viewport, deviceScaleFactor } = {}) {
  requireSystemPackages('chromium', 'fonts-noto-cjk', 'ripgrep');
  const server = await startCodeServer({ vsix, settings });
  let browser;
  async function close() {
    await browser?.close();
    await server.stop();
  }

  try {
    browser = await chromium.launch({ executablePath: findChromium(), args: loopbackOnly });
    const context = await browser.newContext({ viewport, deviceScaleFactor, locale: 'en-US' });
    await context.request.post(new URL('login', server.url).href, {
      form: { password: server.password },
      maxRedirects: 0,
    });
    return { page: await context.newPage(), url: server.url, close };
  } catch (error) {
    await close();
    throw error;
  }
}
