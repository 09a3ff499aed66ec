import fc from 'fast-check';
import { expect, it } from 'vitest';
import { figureOf } from '../../../client/src/derivation/figure/figure';
import { layOut } from '../../../client/src/derivation/figure/layout';
import { layOutSideways } from '../../../client/src/derivation/figure/layout-sideways';
import { sum } from '../../../server/src/base/collections';
import { bracketed, pictureFor } from '../../support/derivation';
import { projectOf } from '../../support/memory';
import { grammars, printGrammar, printTree, sentences, trees } from '../../support/random-grammar';

const wordsOf = (nodes) => nodes.flatMap(({ kind, text }) => (kind === 'word' ? text : [])).join(' ');

it('draws any derivation with its input, its output, and a line for each output word', async () => {
  const inputs = fc.oneof(
    sentences.map((words) => words.join(' ')),
    trees.map(printTree),
  );
  await fc.assert(
    fc.asyncProperty(grammars('mixed'), inputs, async (grammar, input) => {
      const project = await projectOf(printGrammar(grammar));
      const picture = pictureFor(project, input);
      picture.candidates.forEach(({ text, score, features, steps }, rank) => {
        const { source, target, connections } = figureOf(picture, rank);
        expect(wordsOf(source)).toBe(picture.words.join(' '));
        if (input.startsWith('(') && project.grammar.hasTreeRules()) expect(bracketed(source)).toBe(input);
        expect(wordsOf(target)).toBe(text);
        expect(sum(features, ({ value, weight }) => value * weight)).toBeCloseTo(score, 9);
        expect(steps.map(({ node }) => source[node].step)).toEqual([...steps.keys()]);
        expect(new Set(connections.map(({ output }) => output)).size).toBe(
          text === '' ? 0 : text.split(' ').length,
        );
        for (const { first, last, output } of connections)
          expect([source[first].step, source[last].step]).toEqual([target[output].step, target[output].step]);
      });
    }),
  );
});

it('lays out any forest with its words in order in one row, and no two boxes overlapping', () => {
  const flatten = (branch, parent, nodes) => {
    const at = nodes.push({ kind: branch.children ? 'label' : 'word', parent }) - 1;
    for (const child of branch.children ?? []) flatten(child, at, nodes);
  };
  const widths = fc.array(fc.integer({ min: 5, max: 200 }), { minLength: 1 });
  fc.assert(
    fc.property(
      fc.array(fc.oneof(trees, fc.constant('a')), { minLength: 1, maxLength: 4 }),
      widths,
      (roots, widths) => {
        const nodes = [];
        for (const root of roots) flatten(root, -1, nodes);
        const sizes = nodes.map((_, at) => ({
          width: widths[at % widths.length],
          height: 20 + (at % 3) * 7,
        }));
        const { boxes, height } = layOut(nodes, sizes);
        const isLeftOf = (a, b) => a.x + a.width / 2 <= b.x - b.width / 2;
        const precedes = (a, b) => isLeftOf(a, b) || a.top + a.height <= b.top;
        expect(boxes.every((a) => boxes.every((b) => a === b || precedes(a, b) || precedes(b, a)))).toBe(
          true,
        );
        const words = boxes.filter((_, at) => nodes[at].kind === 'word');
        expect(words.slice(1).every((word, at) => isLeftOf(words[at], word))).toBe(true);
        for (const word of words) expect(word.top + word.height).toBeCloseTo(height);

        const turned = layOutSideways(
          nodes,
          sizes.map(({ width }) => width),
          17,
        ).boxes.map((box, at) => ({ ...box, ...sizes[at] }));
        const isClear = (a, b) => a.left + a.width <= b.left || a.middle + 17 <= b.middle;
        expect(turned.every((a) => turned.every((b) => a === b || isClear(a, b) || isClear(b, a)))).toBe(
          true,
        );
        const column = turned.filter((_, at) => nodes[at].kind === 'word');
        expect(column.map(({ left, middle }) => [left, middle])).toEqual(
          column.map((_, row) => [column[0].left, 17 * row + 8.5]),
        );
      },
    ),
  );
});
