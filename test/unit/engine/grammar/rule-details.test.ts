import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteList } from '../../../../server/src/base/growable';
import { countOf, RuleDetails, weighFeatures } from '../../../../server/src/engine/grammar/rule-details';

const written = fc
  .tuple(fc.integer(), fc.integer({ min: -12, max: 3 }))
  .map(([digits, power]) => Number(`${digits}e${power}`));
const edges = fc.constantFrom(
  -0,
  0,
  242,
  243,
  65535,
  65536,
  2 ** 31 - 1,
  2 ** 31,
  -(2 ** 31),
  2.147483647,
  NaN,
);
const number = fc.oneof(written, edges, fc.double(), fc.nat(300));
const rule = fc.record({
  counts: fc.tuple(number, number, number),
  features: fc.array(fc.tuple(fc.oneof(fc.nat(300), fc.nat(99_999)), number)),
  links: fc.array(fc.tuple(fc.nat(9_999), fc.nat(9_999))),
});

function pack(rules) {
  const [details, bytes, starts] = [new RuleDetails(), new ByteList(), [0]];
  for (const { counts, features, links } of rules) {
    details.clear();
    details.counts.set(counts);
    for (const [name, value] of features) details.addFeature(name, value);
    for (const [source, target] of links) details.addLink(source, target);
    details.writeTo(bytes);
    starts.push(bytes.length);
  }
  return { details: bytes.view(), detailStarts: Int32Array.from(starts) };
}

test('packed details come back bit for bit', () => {
  const weights = Float64Array.from({ length: 100_000 }, (_, name) => (name % 7) - 3.5);
  fc.assert(
    fc.property(fc.array(rule), (rules) => {
      const table = pack(rules);
      const read = new RuleDetails();
      rules.forEach(({ counts, features, links }, at) => {
        read.read(table, at);
        // NaN in the count's place marks a rule that states none, and so counts as 1.
        const lacksCount = Number.isNaN(counts[0]);
        const count = lacksCount ? 1 : counts[0];
        expect([read.lacksCount, ...read.counts]).toEqual([lacksCount, count, ...counts.slice(1)]);
        expect([...read.featureNames.view()]).toEqual(features.map(([name]) => name));
        expect([...read.featureValues.view()]).toEqual(features.map(([, value]) => value));
        expect([...read.links.view()]).toEqual(links.flat());
        expect(countOf(table, at)).toBe(count);
        expect(weighFeatures(table, at, weights)).toBe(
          features.reduce((sum, [name, value]) => sum + weights[name] * value, 0),
        );
      });
    }),
  );
});

test('a value as extractors write it takes five bytes, and a small whole one a byte', () => {
  const sizeWith = (value) => pack([{ counts: [value, 1, 1], features: [], links: [] }]).details.length - 3;
  expect([-11.685158, 2.4857146, 0.000123457, 7, Math.PI].map(sizeWith)).toEqual([5, 5, 5, 1, 9]);
});
