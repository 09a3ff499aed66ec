import { createHash } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const ownId = '&id=${ID}&remoteAuthority';

/**
 * VS Code registers a service worker for each webview, and expects each to have an origin of its own, as on the desktop.
 * In code-server they share one. Two webviews that load at once then replace each other's worker, and one may stay
 * blank. Without the webview's id in its address they all use the same worker. Only web workers need that id.
 */
export function shareServiceWorker(vscodeFolder) {
  const path = join(vscodeFolder, 'out/vs/workbench/contrib/webview/browser/pre/index.html');
  const original = readFileSync(path, 'utf8');
  if (!original.includes(ownId)) return;
  const page = original.replace(ownId, '&remoteAuthority');
  // The page's security policy names its script by a hash.
  const [, script] = /<script[^>]*>(.*?)<\/script>/s.exec(page);
  const hash = createHash('sha256').update(script).digest('base64');
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, page.replace(/sha256-[^']*/, `sha256-${hash}`));
  renameSync(draft, path);
}
