import { expect, it } from 'vitest';
import { readPennTree } from '../../../../server/src/engine/input/penn';
import { hasTraces, stripTreebankAnnotation } from '../../../../server/src/engine/input/treebank';

const treeOf = (text) => readPennTree(text).tree;

it('drops traces, the nodes that they leave empty, function tags and indices', () => {
  const tree = treeOf(
    '( (S (NP-SBJ-1 (NN tea)) (VP=2 (-LRB- -LRB-) (VBN re-poured) (S (NP (-NONE- *-1)) (VP (-NONE- *?*))))) )',
  );
  const stripped = stripTreebankAnnotation(tree);
  expect(stripped).toEqual(treeOf('(S (NP (NN tea)) (VP (-LRB- -LRB-) (VBN re-poured)))'));
  expect([hasTraces(tree), hasTraces(stripped)]).toEqual([true, false]);
});

it('leaves nothing of a tree that has only traces', () => {
  expect(stripTreebankAnnotation(treeOf('(S (NP (-NONE- *)))'))).toBeUndefined();
});
