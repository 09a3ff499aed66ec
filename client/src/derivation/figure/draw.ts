import { groupBy } from '../../../../server/src/base/collections';
import { shorten } from '../../../../server/src/base/wording';
import { none, type PictureNode } from '../../../../server/src/ide/derivation/model';
import { drawArcs, heightOfArcs, tagMiddle } from './draw-dependencies';
import {
  printable,
  tagAt,
  valuesAt,
  type Connection,
  type Dependent,
  type Figure,
  type Fragment,
} from './figure';
import { layOut, type Box, type Size } from './layout';
import { path, rounded, shape, type Shape } from './shape';

export interface Font {
  size: number;
  weight: number;
}

/** What differs between the view and an exported file. */
export interface Style {
  fontFamily: string;
  foreground: string;
  background: string;
  muted: string;
  colour(index: number): string;
  measure(text: string, font: Font): number;
}

export const fonts = {
  label: { size: 12, weight: 600 },
  pending: { size: 12, weight: 600 },
  word: { size: 14, weight: 400 },
  tag: { size: 10, weight: 600 },
  values: { size: 11, weight: 400 },
};
const heights = { label: 20, pending: 24, word: 24, tag: 14, values: 13 };
const margin = 14;
const padding = 5;

/** A node with its place in the drawing. */
export interface Placed extends PictureNode, Omit<Box, 'bend'> {
  tag?: { text: string; width: number; isAbove: boolean };
  /** The values of its params: in a line of their own at the bottom of its box, or else at the box's right end. */
  values?: { text: string; width: number; isBelow: boolean };
  /** The edge from its parent. */
  edge?: { data: string; step: number };
}

/** The labels whose only child is a word. */
function preterminalsOf(nodes: readonly PictureNode[]): Set<number> {
  const counts = nodes.map(() => 0);
  for (const { parent } of nodes) if (parent !== none) counts[parent]++;
  return new Set(
    nodes.filter(({ kind, parent }) => kind !== 'label' && counts[parent] === 1).map(({ parent }) => parent),
  );
}

/** Measures a tree's nodes, with any rule name and values that they carry, and lays the tree out from the origin. */
function measureAndLayOut(
  nodes: PictureNode[],
  style: Style,
  notesOf: (node: number) => { name?: string; values?: string },
  leastWidths: number[] = [],
) {
  const preterminals = preterminalsOf(nodes);
  const measured = nodes.map((node, at) => {
    const text = printable(shorten(node.text, 40));
    const own = {
      width: Math.max(style.measure(text, fonts[node.kind]) + 2 * padding, leastWidths[at] ?? 0),
      height: heights[node.kind],
    };
    const { name, values } = notesOf(at);
    if (name === undefined) return { ...node, text, ...own };
    // The bottom rows are short of width, so a tag goes above its node there. Elsewhere it goes beside it.
    const isAbove = node.kind === 'word' || preterminals.has(at);
    const tag = { text: printable(name), width: style.measure(name, fonts.tag) + 8, isAbove };
    const size = isAbove
      ? { width: Math.max(own.width, tag.width), height: own.height + heights.tag }
      : { width: own.width + tag.width + 3, height: own.height };
    if (values === undefined) return { ...node, text, tag, ...size };
    const width = style.measure(values, fonts.values) + 2 * padding;
    return {
      ...node,
      text,
      tag,
      values: { text: values, width, isBelow: true },
      width: Math.max(size.width, width),
      height: size.height + heights.values,
    };
  });
  const { boxes, ...size } = layOut(nodes, measured);
  return { ...size, nodes: measured.map((node, at): Placed & Box => ({ ...node, ...boxes[at] })) };
}

/** Moves a tree to its place and adds its edges. The target tree hangs upside down, its words facing the source's. */
function positionTree(
  tree: Size & { nodes: (Placed & Box)[] },
  left: number,
  top: number,
  isFlipped: boolean,
): (Placed & Box)[] {
  const yOf = (y: number) => top + (isFlipped ? tree.height - y : y);
  return tree.nodes.map((node) => {
    const parent = tree.nodes[node.parent] as Placed | undefined;
    const x = left + node.x;
    const edge = parent && {
      data: path`M${left + parent.x} ${yOf(parent.top + parent.height)}L${x} ${yOf(node.bend)}V${yOf(node.top)}`,
      step: parent.step,
    };
    return { ...node, x, top: yOf(node.top + (isFlipped ? node.height : 0)), edge };
  });
}

