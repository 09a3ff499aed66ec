import type { TreeNode } from '../../engine/input/tree';
import { AlignedPair, checkRuleCount } from './aligned-pair';
import type { EmitRule, SentencePair } from './pair';
import { treeRuleMaker } from './tree-rule';

export interface GhkmOptions {
  /** The most minimal rules in one rule. */
  compose: number;
  /** Limits on composed rules. A minimal rule has none. */
  maxVariables: number;
  maxWords: number;
}

/** A minimal or composed rule: the frontier nodes that are its variables, and its size. */
interface Cut {
  variables: TreeNode[];
  minimalRules: number;
  words: number;
}

/**
 * GHKM (Galley et al. 2004): a minimal rule for each frontier node, that is, each node whose span is consistent with
 * the alignment, and the rules composed of these.
 */
export function extractTreeRules(pair: SentencePair, options: GhkmOptions, emit: EmitRule): void {
  const { nodes } = pair.source.tree!;
  const aligned = new AlignedPair(pair);
  const targetSpans = nodes.map((node) => aligned.translationOf(node));
  // Unaligned words at the edges go to the highest rule.
  targetSpans[0] = { start: 0, end: pair.target.words.length };

  const minimal: Cut[] = new Array(nodes.length);
  for (const node of nodes.toReversed()) {
    const cut: Cut = (minimal[node.id] = { variables: [], minimalRules: 1, words: 0 });
    for (const child of node.children) {
      if (typeof child === 'string') cut.words++;
      else if (targetSpans[child.id]) cut.variables.push(child);
      else {
        for (const variable of minimal[child.id].variables) cut.variables.push(variable);
        cut.words += minimal[child.id].words;
      }
    }
  }

  const ruleOf = treeRuleMaker(pair.source.tree!, aligned, targetSpans);
  let made = 0;
  for (const node of nodes) {
    if (!targetSpans[node.id]) continue;
    // Variables are replaced from left to right, so each rule is reached once.
    const pending: [Cut, number][] = [[minimal[node.id], 0]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [{ variables, minimalRules, words }, first] = next;
      checkRuleCount(++made);
      if (minimalRules === 1 || variables.length <= options.maxVariables) emit(ruleOf(node, variables));
      const minimalRulesLeft = options.compose - minimalRules;
      if (minimalRulesLeft === 0 || variables.length - minimalRulesLeft > options.maxVariables) continue;
      for (let at = first; at < variables.length && at <= options.maxVariables; at++) {
        const below = minimal[variables[at].id];
        if (words + below.words > options.maxWords) continue;
        const joined = variables.toSpliced(at, 1, ...below.variables);
        pending.push([{ variables: joined, minimalRules: minimalRules + 1, words: words + below.words }, at]);
      }
    }
  }
}
