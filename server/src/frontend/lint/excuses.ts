import type { Diagnostic } from '../../base/diagnostic';
import type { Project } from '../project/project';

/** Whether the rest of the grammar shows that a suspect statement is meant as it is written. */
export function isExcused({ excuse }: Diagnostic, { files, grammar }: Project): boolean {
  if (!excuse) return false;
  return excuse.kind === 'weight'
    ? files.some(({ weights }) => weights.some(([name]) => name === excuse.text))
    : grammar.tables.some(({ vocabulary }) => vocabulary.find(excuse.text) >= 0);
}
