import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './paths.mjs';

const relativeLink = /(!?)\[([^\]]*)\]\((?!\w+:|#)([^)]+)\)/g;

/**
 * The README as VS Code's extension page can show it. That page loads only `https:` and `data:` images and follows no
 * relative link, so images are embedded, and a link becomes its text and its path.
 */
export function extensionReadme() {
  return readFileSync(join(root, 'README.md'), 'utf8').replace(relativeLink, (_, isImage, text, path) => {
    if (isImage) return `![${text}](data:image/png;base64,${readFileSync(join(root, path), 'base64')})`;
    return text === path ? `\`${path}\`` : `${text} (\`${path}\`)`;
  });
}
