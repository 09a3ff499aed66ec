import { lazy } from '../../base/collections';
import { UserError, type CheckCancelled } from '../../base/errors';
import type { Grammar } from '../grammar/grammar';
import type { Values } from '../grammar/morphology/params';
import { binarize } from '../input/binarize';
import { sentenceTooLong, type Input } from '../input/input';
import { latticeOfSentence } from '../input/lattice';
import { buildTree, mapWords, type Tree, type TreeNode } from '../input/tree';
import { stripTreebankAnnotation } from '../input/treebank';
import { sentenceEnd, sentenceStart } from '../lm/markers';
import { Inflector } from './agreement/inflector';
import { plainLabelsOf } from './agreement/plain-labels';
import { Splitter } from './agreement/splitter';
import type { Chart } from './chart/chart';
import { ChartParser } from './chart/parser';
import { ScoredLattice } from './chart/scored-lattice';
import { joinOne, nodeOver, type Forest, type ForestNode } from './forest';
import { copyableWords, joinPieces, piecesAmong } from './partial';
import type { Scorer } from './scorer';
import { TreeMatcher } from './tree-matcher';

/** A forest, with what it takes to tell which words a derivation has parsed. */
export interface InputForest extends Forest {
  /** Only if the input is a lattice. */
  lattice?: ScoredLattice;
  /** What the braces of `start` allow at the top, if they apply. */
  startValues?: Values;
}

/** The derivations of a node that agree, and whose top may have one of `values`. */
export type Agreeing = (node: ForestNode, values?: Values) => ForestNode[];

const parserWrappers = ['ROOT', 'TOP', 'S1'];

/** Builds forests under one scorer. Keep one for many inputs, since it caches the rules that it has looked up. */
export class ForestBuilder {
  private chartParser: ChartParser | undefined;
  private inflector: Inflector | undefined;

  constructor(
    readonly grammar: Grammar,
    readonly scorer: Scorer,
  ) {}

  private readonly plainLabels = lazy(() => plainLabelsOf(this.grammar));

  forestOf(input: Input, checkCancelled: CheckCancelled): InputForest {
    const tree = this.treeToMatch(input);
    if (tree) return this.matchTree(tree, checkCancelled);
    const lattice = this.latticeToParse(input);
    return { ...this.parse(lattice, checkCancelled), lattice: input.lattice && lattice };
  }

  /** The input without traces and function tags, if the grammar says `treebank`. */
  withoutAnnotation(input: Input): Input {
    if (!input.tree || !this.grammar.settings.treebank) return input;
    const tree = stripTreebankAnnotation(input.tree);
    return { words: tree?.words ?? [], tree };
  }

  /** The words as the rules see them, which is what a derivation's spans count unless there is a lattice. */
  wordsToParse(input: Input): string[] {
    const words = this.withoutAnnotation(input).words.map((word) => this.grammar.plainWord(word));
    const needsMarkers =
      this.grammar.settings.system?.marksSentences && words.length > 0 && words[0] !== sentenceStart;
    return needsMarkers ? [sentenceStart, ...words, sentenceEnd] : words;
  }

  latticeToParse(input: Input): ScoredLattice {
    const { words, lattice } = this.withoutAnnotation(input);
    const tooLong = !lattice && sentenceTooLong(words.length - (words[0] === sentenceStart ? 2 : 0));
    if (tooLong) throw new UserError(tooLong);
    return new ScoredLattice(lattice ?? latticeOfSentence(words), this.grammar, this.scorer);
  }

  /** The tree as the rules see it; undefined if the input is read as a sentence. */
  treeToMatch(input: Input): Tree | undefined {
    let { tree } = this.withoutAnnotation(input);
    const { system, binarize: direction } = this.grammar.settings;
    if (!tree || !(system ? system.matchesTrees : this.grammar.hasTreeRules())) return undefined;
    const { label, children } = tree.nodes[0];
    const isUnknownWrapper =
      !system && parserWrappers.includes(label) && !this.grammar.rootsByLabel().has(label);
    if (isUnknownWrapper && children.length === 1 && typeof children[0] !== 'string')
      tree = buildTree(children[0]);
    tree = this.withPlainWords(tree);
    return direction ? binarize(tree, direction) : tree;
  }

