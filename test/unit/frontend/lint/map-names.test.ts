import { expect, it } from 'vitest';
import { diagnosticsOf, projectOf } from '../../../support/memory';

it("reports a map that takes a rule's name for a row's", async () => {
  const project = await projectOf('r1: A(a) -> b\ntarget t1: B -> b\nmap r1 <=> t1');
  expect(diagnosticsOf(project).filter(({ code }) => code === 'unknown-row')).toMatchObject([
    { message: expect.stringContaining("no source row 'r1'"), range: { start: { line: 2 } } },
  ]);
});
