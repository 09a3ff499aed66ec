import { expect, it } from 'vitest';
import { xrs } from '../support/command';
import { dataPath, describeWithData } from '../support/shared-data';

describeWithData('extraction from the Tanaka corpus', () => {
  it('gives 90,841 distinct minimal rules, on two threads that spill often', () => {
    const [source, target, align] = ['en.tree', 'ja', 'en-ja.align'].map((part) =>
      dataPath(`tanaka/train.${part}.gz`),
    );
    const flags = ['--compose=1', '--jobs=2', '--memory=2'];
    const { status, lines } = xrs([
      'extract',
      'ghkm',
      '--source',
      source,
      '--target',
      target,
      '--align',
      align,
      ...flags,
    ]);
    expect([status, lines.length]).toEqual([0, 90_841]);
    expect(new Set(lines.map((line) => line.split('  {')[0])).size).toBe(90_841);
  });
});