  private withPlainWords(tree: Tree): Tree {
    const { grammar } = this;
    if (tree.words.every((word) => grammar.plainWord(word) === word)) return tree;
    return mapWords(tree, (word) => grammar.plainWord(word));
  }

  chartOf(input: ScoredLattice | string[], checkCancelled: CheckCancelled): Chart {
    const lattice = Array.isArray(input) ? this.latticeToParse({ words: input }) : input;
    if (!this.chartParser || this.chartParser.isTooLarge)
      this.chartParser = new ChartParser(this.grammar, this.scorer);
    return this.chartParser.parse(lattice, checkCancelled);
  }

  /** For the nodes of one chart or one `TreeMatcher`, which know only labels. */
  agreeing(checkCancelled: CheckCancelled): Agreeing {
    const { morphology } = this.grammar;
    if (!morphology) return (node) => [node];
    if (!this.inflector || this.inflector.isTooLarge) this.inflector = new Inflector(morphology, this.scorer);
    // In a tree, a phrase pair may serve a node of any label.
    const isPlain = ({ treeNode, label }: ForestNode) =>
      treeNode === undefined && this.plainLabels().has(label);
    const splitter = new Splitter(this.inflector, isPlain, checkCancelled);
    return (node, values) => splitter.agreeing(node, values);
  }

  private startValues(): Values | undefined {
    return this.grammar.morphology?.valuesOf(this.grammar.settings.startBraces);
  }

  private matchTree(tree: Tree, checkCancelled: CheckCancelled): InputForest {
    const matcher = new TreeMatcher(this.grammar, this.scorer, tree, checkCancelled);
    const agreeing = this.agreeing(checkCancelled);
    const derivationsOf = (node: TreeNode, values?: Values) => {
      const byLabels = matcher.derivationsOf(node);
      return byLabels ? agreeing(byLabels, values) : [];
    };
    // A tree may be a phrase of any label, of which `start` says nothing.
    const [top] = tree.nodes;
    const startValues =
      (this.grammar.settings.start ?? top.label) === top.label ? this.startValues() : undefined;
    const wholes = derivationsOf(top, startValues);
    if (wholes.length > 0)
      return { root: wholes.length === 1 ? wholes[0] : anyOf(wholes), complete: true, startValues };
    const pieces = piecesAmong(tree.nodes.flatMap((node) => derivationsOf(node)));
    return { root: joinPieces(copyableWords(tree.words), pieces, this.scorer), complete: false };
  }

  private parse(lattice: ScoredLattice, checkCancelled: CheckCancelled): InputForest {
    const chart = this.chartOf(lattice, checkCancelled);
    const agreeing = this.agreeing(checkCancelled);
    const { start } = this.grammar.settings;
    const startValues = this.startValues();
    const wholes = chart
      .constituents(0, lattice.end)
      .filter(({ label }) => start === undefined || label === start)
      .flatMap((whole) => agreeing(whole, startValues));
    if (wholes.length > 0) return { root: anyOf(wholes), complete: true, startValues };
    const over = (from: number, end: number) =>
      chart.constituents(from, end).flatMap((node) => agreeing(node));
    const isCovered = (from: number, end: number) =>
      chart.covers(from, end) && (!this.grammar.morphology || over(from, end).length > 0);
    const pieces = {
      startsOfPiecesTo: (end: number) =>
        Array.from({ length: end }, (_, at) => at).filter((at) => isCovered(at, end)),
      over,
    };
    return { root: joinPieces(lattice, pieces, this.scorer), complete: lattice.end === 0 };
  }
}

/** One root for several nodes over the whole input. */
function anyOf(wholes: readonly ForestNode[]): ForestNode {
  const edges = wholes.map((whole) => ({ bundle: joinOne, tails: [whole] }));
  return nodeOver(edges, '', 0, wholes[0].end);
}
