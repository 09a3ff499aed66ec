import { randomUUID } from 'node:crypto';

/**
 * The derivation view's HTML. It contains none of the user's text, which arrives in messages and goes into text
 * nodes.
 */
export function derivationPage(ownFiles: string, address: (path: string) => string): string {
  const nonce = randomUUID();
  const policy = `default-src 'none'; style-src ${ownFiles}; script-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <title>Derivation</title>
    <link rel="stylesheet" href="${address('media/derivation.css')}">
  </head>
  <body><script nonce="${nonce}" src="${address('dist/derivation-view.js')}"></script></body>
</html>`;
}
