import { randomUUID } from 'node:crypto';

// Webview pages without scripts. Users' text goes in only through `escape`.

export function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** VS Code decodes the arguments twice, so they are kept to numbers. */
export function commandLink(command: string, ...numbers: number[]): string {
  return `command:${command}?${encodeURIComponent(JSON.stringify(numbers))}`;
}

export function staticPage(style: string, body: string): string {
  const nonce = randomUUID();
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'">
<style nonce="${nonce}">${style}</style>
</head>
<body>${body}</body>
</html>`;
}
