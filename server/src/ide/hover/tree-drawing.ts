import { displayWidth } from '../../base/text';
import { shorten } from '../../base/wording';
import type { Branch } from '../../engine/input/tree';
import type { Atom, SideItem } from '../../frontend/xrs/syntax';

const mostLines = 60;

function branchOf(root: Atom, items: readonly SideItem[]): Branch {
  const open: Branch[] = [{ label: root.text, children: [] }];
  for (const item of items) {
    const { children } = open[open.length - 1];
    if (item.kind === 'close') open.pop();
    else if (item.kind === 'variable') children.push(`${item.text}:${item.label!.text}`);
    else if (item.kind === 'word') children.push(item.text);
    else children.push(open[open.push({ label: item.text, children: [] }) - 1]);
  }
  return open[0];
}

function linesOf(node: Branch | string): string[] {
  if (typeof node === 'string') return [shorten(node)];
  const label = shorten(node.label);
  const indent = ' '.repeat(displayWidth(label));
  return node.children.flatMap((child, at) => {
    const isLast = at === node.children.length - 1;
    const joint = at === 0 ? label + (isLast ? ' ─ ' : ' ┬ ') : indent + (isLast ? ' └ ' : ' ├ ');
    return linesOf(child).map((line, row) => (row === 0 ? joint : indent + (isLast ? '   ' : ' │ ')) + line);
  });
}

/** Draws a source side sideways, a line to each leaf, since a hover is wider than it is high. */
export function drawTree(root: Atom, items: readonly SideItem[]): string {
  const lines = linesOf(branchOf(root, items));
  const rest = lines.length - mostLines;
  return (rest > 1 ? [...lines.slice(0, mostLines), `… ${rest} more lines`] : lines).join('\n');
}
