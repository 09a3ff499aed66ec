import { expect } from 'vitest';
import { positionAt } from '../../server/src/base/range';
import { SourceDocument } from '../../server/src/ide/document';
import { diagnosticsOf, pathOf, projectOf } from './memory';

// A fixture is a grammar written in a test. `//- name` starts another file, `$0` is the cursor (a second `$0`
// ends a selection), and a line of `^^^ code` says which diagnostic underlines the text above it.

const markerLine = /^( *)(\^+) ([a-z-]+)$/;

export function dedent(text) {
  const lines = text.replace(/^\n/, '').trimEnd().split('\n');
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/[^ ]/)));
  return lines.map((line) => line.slice(indent)).join('\n');
}

export function parseFixture(fixture) {
  const files = {};
  const markers = [];
  let name = 'main.xrs';
  for (const line of dedent(fixture).split('\n')) {
    const marker = markerLine.exec(line);
    if (line.startsWith('//- ')) name = line.slice(4);
    else if (marker)
      markers.push(
        `${pathOf(name)}:${files[name].length - 1}:${marker[1].length}+${marker[2].length} ${marker[3]}`,
      );
    else (files[name] ??= []).push(line);
  }
  let cursor;
  for (const [name, lines] of Object.entries(files)) {
    const parts = lines.join('\n').split('$0');
    const text = (files[name] = parts.join(''));
    if (parts.length === 1) continue;
    const [start, end] = [
      positionAt(text, parts[0].length),
      positionAt(text, text.length - parts.at(-1).length),
    ];
    cursor = { name, position: start, range: { start, end } };
  }
  return { files, markers, cursor };
}

/** Checks that the fixture gets the marked diagnostics and no other, and returns them. */
export async function checkDiagnostics(fixture) {
  const { files, markers } = parseFixture(fixture);
  const found = diagnosticsOf(await projectOf(files));
  const describe = ({ path, range: { start, end }, code }) =>
    `${path}:${start.line}:${start.character}+${end.character - start.character} ${code}`;
  expect(found.map(describe).sort()).toEqual(markers.sort());
  return found;
}

/** The fixture's project, and the document that holds its cursor. */
export async function openFixture(fixture) {
  const { files, cursor } = parseFixture(fixture);
  const name = cursor?.name ?? Object.keys(files)[0];
  return {
    ...cursor,
    files,
    project: await projectOf(files),
    document: new SourceDocument(pathOf(name), files[name]),
  };
}