function box(x: number, top: number, { width, height }: Size, more: Shape['attributes'] = {}): Shape {
  const place = { x: rounded(x - width / 2), y: rounded(top), width: rounded(width), height };
  return shape('rect', { ...place, rx: 6, ...more });
}

function text(content: string, x: number, middle: number, font: Font, fill: string): Shape {
  const place = { x: rounded(x), y: rounded(middle + 0.35 * font.size) };
  return shape('text', { ...place, 'font-size': font.size, 'font-weight': font.weight, fill }, content);
}

function nodeText(node: Placed, textColour: string, colour: string, style: Style): Shape[] {
  const { kind, tag, values, top } = node;
  // The part of the box that the values leave.
  const width = node.width - (values?.isBelow === false ? values.width : 0);
  const height = node.height - (values?.isBelow ? heights.values : 0);
  const x = node.x - (node.width - width) / 2;
  const middle = top + height - Math.min(height, heights[kind]) / 2;
  const own = text(
    node.text,
    tag?.isAbove === false ? x - (tag.width + 3) / 2 : x,
    middle,
    fonts[kind],
    textColour,
  );
  own.attributes.class = kind;
  const texts = [own];
  if (values) {
    const [valuesX, valuesMiddle] = values.isBelow
      ? [x, top + height + heights.values / 2 - 2]
      : [x + (width + values.width) / 2, middle];
    texts.push(text(values.text, valuesX, valuesMiddle, fonts.values, textColour));
    Object.assign(texts[1].attributes, { class: 'values', 'font-style': 'italic' });
  }
  if (!tag) return texts;
  const [tagX, tagTop] = tag.isAbove ? [x, top] : [x + (width - tag.width) / 2 - 3, top + 3];
  const size = { width: tag.isAbove ? width : tag.width, height: heights.tag };
  return [
    ...texts,
    box(tagX, tagTop, size, { rx: 4, fill: colour }),
    text(tag.text, tagX, tagTop + heights.tag / 2, fonts.tag, style.background),
  ];
}

/** The line from source words, or a label, to the output that they produced. */
function connector({ first, last, output }: Connection, source: Placed[], target: Placed[]): Shape {
  const [from, to, end] = [source[first], source[last], target[output]];
  const [left, right] = [from.x - from.width / 2 + 3, to.x + to.width / 2 - 3];
  const [x, y] = [(left + right) / 2, from.top + from.height + (from.kind === 'word' ? 4 : 0)];
  const bend = Math.min(40, (end.top - y) / 2);
  const curve = path`M${x} ${y}C${x} ${y + bend} ${end.x} ${end.top - bend} ${end.x} ${end.top}`;
  const bracket = from.kind === 'word' ? path`M${left} ${y - 2}v2H${right}v-2` : '';
  const isDotted = from.kind !== 'word' || end.kind === 'pending';
  return shape('path', {
    class: 'connection',
    d: bracket + curve,
    ...(isDotted && { 'stroke-dasharray': '1 4' }),
  });
}

interface FragmentParts {
  nodes: Placed[];
  /** The children of this fragment's nodes: its own nodes, and the roots of the fragments that fill its variables. */
  below: Placed[];
  connectors: Shape[];
  captions: Shape[];
}

/**
 * One step's SVG group. Its layers, back to front: lines, opaque boxes that hide them, the rule's tint, outlines,
 * text.
 */
