import { detectOnDisk, identifyOnDisk } from '../host/io/disk';
import { fitsInEditor, isQuickToLoad, linesBetween } from '../host/io/excerpt';
import { readLines } from '../host/io/inputs';
import type { Files } from '../ide/language-service';
import type { FileSettings } from './file-settings';

export function filesOnDisk(settings: FileSettings): Files {
  return {
    identify: identifyOnDisk,
    statedFormat: (path) => settings.formatOf(path),
    detectFormat: async (path) => (await detectOnDisk(path, settings.optionsFor(path))).format,
    fitsInEditor,
    isQuickToLoad,
    readLines,
    linesBetween: (path, from, to, signal) =>
      linesBetween(path, settings.optionsFor(path).encoding, from, to, signal),
  };
}
