import { append, getOrCreate } from '../../base/collections';
import type { CheckCancelled } from '../../base/errors';
import { fits, sourceLabel } from '../grammar/category';
import type { Grammar } from '../grammar/grammar';
import type { RuleTable } from '../grammar/rule-table';
import type { Prefix } from '../grammar/sequence-index';
import { closeToken, Open, token, Variable, Word } from '../grammar/tokens';
import { walk, type Tree, type TreeNode } from '../input/tree';
import { matchCuts, type CutSource, type OnMatch } from './cut-matcher';
import { bundleOf, nodeOver, stepsIn, type Edge, type ForestNode } from './forest';
import type { Scorer } from './scorer';
import { noForms, SourceForms, withSourceForms } from './source-forms';

/** The tree as one table's tokens, in written order. */
interface EncodedTree {
  tokens: Int32Array;
  /** At each Open, the token of a variable with that label. */
  variables: Int32Array;
}

/**
 * Matches rules at every node of a tree, each node once (Huang 2006, algorithm 1). It goes bottom-up rather
 * than by memoised recursion, since a partial translation needs the nodes below one that fails.
 */
export class TreeMatcher implements CutSource {
  private readonly events;
  private readonly opensAt: number[] = [];
  private readonly closesAt: number[] = [];
  private readonly startingAt = new Map<number, TreeNode[]>();
  private readonly encodedTrees = new Map<RuleTable, EncodedTree>();
  private readonly sourceForms: (SourceForms | undefined)[];
  private readonly matches: { category: string; edge: Edge }[][] = [];
  private readonly nodes: Map<string, ForestNode | null>[] = [];

  constructor(
    private readonly grammar: Grammar,
    private readonly scorer: Scorer,
    readonly tree: Tree,
    checkCancelled: CheckCancelled,
  ) {
    this.events = walk(tree.nodes[0]);
    this.sourceForms = grammar.tables.map((table) => SourceForms.of(grammar, table));
    for (let id = 0; id < tree.nodes.length; id++) {
      this.opensAt.push(0);
      this.closesAt.push(0);
      this.matches.push([]);
      this.nodes.push(new Map());
    }
    this.events.forEach((event, at) => {
      if (event.kind !== 'word') (event.kind === 'open' ? this.opensAt : this.closesAt)[event.node.id] = at;
    });
    for (const node of tree.nodes.toReversed()) {
      checkCancelled();
      this.matchAt(node);
      append(this.startingAt, node.start, node);
    }
  }

  /** The subtrees that start at this word and have been matched: those below the node being matched. */
  subtreesAt(position: number): readonly TreeNode[] {
    return this.startingAt.get(position) ?? [];
  }

  /** The derivations of a subtree that can fill a variable of this category. */
  derivationsOf(node: TreeNode, category = node.label): ForestNode | undefined {
    const found = getOrCreate(this.nodes[node.id], category, () => {
      const edges = this.matches[node.id]
        .filter((match) => fits(match.category, category))
        .map(({ edge }) => edge);
      if (edges.length === 0) return null;
      return { ...nodeOver(edges, sourceLabel(category), node.start, node.end), treeNode: node.id };
    });
    return found ?? undefined;
  }

  private matchAt(node: TreeNode): void {
    const matches = this.matches[node.id];
    const onMatch: OnMatch = (table, prefix, category, tails, forms) => {
      const bundle = this.scorer.bundle(table, table.sources, prefix);
      if (bundle) matches.push({ category, edge: { bundle: withSourceForms(bundle, forms), tails } });
    };
    this.grammar.tables.forEach((table, at) => {
      this.matchFragments(table, this.sourceForms[at], node, onMatch);
      matchCuts(table, this.sourceForms[at], node, this, onMatch);
    });
    const { system } = this.grammar.settings;
    if (system?.copies === 'everywhere' || (system?.copies === 'where-unmatched' && matches.length === 0)) {
      const edge = this.copyEdge(node);
      const isRedundant =
        system.skipsRedundantCopies && matches.some((match) => duplicatesCopy(match.edge, edge));
      if (!isRedundant) matches.push({ category: node.label, edge });
    }
  }

  /** The pass-through rule of an imported decoder configuration: it puts out a node's children in order. */
  private copyEdge(node: TreeNode): Edge {
    const tails: ForestNode[] = [];
    const target = node.children.map((child) =>
      typeof child === 'string' ? child : tails.push(this.derivationsOf(child)!) - 1,
    );
    return { bundle: bundleOf(this.scorer.copyStep(target, { label: node.label })), tails };
  }

  private encode(table: RuleTable): EncodedTree {
    const tokens = new Int32Array(this.events.length);
    const variables = new Int32Array(this.events.length);
    this.events.forEach((event, at) => {
      if (event.kind === 'close') tokens[at] = closeToken;
      else if (event.kind === 'word') tokens[at] = token(Word, table.vocabulary.find(event.text));
      else {
        const label = table.vocabulary.find(event.node.label);
        tokens[at] = token(Open, label);
        variables[at] = token(Variable, label);
      }
    });
    return { tokens, variables };
  }

  /** Walks the tree and the table's trie together. At each subtree a rule either stops, or goes in. */
  private matchFragments(
    table: RuleTable,
    sourceForms: SourceForms | undefined,
    node: TreeNode,
    onMatch: OnMatch,
  ): void {
    const { sources } = table;
    const { tokens, variables } = getOrCreate(this.encodedTrees, table, () => this.encode(table));
    const [first, last] = [this.opensAt[node.id], this.closesAt[node.id]];
    const pending = [
      { prefix: sources.root as Prefix | undefined, at: first, tails: [] as ForestNode[], forms: noForms },
    ];
    for (let state = pending.pop(); state; state = pending.pop()) {
      let { prefix, at } = state;
      const { tails, forms } = state;
      for (; prefix && at <= last; at++) {
        const event = this.events[at];
        if (event.kind === 'open' && at > first) {
          const asVariable = sources.extend(prefix, variables[at]);
          const tail = asVariable && this.derivationsOf(event.node);
          if (tail)
            pending.push({
              prefix: asVariable,
              at: this.closesAt[event.node.id] + 1,
              tails: [...tails, tail],
              forms,
            });
        }
        if (sourceForms && at > first) {
          const words = this.wordsFrom(at, sourceForms.longest);
          for (const { token, text, length } of sourceForms.readingsFrom(words, 0, words.length)) {
            const asForm = sources.extend(prefix, token);
            if (asForm) pending.push({ prefix: asForm, at: at + length, tails, forms: [...forms, text] });
          }
        }
        prefix = sources.extend(prefix, tokens[at]);
      }
      if (prefix) onMatch(table, prefix, node.label, tails, forms);
    }
  }

  /** The words that follow one another from this event on, with no bracket between them. */
  private wordsFrom(at: number, most: number): string[] {
    const words: string[] = [];
    for (let event = this.events[at]; event.kind === 'word' && words.length < most; event = this.events[++at])
      words.push(event.text);
    return words;
  }
}

/** Whether some rule of the edge already puts out the copy's tails in order, and nothing else. */
function duplicatesCopy({ bundle, tails }: Edge, copy: Edge): boolean {
  const { target } = copy.bundle.stepAt(0);
  if (target.length !== copy.tails.length || tails.length !== target.length) return false;
  const isInOrder = (items: typeof target) =>
    items.length === target.length && items.every((item, at) => item === at);
  return (
    tails.every((tail, at) => tail === copy.tails[at]) &&
    stepsIn(bundle).some((step) => isInOrder(step.target))
  );
}
