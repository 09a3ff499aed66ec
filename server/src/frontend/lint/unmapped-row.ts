import { cite } from '../../base/wording';
import type { Check } from './check';

export const unmappedRow: Check = ({ project, report }) => {
  const named = new Set(
    project.files.flatMap((file) => file.maps.flatMap(({ source, target }) => [source, target])),
  );
  for (const { path, name, nameRange, side } of project.treeTables.rows) {
    if (named.has(name)) continue;
    const message = `No 'map' names the ${side} row ${cite(name)}, so it is never used.`;
    report({ path, range: nameRange, code: 'unmapped-row', message });
  }
};
