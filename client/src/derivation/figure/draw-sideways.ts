import { shorten } from '../../../../server/src/base/wording';
import { none, type PictureNode } from '../../../../server/src/ide/derivation/model';
import { assemble, fonts, type Drawing, type Placed, type Style } from './draw';
import { arcLevels, printable, valuesAt, type Connection, type Dependent, type Figure } from './figure';
import { layOutSideways } from './layout-sideways';
import { path, shape, type Shape } from './shape';

const margin = 8;
const padding = 2;
const boxHeight = 16;
const rowHeight = 17;
/** The width left for the lines between the two columns of words. */
const between = 56;
const arcStep = 7;

function measure(
  nodes: readonly PictureNode[],
  style: Style,
  valuesOf?: (node: number) => string | undefined,
) {
  const texts = nodes.map(({ text }) => printable(shorten(text, 24)));
  const values = nodes.map((_, at): Placed['values'] => {
    const text = valuesOf?.(at);
    return text
      ? { text, width: style.measure(text, fonts.values) + 2 * padding, isBelow: false }
      : undefined;
  });
  const widths = nodes.map(
    ({ kind }, at) => style.measure(texts[at], fonts[kind]) + 2 * padding + (values[at]?.width ?? 0),
  );
  return { nodes, texts, values, widths, ...layOutSideways(nodes, widths, rowHeight) };
}

/** Moves a tree to its place, spreads its rows over `height` and adds its edges. The target tree is mirrored. */
function positionTree(
  tree: ReturnType<typeof measure>,
  left: number,
  height: number,
  isMirrored: boolean,
): Placed[] {
  const { nodes, texts, values, widths, boxes } = tree;
  const xOf = (x: number) => left + (isMirrored ? tree.width - x : x);
  const yOf = (node: number) => margin + (boxes[node].middle * height) / tree.height;
  const edgeTo = (node: number, parent: number) => {
    const { left: start, middle } = boxes[parent];
    return middle === boxes[node].middle
      ? path`M${xOf(start + widths[parent])} ${yOf(node)}H${xOf(boxes[node].left)}`
      : path`M${xOf(start + 5)} ${yOf(parent) + boxHeight / 2}V${yOf(node)}H${xOf(boxes[node].left)}`;
  };
  return nodes.map((node, at) => {
    const { parent } = node;
    const edge = parent === none ? undefined : { data: edgeTo(at, parent), step: nodes[parent].step };
    const place = { x: xOf(boxes[at].left + widths[at] / 2), top: yOf(at) - boxHeight / 2 };
    return {
      ...node,
      ...place,
      text: texts[at],
      values: values[at],
      width: widths[at],
      height: boxHeight,
      edge,
    };
  });
}

const middleOf = ({ top, height }: Placed) => top + height / 2;
const rightOf = ({ x, width }: Placed) => x + width / 2;

function connector({ first, last, output }: Connection, source: Placed[], target: Placed[]): Shape {
  const [from, to, end] = [source[first], source[last], target[output]];
  const words = source.slice(first, last + 1).filter(({ kind }) => kind === from.kind);
  const [x, y] = [Math.max(...words.map(rightOf)) + 3, (middleOf(from) + middleOf(to)) / 2];
  const [endX, endY] = [end.x - end.width / 2, middleOf(end)];
  const curve = path`M${x} ${y}C${endX - between / 2} ${y} ${endX - between / 2} ${endY} ${endX} ${endY}`;
  const bracket = last > first ? path`M${x - 2} ${from.top + 2}h2V${to.top + to.height - 2}h-2` : '';
  const isDotted = from.kind !== 'word' || end.kind === 'pending';
  return shape('path', {
    class: 'connection',
    d: bracket + curve,
    ...(isDotted && { 'stroke-dasharray': '1 4' }),
  });
}

/** An arrow to a word from its head, right of the output. */
function arc({ node, head = none }: Dependent, level: number, target: Placed[], right: number): Shape[] {
  if (head === none) return [];
  const [from, to] = [target[head], target[node]];
  const [x, y] = [rightOf(to) + 1, middleOf(to)];
  const line = path`M${rightOf(from) + 1} ${middleOf(from) + Math.sign(node - head) * 3}H${right + arcStep * level}V${y}H${x}`;
  return [shape('path', { class: 'arc', d: line + path`M${x + 4} ${y - 3}L${x} ${y}L${x + 4} ${y + 3}` })];
}

/** The source tree on its side, and the output in a column to its right. To save room, no rule is named. */
export function drawSideways(figure: Figure, style: Style): Drawing {
  const left = measure(figure.source, style, (node) => valuesAt(figure, node));
  const right = measure(figure.target, style);
  const height = Math.max(left.height, right.height);
  const targetLeft = margin + left.width + between;
  const source = positionTree(left, margin, height, false);
  const target = positionTree(right, targetLeft, height, true);
  const levels = arcLevels(figure.dependents);
  const targetRight = targetLeft + right.width;
  return assemble(figure, style, {
    source,
    target,
    width: targetRight + arcStep * Math.max(0, ...levels) + margin,
    height: height + 2 * margin,
    connector: (connection) => connector(connection, source, target),
    dependent: (dependent) => ({
      arcs: arc(dependent, levels[dependent.node], target, targetRight),
      captions: [],
    }),
  });
}
