import { none } from '../../../../server/src/ide/derivation/model';
import { arcLevels, type Dependent } from './figure';
import type { Box } from './layout';
import { path, shape, type Shape } from './shape';

const tagHeight = 15;
const levelHeight = 13;
const corner = 7;

/** The room that `drawArcs` needs below the output. */
export function heightOfArcs(dependents: readonly Dependent[]): number {
  return dependents.length === 0 ? 0 : tagHeight + levelHeight * (1 + Math.max(...arcLevels(dependents)));
}

/**
 * For each word, an arrow to it from its head, below the words and their tags. The root gets a short vertical arrow.
 */
export function drawArcs(dependents: readonly Dependent[], words: readonly Box[]): Shape[][] {
  const levels = arcLevels(dependents);
  return dependents.map(({ node, head }) => {
    if (head === undefined) return [];
    const { x, top, height } = words[node];
    const y = top + height + tagHeight + 1;
    const tip = path`M${x - 3} ${y + 5}L${x} ${y}L${x + 3} ${y + 5}`;
    if (head === none)
      return [
        shape('path', {
          class: 'arc',
          d: path`M${x} ${y}v${heightOfArcs(dependents) - tagHeight - 4}` + tip,
        }),
      ];
    const toward = Math.sign(words[head].x - x);
    // Outer arcs leave the head nearer to its middle, so that they do not cross inner ones.
    const from = words[head].x - toward * (3 + 7 / levels[node]);
    const bottom = y + levelHeight * levels[node];
    const line =
      path`M${x} ${y}V${bottom - corner}Q${x} ${bottom} ${x + toward * corner} ${bottom}` +
      path`H${from - toward * corner}Q${from} ${bottom} ${from} ${bottom - corner}V${y}`;
    return [shape('path', { class: 'arc', d: line + tip })];
  });
}

export function tagMiddle({ top, height }: Box): number {
  return top + height + tagHeight / 2;
}
