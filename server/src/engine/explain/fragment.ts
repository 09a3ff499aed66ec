import { closeItem, type SourceItem } from '../grammar/rule';
import { walk, type TreeNode } from '../input/tree';

/** What stands under the root, with a variable for each node at which `isCut`. */
export function fragmentUnder(root: TreeNode, isCut: (node: TreeNode) => boolean): SourceItem[] {
  const items: SourceItem[] = [];
  let cut: TreeNode | undefined;
  for (const event of walk(root).slice(1, -1)) {
    if (cut) cut = event.kind === 'close' && event.node === cut ? undefined : cut;
    else if (event.kind === 'word') items.push(event);
    else if (event.kind === 'close') items.push(closeItem);
    else {
      if (isCut(event.node)) cut = event.node;
      items.push({ kind: cut ? 'variable' : 'open', text: event.node.label });
    }
  }
  return items;
}
