import { getOrCreate } from '../../base/collections';
import { walk, type Tree } from '../../engine/input/tree';

// Tree fragments (Zhou 2008, section 4.1), written as `(NP(DT the)(NN dog))`: each word follows a space.

/** Stands for every phrase of a sentence that has no parse. */
const emptyFragment = '(EMPTY)';

/** A whole tree's text, and by node where its own part of that begins and ends. */
interface PrintedTree {
  text: string;
  starts: Int32Array;
  ends: Int32Array;
}

const printedTrees = new WeakMap<Tree, PrintedTree>();

/** Hides brackets and spaces. Fragments are only compared with each other, so they are never unescaped. */
function escape(symbol: string): string {
  return symbol.replace(/[%()\s]/g, (character) => `%${character.charCodeAt(0)};`);
}

function printTree({ nodes }: Tree): PrintedTree {
  const [starts, ends] = [new Int32Array(nodes.length), new Int32Array(nodes.length)];
  let text = '';
  for (const event of walk(nodes[0])) {
    if (event.kind === 'word') {
      text += ` ${escape(event.text)}`;
    } else if (event.kind === 'open') {
      starts[event.node.id] = text.length;
      text += `(${escape(event.node.label)}`;
    } else {
      text += ')';
      ends[event.node.id] = text.length;
    }
  }
  return { text, starts, ends };
}

/**
 * The highest node over exactly the words from `start` up to `end`. Where there is none, the fewest subtrees that
 * cover them stand under a node `INC`.
 */
export function fragmentOf(tree: Tree | undefined, start: number, end: number): string {
  if (!tree) return emptyFragment;
  const { text, starts, ends } = getOrCreate(printedTrees, tree, printTree);
  let pieces = '';
  let at = start;
  // Parents come first, so the first node that fits is the highest.
  for (const node of tree.nodes) {
    if (node.start >= end) break;
    if (node.start < at || node.end > end) continue;
    const piece = text.slice(starts[node.id], ends[node.id]);
    if (node.start === start && node.end === end) return piece;
    while (at < node.start) pieces += ` ${escape(tree.words[at++])}`;
    pieces += piece;
    at = node.end;
  }
  while (at < end) pieces += ` ${escape(tree.words[at++])}`;
  return `(INC${pieces})`;
}
