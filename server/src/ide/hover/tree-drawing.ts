import { displayWidth } from '../../base/text';
import { shorten } from '../../base/wording';
import type { Branch } from '../../engine/input/tree';
import { printBraces } from '../../frontend/xrs/print';
import type { BracesSyntax, RuleSyntax } from '../../frontend/xrs/syntax';

const mostLines = 60;

const withBraces = (text: string, braces: BracesSyntax | undefined) =>
  (text || '""') + printBraces(braces?.items.map((item) => item.text));

function branchOf({ root, rootBraces, source }: RuleSyntax): Branch {
  const open: Branch[] = [{ label: withBraces(root.text, rootBraces), children: [] }];
  for (const item of source) {
    const { children } = open[open.length - 1];
    if (item.kind === 'close') open.pop();
    else if (item.kind === 'variable')
      children.push(withBraces(`${item.text}:${item.label!.text}`, item.braces));
    else if (item.kind === 'word') children.push(withBraces(item.text, item.braces));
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
export function drawTree(rule: RuleSyntax): string {
  const lines = linesOf(branchOf(rule));
  const rest = lines.length - mostLines;
  return (rest > 1 ? [...lines.slice(0, mostLines), `… ${rest} more lines`] : lines).join('\n');
}
