import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './paths.mjs';

const packageFolder = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const legalFile = /^(licen[cs]e|copying|notice|third-?party-?notices)/i;

function noticeOf(folder) {
  const read = (name) =>
    readFileSync(join(root, folder, name), 'utf8')
      .replaceAll('\r\n', '\n')
      .trim();
  const { name, version, license } = JSON.parse(read('package.json'));
  const files = readdirSync(join(root, folder)).filter((file) => legalFile.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship with it.`);
  return [`${name} ${version} (${license})`, ...files.sort().map(read)].join('\n\n');
}

/** The licences and notices of each package that has code in the bundles that esbuild's metafiles describe. */
export function thirdPartyNotices(metafiles) {
  const folders = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap(({ inputs }) => Object.entries(inputs))
    .flatMap(([path, { bytesInOutput }]) => (bytesInOutput > 0 && packageFolder.exec(path)?.[0]) || []);
  const notices = new Set([...new Set(folders)].map(noticeOf).sort());
  const opening = 'The bundles of xRs Workbench hold code from these packages, under their own licences.';
  return `${[opening, ...notices].join(`\n\n${'='.repeat(80)}\n`)}\n`;
}
