import { randomUUID } from 'node:crypto';

/** The page holds no text of the user's: that arrives in messages, and is put in text nodes. */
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