function drawFragment(
  step: number,
  fragment: Fragment | undefined,
  parts: FragmentParts,
  style: Style,
): Shape {
  const { nodes, below, connectors, captions } = parts;
  const isApplied = fragment?.isApplied ?? false;
  const hasColour = isApplied && fragment?.colour !== undefined;
  const colour = hasColour ? style.colour(fragment.colour!) : style.muted;
  const edges = (holds: (node: Placed) => boolean, attributes: Shape['attributes']) => {
    const d = below.flatMap((node) => (holds(node) ? node.edge!.data : [])).join('');
    return d === '' ? [] : [shape('path', { d, fill: 'none', ...attributes })];
  };
  const isInner = (node: Placed) => node.step === step || !isApplied;
  const boxes = (attributes: (node: Placed) => Shape['attributes']) =>
    nodes.map((node) => box(node.x, node.top, node, attributes(node)));
  const isDashed = (node: Placed) => node.kind === 'pending' || (isApplied && !hasColour);
  const textColour = step === none ? style.muted : style.foreground;

  return shape('g', step === none ? { class: 'uncovered' } : { class: 'fragment', 'data-step': step }, [
    shape('g', { class: 'lines', fill: 'none', stroke: colour, 'stroke-width': 1.4 }, [
      ...connectors,
      ...edges(isInner, step === none ? { 'stroke-dasharray': '1 4' } : {}),
      ...edges((node) => !isInner(node), { 'stroke-width': 1.1, 'stroke-dasharray': '4 3' }),
    ]),
    shape(
      'g',
      { class: 'ground', fill: style.background },
      boxes(() => ({})),
    ),
    shape('g', { class: hasColour ? 'tint' : 'blank', fill: colour, opacity: hasColour ? 0.17 : 0 }, [
      ...edges(isInner, { stroke: colour, 'stroke-width': 10 }),
      ...boxes(() => ({})),
    ]),
    shape(
      'g',
      { class: 'outline', fill: 'none', stroke: colour, 'stroke-width': 0 },
      boxes((node): Shape['attributes'] =>
        isDashed(node) ? { 'stroke-width': 1, 'stroke-dasharray': '3 2' } : {},
      ),
    ),
    ...nodes.flatMap((node) => nodeText(node, textColour, colour, style)),
    ...captions,
  ]);
}

/** The source tree, the output below it, and the lines between them. */
export function draw(figure: Figure, style: Style): Drawing & { outputTop: number } {
  const upper = measureAndLayOut(figure.source, style, (node) => ({
    name: tagAt(figure, node),
    values: valuesAt(figure, node),
  }));
  const { dependents } = figure;
  const tags = dependents.map(({ tag }) => printable(shorten(tag, 12)));
  const lower = measureAndLayOut(
    figure.target,
    style,
    () => ({}),
    tags.map((tag) => style.measure(tag, fonts.tag)),
  );
  const inner = Math.max(upper.width, lower.width);
  const lowerTop = margin + upper.height + Math.min(110, 44 + inner / 25);
  const source = positionTree(upper, margin + (inner - upper.width) / 2, margin, false);
  const target = positionTree(lower, margin + (inner - lower.width) / 2, lowerTop, true);

  const arcs = drawArcs(dependents, target);
  const drawing = assemble(figure, style, {
    source,
    target,
    width: inner + 2 * margin,
    height: lowerTop + lower.height + heightOfArcs(dependents) + margin,
    connector: (connection) => connector(connection, source, target),
    dependent: ({ node }) => ({
      arcs: arcs[node],
      captions: [text(tags[node], target[node].x, tagMiddle(target[node]), fonts.tag, style.muted)],
    }),
  });
  return { ...drawing, outputTop: lowerTop };
}

export interface Drawing extends Size {
  svg: Shape;
}

/** Where a figure's nodes are, and how the lines between them run. */
interface Arrangement extends Size {
  source: Placed[];
  target: Placed[];
  connector(connection: Connection): Shape;
  dependent(dependent: Dependent): { arcs: Shape[]; captions: Shape[] };
}

/** Builds the SVG of a positioned figure, with one group for each step. */
export function assemble(figure: Figure, style: Style, arranged: Arrangement): Drawing {
  const all = [...arranged.source, ...arranged.target];
  const nodes = groupBy(all, (node) => node.step);
  const below = groupBy(all, (node) => node.edge?.step);
  const connections = groupBy(figure.connections, ({ step }) => step);
  const dependents = groupBy(figure.dependents, ({ node }) => arranged.target[node].step);
  const groups = [none, ...figure.fragments.keys()]
    .filter((step) => nodes.has(step))
    .map((step) => {
      const own = (dependents.get(step) ?? []).map(arranged.dependent);
      const parts = {
        nodes: nodes.get(step)!,
        below: below.get(step) ?? [],
        connectors: [
          ...(connections.get(step) ?? []).map(arranged.connector),
          ...own.flatMap(({ arcs }) => arcs),
        ],
        captions: own.flatMap(({ captions }) => captions),
      };
      return drawFragment(step, figure.fragments[step], parts, style);
    });

  const [width, height] = [Math.ceil(arranged.width), Math.ceil(arranged.height)];
  const attributes = {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': style.fontFamily,
    'text-anchor': 'middle',
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
  };
  return { width, height, svg: shape('svg', attributes, groups) };
}
