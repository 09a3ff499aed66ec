import { resolve } from 'node:path';
import { Decoder } from '../../server/src/engine/decode/decoder';
import { ArpaReader } from '../../server/src/frontend/formats/arpa';
import { parseWeights } from '../../server/src/frontend/formats/weights';
import { UnimorphReader } from '../../server/src/frontend/formats/unimorph';
import { detectFormat } from '../../server/src/frontend/formats/detect';
import { readerFor } from '../../server/src/frontend/formats/formats';
import { readInput } from '../../server/src/engine/input/input';
import { inFileOrder, lintProject } from '../../server/src/frontend/lint/lint';
import { loadProject } from '../../server/src/frontend/project/load';

export const pathOf = (name) => resolve('/grammar', name);

export function readText(text, format = detectFormat(text), path = pathOf('main.xrs')) {
  const reader = readerFor(format, path);
  reader.push(Buffer.from(`${text}\n`));
  return reader.finish();
}

export function readModelText(text) {
  const reader = new ArpaReader('model');
  reader.push(Buffer.from(`${text}\n`));
  return reader.finish();
}

export function readFormTableText(text, path = pathOf('forms.tsv')) {
  const reader = new UnimorphReader(path);
  reader.push(Buffer.from(`${text}\n`));
  return reader.finish();
}

export function accessTo(files) {
  const texts = new Map(Object.entries(files).map(([name, text]) => [pathOf(name), text]));
  return {
    identify: async (path) => (texts.has(path) ? path : undefined),
    read: async (path, format) => readText(texts.get(path), format, path),
    readWeights: async (path) => parseWeights(texts.get(path).split('\n'), path),
    readModel: async (path) => readModelText(texts.get(path)),
    readFormTable: async (path) => readFormTableText(texts.get(path), path),
    isBulky: async () => false,
  };
}

/** One grammar's text, or `{ name: text }` with the root first. */
export function projectOf(files) {
  if (typeof files === 'string') files = { 'main.xrs': files };
  return loadProject(pathOf(Object.keys(files)[0]), accessTo(files));
}

export function diagnosticsOf(project) {
  return inFileOrder(project, lintProject(project));
}

export async function translate(files, text, k = 1, search = {}) {
  const { grammar } = await projectOf(files);
  return new Decoder(grammar).translate(readInput(text).input, k, undefined, search);
}

export async function translationsOf(files, text, k = 10, search = {}) {
  return (await translate(files, text, k, search)).translations.map((translation) => translation.text);
}
