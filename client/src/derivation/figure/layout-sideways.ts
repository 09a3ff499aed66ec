import { none, type PictureNode } from '../../../../server/src/ide/derivation/model';
import type { Size } from './layout';

export interface SidewaysBox {
  left: number;
  /** The vertical centre. */
  middle: number;
}

const gap = 6;
const indent = 14;

/**
 * One or more trees on their side: the roots at the left, and the words in a column at the right, one to a row.
 * A first child follows its parent in the same row, and the others are indented below it, as in an outline. So a long
 * sentence needs height and little width. No two boxes overlap.
 */
export function layOutSideways(
  nodes: readonly PictureNode[],
  widths: readonly number[],
  rowHeight: number,
): Size & { boxes: SidewaysBox[] } {
  const children = nodes.map((): number[] => []);
  const boxes: SidewaysBox[] = [];
  nodes.forEach(({ parent }, node) => {
    if (parent === none) return void boxes.push({ left: 0, middle: 0 });
    const isFirst = children[parent].length === 0;
    children[parent].push(node);
    boxes.push({ left: boxes[parent].left + (isFirst ? widths[parent] + gap : indent), middle: 0 });
  });

  const leaves = [...nodes.keys()].filter((node) => children[node].length === 0);
  const column = Math.max(0, ...leaves.map((leaf) => boxes[leaf].left));
  leaves.forEach((leaf, row) => (boxes[leaf] = { left: column, middle: (row + 0.5) * rowHeight }));
  for (let node = nodes.length - 1; node >= 0; node--) {
    const own = children[node];
    if (own.length > 0) boxes[node].middle = boxes[own[0]].middle;
  }
  const width = column + Math.max(0, ...leaves.map((leaf) => widths[leaf]));
  return { width, height: leaves.length * rowHeight, boxes };
}
