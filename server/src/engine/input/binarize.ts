import { buildTree, type Branch, type Tree } from './tree';

/** Splits every node with more than two children. The new nodes under a node `A` are labelled `A'`. */
export function binarize(tree: Tree, direction: 'left' | 'right'): Tree {
  const branches: Branch[] = new Array(tree.nodes.length);
  for (const node of tree.nodes.toReversed()) {
    const children = node.children.map((child) => (typeof child === 'string' ? child : branches[child.id]));
    if (direction === 'left') children.reverse();
    const inOrder = (pair: Branch['children']) => (direction === 'left' ? pair.reverse() : pair);
    while (children.length > 2)
      children.push({ label: `${node.label}'`, children: inOrder(children.splice(-2)) });
    branches[node.id] = { label: node.label, children: inOrder(children) };
  }
  return buildTree(branches[0]);
}
