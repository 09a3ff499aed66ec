import { matchedWords } from '../../engine/decode/source-forms';
import { sourceLabel } from '../../engine/grammar/category';
import type { Rule, SourceItem } from '../../engine/grammar/rule';
import { walk, type Tree } from '../../engine/input/tree';
import type { DerivationStep } from '../../engine/decode/translation';
import { none, type PictureNode } from './model';

/** The input's own tree. A node belongs to the nearest step at or above it. */
export function matchedTree(tree: Tree, steps: readonly DerivationStep[]): PictureNode[] {
  const stepAtNode = new Map(steps.map(({ treeNode }, step) => [treeNode, step]));
  const stepAtWord = new Map(
    steps.flatMap(({ treeNode, start }, step) => (treeNode === undefined ? [[start, step]] : [])),
  );
  const nodes: PictureNode[] = [];
  let parent = none;
  let position = 0;
  for (const event of walk(tree.nodes[0])) {
    const above = nodes[parent]?.step ?? none;
    if (event.kind === 'close') {
      parent = nodes[parent].parent;
    } else if (event.kind === 'word') {
      nodes.push({ kind: 'word', text: event.text, parent, step: stepAtWord.get(position++) ?? above });
    } else {
      const { id, label } = event.node;
      parent = nodes.push({ kind: 'label', text: label, parent, step: stepAtNode.get(id) ?? above }) - 1;
    }
  }
  return nodes;
}

/** The tree of a sentence: the source sides of the rules, each put in the place of the variable that it fills. */
export function recoveredTree(
  steps: readonly (Pick<DerivationStep, 'text' | 'children' | 'sourceForms'> & { rule?: Rule })[],
  tops: readonly number[],
): PictureNode[] {
  const nodes: PictureNode[] = [];
  const pending: ({ step: number } & (SourceItem | { kind: 'step' }))[] = tops
    .toReversed()
    .map((step) => ({ kind: 'step', step }));
  let parent = none;
  for (let item = pending.pop(); item; item = pending.pop()) {
    const { step } = item;
    if (item.kind === 'close') {
      parent = nodes[parent].parent;
    } else if (item.kind === 'open') {
      parent = nodes.push({ kind: 'label', text: item.text, parent, step }) - 1;
    } else if (item.kind === 'word') {
      nodes.push({ kind: 'word', text: item.text, parent, step });
    } else {
      const { rule, text, children, sourceForms } = steps[step];
      if (!rule) {
        pending.push({ kind: 'word', text, step });
        continue;
      }
      let variable = children.length;
      pending.push({ kind: 'close', text: '', step });
      const words = matchedWords(rule, sourceForms);
      for (const [at, part] of [...rule.source.entries()].reverse()) {
        if (part.kind === 'variable') pending.push({ kind: 'step', step: children[--variable] });
        else if (part.kind !== 'word') pending.push({ ...part, step });
        else for (const text of words[at].toReversed()) pending.push({ kind: 'word', text, step });
      }
      pending.push({ kind: 'open', text: sourceLabel(rule.root), step });
    }
  }
  return nodes;
}

/** For synthesis: the input's words in their own order, under the options that translate them. */
export function optionsOver(words: readonly string[], steps: readonly DerivationStep[]): PictureNode[] {
  const nodes: PictureNode[] = [];
  let parent = none;
  words.forEach((text, position) => {
    const step = steps.findIndex(({ start, end }) => start <= position && position < end);
    const { start, label = '' } = steps[step] ?? {};
    if (label === '') parent = none;
    else if (start === position) parent = nodes.push({ kind: 'label', text: label, parent: none, step }) - 1;
    nodes.push({ kind: 'word', text, parent, step });
  });
  return nodes;
}
