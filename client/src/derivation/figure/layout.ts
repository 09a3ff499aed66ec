import { hierarchy, tree } from 'd3-hierarchy';
import { none, type PictureNode } from '../../../../server/src/ide/derivation/model';

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  /** The horizontal centre. */
  x: number;
  top: number;
  /** The edge from the parent slants down to here, and then drops straight to `top`. */
  bend: number;
}

interface Cell {
  /** `none` for a spacer, which keeps a column free for an edge that drops through its row. */
  node: number;
  children: Cell[];
}

const gap = 7;
const spacerWidth = 10;

/** Puts each node in the lowest row that it can have, so that in a tall tree a small fragment stays near its words. */
function rowsOf(nodes: readonly PictureNode[]): { rows: number[]; count: number } {
  const levels = nodes.map(({ kind }): number => (kind === 'label' ? 1 : 0));
  for (let node = nodes.length - 1; node >= 0; node--) {
    const { parent } = nodes[node];
    if (parent !== none) levels[parent] = Math.max(levels[parent], levels[node] + 1);
  }
  const highest = Math.max(...levels);
  return { rows: levels.map((level) => highest - level), count: highest + 1 };
}

/** A tidy drawing of one or more trees, with all words in the bottom row. No two boxes overlap. */
export function layOut(nodes: readonly PictureNode[], sizes: readonly Size[]): Size & { boxes: Box[] } {
  if (nodes.length === 0) return { width: 0, height: 0, boxes: [] };
  const { rows, count } = rowsOf(nodes);
  const firstRow = (node: number) => (rows[nodes[node].parent] ?? -1) + 1;
  const root: Cell = { node: none, children: [] };
  const cells = nodes.map((_, node): Cell => ({ node, children: [] }));
  nodes.forEach(({ parent }, node) => {
    let cell = cells[node];
    for (let row = firstRow(node); row < rows[node]; row++) cell = { node: none, children: [cell] };
    (cells[parent] ?? root).children.push(cell);
  });

  const widthOf = ({ node }: Cell) => sizes[node]?.width ?? spacerWidth;
  const xs = nodes.map(() => 0);
  tree<Cell>()
    .nodeSize([1, 1])
    .separation((a, b) => (widthOf(a.data) + widthOf(b.data)) / 2 + gap)(hierarchy(root))
    .each(({ data, x }) => {
      if (data.node !== none) xs[data.node] = x;
    });

  // A row of long edges gets more room, or they would lie too flat to tell apart.
  const heights = new Array<number>(count).fill(0);
  const gapsAbove = new Array<number>(count).fill(9);
  nodes.forEach(({ parent }, node) => {
    heights[rows[node]] = Math.max(heights[rows[node]], sizes[node].height);
    const reach = parent === none ? 0 : Math.abs(xs[node] - xs[parent]);
    if (reach > 1)
      gapsAbove[firstRow(node)] = Math.max(gapsAbove[firstRow(node)], Math.min(30, 13 + reach / 11));
  });
  const tops = [0];
  for (let row = 1; row < count; row++) tops.push(tops[row - 1] + heights[row - 1] + gapsAbove[row]);

  const left = Math.min(...xs.map((x, node) => x - sizes[node].width / 2));
  const boxes = sizes.map((size, node) => ({
    ...size,
    x: xs[node] - left,
    top: tops[rows[node]] + heights[rows[node]] - size.height,
    bend: tops[firstRow(node)],
  }));
  const width = Math.max(...boxes.map((box) => box.x + box.width / 2));
  return { width, height: tops[count - 1] + heights[count - 1], boxes };
}
