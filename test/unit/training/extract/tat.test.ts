import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { extractTemplates } from '../../../../server/src/training/extract/tat';
import { closeItem } from '../../../../server/src/engine/grammar/rule';
import { RuleTable } from '../../../../server/src/engine/grammar/rule-table';
import { printSides } from '../../../../server/src/frontend/xrs/print';
import { readText } from '../../../support/memory';
import { awkward, pairFrom, randomPair, randomTree } from './random-trees';

function templatesOf(pair, height, children) {
  const lines = [];
  extractTemplates(pair, { height, children }, ({ source, target, alignment, count }) =>
    lines.push(`${source} -> ${target}  {count=${count}${alignment && ` align="${alignment}"`}}`),
  );
  return lines.map((line) => line.replace('count=1 ', '').replace('  {count=1}', '')).sort();
}

/** Tries every fragment of the tree with every stretch of the target, and tests each by the paper's definitions. */
function bruteForce({ source: { tree }, target: { words }, links }, mostHeight, mostChildren) {
  const stretches = words.flatMap((_, low) => words.slice(low).map((_, more) => [low, low + more]));
  const stretchOf = ({ start, end }) =>
    stretches.find(
      ([low, high]) =>
        links.every(([from, to]) => (start <= from && from < end) === (low <= to && to <= high)) &&
        [low, high].every((edge) => links.some(([, to]) => to === edge)),
    );
  const fragments = (node) => {
    let found = [{ items: [], holes: [], height: 1, width: node.children.length }];
    for (const child of node.children) {
      const choices = [];
      if (typeof child === 'string') {
        choices.push({ items: [{ kind: 'word', text: child }], holes: [], height: 0, width: 0 });
      } else {
        const text = child.label;
        choices.push({ items: [{ kind: 'variable', text }], holes: [child], height: 1, width: 0 });
        for (const inner of fragments(child))
          choices.push({ ...inner, items: [{ kind: 'open', text }, ...inner.items, closeItem] });
      }
      found = found.flatMap((left) =>
        choices.map((right) => ({
          items: [...left.items, ...right.items],
          holes: [...left.holes, ...right.holes],
          height: Math.max(left.height, right.height + 1),
          width: Math.max(left.width, right.width),
        })),
      );
    }
    return found;
  };
  const range = (start, end) => Array.from({ length: end - start }, (_, at) => start + at);
  return tree.nodes.filter(stretchOf).flatMap((root) =>
    fragments(root)
      .filter(
        ({ height, width, holes }) => height <= mostHeight && width <= mostChildren && holes.every(stretchOf),
      )
      .map(({ items, holes }) => {
        const [[low, high], ...gaps] = [root, ...holes].map(stretchOf);
        const gapAt = (at) => gaps.findIndex(([first, last]) => first <= at && at <= last);
        const target = range(low, high + 1).flatMap((at) =>
          gapAt(at) < 0 ? [words[at]] : gaps[gapAt(at)][0] === at ? [gapAt(at)] : [],
        );
        const from = range(root.start, root.end).filter(
          (at) => !holes.some((h) => h.start <= at && at < h.end),
        );
        const to = range(low, high + 1).filter((at) => gapAt(at) < 0);
        const alignment = links
          .filter(([at]) => from.includes(at))
          .map(([one, other]) => `${from.indexOf(one)}-${to.indexOf(other)}`)
          .join(' ');
        const sides = printSides({ shape: 'tree', root: root.label, source: items, target });
        return alignment ? `${sides}  {align="${alignment}"}` : sides;
      }),
  );
}

describe('alignment templates', () => {
  test("are Liu's table 1", () => {
    const tree = '(IP (NP (NR 布什) (NN 总统)) (VP (VV 发表) (NN 演讲)))';
    expect(templatesOf(pairFrom(tree, 'President Bush made a speech', '0-1 1-0 2-2 3-4'), 2, 2)).toEqual(
      [
        'NR(布什) -> Bush  {align="0-0"}',
        'NN(总统) -> President  {align="0-0"}',
        'VV(发表) -> made  {align="0-0"}',
        'NN(演讲) -> speech  {align="0-0"}',
        'NP(x1:NR x2:NN) -> x2 x1',
        'NP(NR(布什) x1:NN) -> x1 Bush  {align="0-0"}',
        'NP(x1:NR NN(总统)) -> President x1  {align="0-0"}',
        'NP(NR(布什) NN(总统)) -> President Bush  {align="0-1 1-0"}',
        'VP(x1:VV x2:NN) -> x1 a x2',
        'VP(VV(发表) x1:NN) -> made a x1  {align="0-0"}',
        'VP(x1:VV NN(演讲)) -> x1 a speech  {align="0-1"}',
        'VP(VV(发表) NN(演讲)) -> made a speech  {align="0-0 1-2"}',
        'IP(x1:NP x2:VP) -> x1 x2',
      ].sort(),
    );
  });

  test('go on into a child that is unaligned or inconsistent', () => {
    const pair = pairFrom('(S (D the) (A a) (P (B b) (C c)))', 'B A C end', '1-1 2-0 3-2');
    const ofRoot = (height) => templatesOf(pair, height, 3).filter((line) => line.startsWith('S('));
    expect(ofRoot(2)).toEqual([]);
    expect(ofRoot(3)).toHaveLength(8);
    expect(ofRoot(3)).toContain('S(D(the) x1:A P(x2:B x3:C)) -> x2 x1 x3');
  });

  test('equal a brute-force enumeration', () => {
    const pairs = randomPair(randomTree('AB', 'ab')).filter(({ source }) => source.tree.nodes.length < 14);
    const limit = fc.integer({ min: 1, max: 5 });
    fc.assert(
      fc.property(pairs, limit, limit, (pair, height, children) => {
        expect(templatesOf(pair, height, children)).toEqual(bruteForce(pair, height, children).sort());
      }),
    );
  });

  test('parse back, whatever the words and labels', () => {
    fc.assert(
      fc.property(randomPair(randomTree(awkward, awkward, 2)), (pair) => {
        const lines = templatesOf(pair, 2, 3);
        const table = RuleTable.of(readText(lines.join('\n'), 'xrs').table);
        const read = Array.from({ length: table.size }, (_, rule) => printSides(table.read(rule)));
        expect(read.sort()).toEqual(lines.map((line) => line.replace(/ {2}\{align.*/, '')).sort());
      }),
    );
  });

  test('are refused, before any is emitted, where there are millions', () => {
    const links = Array.from({ length: 25 }, (_, at) => `${at}-${at}`).join(' ');
    const pair = pairFrom(`(S ${`(P ${'(W w)'.repeat(5)})`.repeat(5)})`, 'w '.repeat(25), links);
    expect(() => extractTemplates(pair, { height: 3, children: 5 }, () => expect.unreachable())).toThrow(
      'limit of 100,000 rules',
    );
    expect(templatesOf(pair, 2, 5)).toHaveLength(25 + 5 * 32 + 1);
  });
});
