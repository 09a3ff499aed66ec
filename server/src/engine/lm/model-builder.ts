import { IntList, sharedIfLarge } from '../../base/growable';
import {
  Field,
  findNode,
  floatsOf,
  hashOf,
  lastWordOf,
  lengthOf,
  type ModelData,
} from '../grammar/model-data';
import { sentenceEnd, unknownAmong } from './markers';

/** What KenLM gives a word that is not there, if the model has no `<unk>`. */
export const missingUnknownScore = -100;

const leastSlotsPerNode = 1.5;

/** Takes a model's words, and then its longer n-grams in order of length. */
export class ModelBuilder {
  private readonly nodes = new IntList();
  private floats = floatsOf(this.nodes.values);
  private slots: Int32Array = new Int32Array(1);
  private count = 0;

  /** `expected` is the likely number of n-grams, and only sizes the hash table. */
  constructor(private readonly expected: number) {
    this.addNode(0, 0, 0, 0);
  }

  private addNode(prefix: number, suffix: number, word: number, length: number): number {
    const { nodes } = this;
    const at = nodes.length;
    nodes.reserve(Field.Size);
    nodes.length += Field.Size;
    if (this.floats.length < nodes.length) this.floats = floatsOf(nodes.values);
    nodes.values[at + Field.Prefix] = prefix;
    nodes.values[at + Field.Suffix] = suffix;
    nodes.values[at + Field.Shape] = (word << 6) | (length << 1);
    return this.count++;
  }

  private setScores(node: number, probability: number, backoff: number): void {
    this.floats[Field.Size * node + Field.Probability] = probability;
    this.floats[Field.Size * node + Field.Backoff] = backoff;
  }

  addWord(probability: number, backoff: number): void {
    this.setScores(this.addNode(0, 0, this.count - 1, 1), probability, backoff);
  }

  /** An n-gram that is there already stays as it is. */
  addNgram(words: Int32Array, length: number, probability: number, backoff: number): void {
    let prefix = 0;
    for (let at = 0; at < length - 1; at++) prefix = this.nodeFor(prefix, words[at]);
    const firstNew = this.count;
    const node = this.nodeFor(prefix, words[length - 1]);
    if (node >= firstNew) this.setScores(node, probability, backoff);
  }

  /** A pruned model may lack the n-gram, which then gets the probability that backing off would give. */
  private nodeFor(prefix: number, word: number): number {
    const { nodes } = this;
    const found = findNode(this.slots, nodes.values, prefix, word);
    if (found !== 0) return found;
    const suffix = this.nodeFor(nodes.values[Field.Size * prefix + Field.Suffix], word);
    const node = this.addNode(prefix, suffix, word, lengthOf(nodes.values, prefix) + 1);
    const backoff = this.floats[Field.Size * prefix + Field.Backoff];
    this.setScores(node, backoff + this.floats[Field.Size * suffix + Field.Probability], 0);
    if (node * leastSlotsPerNode < this.slots.length) this.insert(node);
    else this.rehash(Math.max(node + 1, Math.min(this.expected, 64 * node)));
    return node;
  }

  private rehash(room: number): void {
    this.slots = sharedIfLarge(Int32Array, 2 ** Math.ceil(Math.log2(room * leastSlotsPerNode)));
    for (let node = 1; node < this.count; node++)
      if (lengthOf(this.nodes.values, node) > 1) this.insert(node);
  }

  private insert(node: number): void {
    const { slots } = this;
    const nodes = this.nodes.values;
    const hash = hashOf(nodes[Field.Size * node + Field.Prefix], lastWordOf(nodes, node));
    const mask = slots.length - 1;
    let at = hash & mask;
    while (slots[at] !== 0) at = (at + 1) & mask;
    slots[at] = (hash & ~mask) | node;
  }

  finish(path: string, order: number, words: string[]): ModelData {
    const nodes = this.nodes.view();
    addStates(nodes, order, words.indexOf(sentenceEnd));
    return { path, order, words, unknown: unknownAmong(words), slots: this.slots, nodes };
  }
}

/**
 * Works out the smallest states (Heafield et al. 2011). A history that no n-gram extends is cut short at once, and
 * its backoff, which the next word is sure to pay, is counted now. A node's prefix and suffix come before it.
 */
function addStates(nodes: Int32Array, order: number, end: number): void {
  const floats = floatsOf(nodes);
  const extendsRight = new Uint8Array(nodes.length / Field.Size);
  for (let at = Field.Size; at < nodes.length; at += Field.Size) {
    extendsRight[nodes[at + Field.Prefix]] = 1;
    nodes[Field.Size * nodes[at + Field.Suffix] + Field.Shape] |= 1;
  }
  nodes[Field.Shape] = 0;
  for (let node = 1; node < extendsRight.length; node++) {
    const at = Field.Size * node;
    if (lengthOf(nodes, node) === order || lastWordOf(nodes, node) === end) floats[at + Field.Backoff] = 0;
    let score = floats[at + Field.Probability];
    let state = node;
    for (; !extendsRight[state]; state = nodes[Field.Size * state + Field.Suffix])
      score += floats[Field.Size * state + Field.Backoff];
    nodes[at + Field.State] = state;
    floats[at + Field.Score] = score;
    floats[at + Field.ScoreSoFar] =
      floats[Field.Size * nodes[at + Field.Prefix] + Field.ScoreSoFar] + floats[at + Field.Score];
  }
}
