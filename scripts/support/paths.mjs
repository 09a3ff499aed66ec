import { join, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '..', '..');
export const cacheFolder = join(root, '.cache');
export const examplesFolder = join(root, 'examples');
export const packagedExtension = join(root, 'xrs-workbench.vsix');
