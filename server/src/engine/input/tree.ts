import type { Span } from '../../base/range';

export interface TreeNode {
  /** Its place in `Tree.nodes`. */
  id: number;
  label: string;
  children: (TreeNode | string)[];
  /** It covers the words from `start` up to `end`. */
  start: number;
  end: number;
}

export interface Tree {
  /** Parents come before their children, and the root is first. */
  nodes: TreeNode[];
  words: string[];
}

/** Just the shape of a tree. */
export interface Branch {
  label: string;
  children: (Branch | string)[];
}

export type TreeResult =
  /** `tree` is missing for a parser's sign of failure, such as `(())`. `end` is just past the tree. */
  { ok: true; tree?: Tree; end: number } | { ok: false; message: string; span: Span; unclosed?: boolean };

export type TreeEvent =
  { kind: 'open'; node: TreeNode } | { kind: 'close'; node: TreeNode } | { kind: 'word'; text: string };

/** The tree in the order in which it is written. */
export function walk(root: TreeNode): TreeEvent[] {
  const events: TreeEvent[] = [];
  const pending: TreeEvent[] = [{ kind: 'open', node: root }];
  for (let event = pending.pop(); event; event = pending.pop()) {
    events.push(event);
    if (event.kind !== 'open') continue;
    pending.push({ kind: 'close', node: event.node });
    for (const child of event.node.children.toReversed()) {
      pending.push(typeof child === 'string' ? { kind: 'word', text: child } : { kind: 'open', node: child });
    }
  }
  return events;
}

/** Numbers the nodes and words of a shape. */
export function buildTree(root: Branch): Tree {
  const tree: Tree = { nodes: [], words: [] };
  const path: { branch: Branch; node: TreeNode }[] = [];
  const enter = (branch: Branch) => {
    const start = tree.words.length;
    const node: TreeNode = { id: tree.nodes.length, label: branch.label, children: [], start, end: start };
    tree.nodes.push(node);
    path.push({ branch, node });
    return node;
  };
  enter(root);
  while (path.length > 0) {
    const { branch, node } = path[path.length - 1];
    const child = branch.children.at(node.children.length);
    if (child === undefined) {
      node.end = tree.words.length;
      path.pop();
    } else if (typeof child === 'string') {
      node.children.push(child);
      tree.words.push(child);
    } else {
      node.children.push(enter(child));
    }
  }
  return tree;
}

/** The same tree with each word replaced. */
export function mapWords(tree: Tree, replace: (word: string, position: number) => string): Tree {
  const branches = tree.nodes.map(({ label }): Branch => ({ label, children: [] }));
  for (const { id, children, start } of tree.nodes) {
    let position = start;
    branches[id].children = children.map((child) => {
      if (typeof child === 'string') return replace(child, position++);
      position = child.end;
      return branches[child.id];
    });
  }
  return buildTree(branches[0]);
}
