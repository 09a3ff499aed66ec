import { URI } from 'vscode-uri';
import type { LinkTo } from '../ide/language-service';

// The engine knows files by path. A document that is no file, such as an unsaved one, goes by its URI.

const hasScheme = /^[a-z][\w+.-]+:/i;

export function pathOf(uri: string): string {
  const parsed = URI.parse(uri);
  if (parsed.scheme !== 'file') return uri;
  // On Windows, `localhost` before anything but a drive is the host of a network share.
  const isLocal =
    parsed.authority.toLowerCase() === 'localhost' &&
    (process.platform !== 'win32' || /^\/[a-z]:/i.test(parsed.path));
  return (isLocal ? parsed.with({ authority: '' }) : parsed).fsPath;
}

export function uriOf(path: string): string {
  return hasScheme.test(path) ? path : URI.file(path).toString();
}

export const fileLink: LinkTo = (path, line) => `${uriOf(path)}#L${line + 1}`;

// VS Code decodes a command link's arguments twice.
export const commandLink: LinkTo = (path, line) =>
  `command:xrs.openRule?${encodeURIComponent(encodeURIComponent(JSON.stringify([uriOf(path), line])))}`;
