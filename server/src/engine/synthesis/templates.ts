import { noHead } from '../input/dependencies';
import { FeatureList, template } from './feature-list';
import { noToken, type Hypothesis, type Leaf, type Token } from './hypothesis';
import type { Source } from './source';
import { binned, constant, signed } from './symbols';

// The feature templates of Zhang 2014, tables 1 and 2, under the paper's names: h is a head and m its modifier, s the
// source and t the target, B the first word after a join. Those marked "ours" are not in the paper.

const phrases = {
  pair: template('PHRASE(s) PHRASE(t)'),
  target: template('PHRASE(t)'),
  targetWord: template('WORD(t)'),
  wordPair: template('WORD(s) WORD(t)'),
  shape: template('roots LEN(s) LEN(t)'),
};
const skips = {
  any: template('untranslated'),
  word: template('untranslated:WORD(s)'),
  tag: template('untranslated:POS(s)'),
};
const borders = {
  words: template('WORD(B-1) WORD(B)'),
  tags: template('POS(B-1) POS(B)'),
  wordTag: template('WORD(B-1) POS(B)'),
  tagWord: template('POS(B-1) WORD(B)'),
  threeWords: template('WORD(i) WORD(i+1) WORD(i+2)'),
  threeTags: template('POS(i) POS(i+1) POS(i+2)'),
};
const edges = {
  firstWord: template('WORD(0)'),
  firstWords: template('WORD(0) WORD(1)'),
  firstTag: template('POS(0)'),
  firstTags: template('POS(0) POS(1)'),
  lastWord: template('WORD(last)'),
  lastWords: template('WORD(last-1) WORD(last)'),
  lastTag: template('POS(last)'),
  lastTags: template('POS(last-1) POS(last)'),
};
const jumps = {
  alone: template('jump'),
  tags: template('jump POS(B-1) POS(B)'),
  word: template('jump WORD(B)'),
  gaps: template('gaps'),
};
const sizes = {
  wordAndTag: template('WORD(h) POS(h) NORM(size)'),
  word: template('WORD(h) NORM(size)'),
  tag: template('POS(h) NORM(size)'),
};
const arcs = {
  tags: template('POS(h) POS(m) dir'),
  wordTag: template('WORD(h) POS(m) dir'),
  tagWord: template('POS(h) WORD(m) dir'),
  words: template('WORD(h) WORD(m) dir'),
  shapes: template('roots(h) roots(m) dir'),
};
const contexts = {
  between: template('POS(h) POS(m) POS(b) dir'),
  inner: template('POS(h) POS(h_inner) POS(m) POS(m_inner) dir'),
  beforeModifier: template('WORD(h) POS(m) POS(ml) dir'),
  afterModifier: template('WORD(h) POS(m) POS(mr) dir'),
  firstWord: template('WORD(h) WORD(m_first) dir'),
};
const siblings = {
  tags: template('POS(h) POS(m) POS(m1) dir'),
  head: template('POS(h) POS(m1) dir'),
  modifier: template('POS(m) POS(m1) dir'),
  wordAndTwo: template('WORD(h) POS(m) POS(m1) POS(m2) dir'),
  tagAndTwo: template('POS(h) POS(m) POS(m1) POS(m2) dir'),
};
const [completedLeft, completedRight] = ['hl', 'hr'].map((side) => ({
  both: template(`WORD(h) POS(h) WORD(${side}) POS(${side})`),
  tags: template(`POS(h) POS(${side})`),
  headWord: template(`WORD(h) POS(h) POS(${side})`),
  neighbourWord: template(`POS(h) WORD(${side}) POS(${side})`),
}));
const roots = {
  word: template('WORD(root)'),
  tag: template('POS(root)'),
};
const [byLength, byLabels, byLabelsAndTags] = ['LEN', 'LABELS', 'LABELSPOS'].map((path) => ({
  tags: template(`POS(th) POS(tm) dir ${path}(path)`),
  wordTag: template(`WORD(th) POS(tm) dir ${path}(path)`),
  tagWord: template(`POS(th) WORD(tm) dir ${path}(path)`),
  words: template(`WORD(th) WORD(tm) dir ${path}(path)`),
  sourceWords: template(`WORD(sh) WORD(sm) dir ${path}(path)`),
  heads: template(`WORD(sh) WORD(th) dir ${path}(path)`),
  modifiers: template(`WORD(sm) WORD(tm) dir ${path}(path)`),
}));
const ours = {
  offset: template('dir offset(sh,sm)'),
  offsetAndTags: template('POS(th) POS(tm) dir offset(sh,sm)'),
  labels: template('dir LABELS(path)'),
  sourceHead: template('LABEL(sh) POS(sh) POS(th) WORD(t_first)'),
  sourceRoot: template('LABEL(s_root) POS(root)'),
};

const [toLeft, toRight] = ['left', 'right'].map(constant);

function bitCount(bits: number): number {
  let count = 0;
  for (; bits !== 0; bits &= bits - 1) count++;
  return count;
}

/** Lists the features that each step of a derivation adds. */
export class Templates extends FeatureList {
  constructor(
    private readonly source: Source,
    /** The tag that each bit of a set of tags stands for. */
    private readonly tagsByBit: readonly number[],
    private readonly usesSyntax: boolean,
  ) {
    super(source.symbols);
  }

  leaf({ option, tokens, sourcePhrase, targetPhrase, sourceHead, shape }: Leaf): void {
    const { source } = this;
    const { start, end, heads, head } = option;
    this.reserve(256 + tokens.length * (20 + end - start));
    this.add(phrases.pair, sourcePhrase, targetPhrase);
    // Ours: the rest of the phrase templates.
    this.add(phrases.target, targetPhrase);
    this.add(phrases.shape, shape, binned(end - start), binned(tokens.length));
    tokens.forEach((token, at) => {
      this.add(phrases.targetWord, token.word);
      for (let from = start; from < end; from++) this.add(phrases.wordPair, source.words[from], token.word);
      if (at > 0) this.bigram(tokens[at - 1], token);
      if (at > 1) this.trigram(tokens[at - 2], tokens[at - 1], token);
      if (this.usesSyntax && heads[at] !== noHead)
        this.words(tokens[heads[at]], token, at < heads[at] ? toLeft : toRight);
    });
    if (this.usesSyntax)
      this.add(
        ours.sourceHead,
        source.relations[sourceHead],
        source.tags[sourceHead],
        tokens[head].tag,
        tokens[0].word,
      );
  }

  private bigram(a: Token, b: Token): void {
    this.add(borders.words, a.word, b.word);
    this.add(borders.tags, a.tag, b.tag);
    this.add(borders.wordTag, a.word, b.tag);
    this.add(borders.tagWord, a.tag, b.word);
  }

  private trigram(a: Token, b: Token, c: Token): void {
    this.add(borders.threeWords, a.word, b.word, c.word);
    this.add(borders.threeTags, a.tag, b.tag, c.tag);
  }

  /** The features of two hypotheses standing side by side, whichever is the head. */
  border(left: Hypothesis, right: Hypothesis): void {
    const { last } = left;
    const { first } = right;
    this.bigram(last, first);
    if (left.size > 1) this.trigram(left.beforeLast, last, first);
    if (right.size > 1) this.trigram(last, first, right.second);
    // Ours: how far the source jumps at the join, and in how many stretches it is covered.
    const before = left.lastLeaf.option;
    const after = right.firstLeaf.option;
    const jump = signed(
      after.start >= before.end ? after.start - before.end + 1 : after.end - before.start - 1,
    );
    this.add(jumps.alone, jump);
    this.add(jumps.tags, jump, last.tag, first.tag);
    this.add(jumps.word, jump, first.word);
    const low = left.low | right.low;
    const high = left.high | right.high;
    this.add(
      jumps.gaps,
      binned(bitCount(low & ~(low << 1)) + bitCount(high & ~((high << 1) | (low >>> 31))) - 1),
    );
  }

  private words(head: Token, modifier: Token, dir: number): void {
    this.add(arcs.tags, head.tag, modifier.tag, dir);
    this.add(arcs.wordTag, head.word, modifier.tag, dir);
    this.add(arcs.tagWord, head.tag, modifier.word, dir);
    this.add(arcs.words, head.word, modifier.word, dir);
  }

  /** The features of an arc that depend only on the two options that it links. */
  arc(top: Leaf, below: Leaf, headIsLeft: boolean): void {
    if (!this.usesSyntax) return;
    const dir = headIsLeft ? toRight : toLeft;
    const head = top.tokens[top.option.head];
    const modifier = below.tokens[below.option.head];
    this.words(head, modifier, dir);
    this.add(arcs.shapes, top.shape, below.shape, dir);
    const { words } = this.source;
    const sh = words[top.sourceHead];
    const sm = words[below.sourceHead];
    const along = (templates: typeof byLength, path: number) => {
      this.add(templates.tags, head.tag, modifier.tag, dir, path);
      this.add(templates.wordTag, head.word, modifier.tag, dir, path);
      this.add(templates.tagWord, head.tag, modifier.word, dir, path);
      this.add(templates.words, head.word, modifier.word, dir, path);
      this.add(templates.sourceWords, sh, sm, dir, path);
      this.add(templates.heads, sh, head.word, dir, path);
      this.add(templates.modifiers, sm, modifier.word, dir, path);
    };
    const { length, labels, labelsAndTags } = this.source.path(top.sourceHead, below.sourceHead);
    along(byLength, length);
    const offset = signed(below.sourceHead - top.sourceHead);
    this.add(ours.offset, dir, offset);
    this.add(ours.offsetAndTags, head.tag, modifier.tag, dir, offset);
    if (labels === undefined) return;
    along(byLabels, labels);
    along(byLabelsAndTags, labelsAndTags!);
    this.add(ours.labels, dir, labels);
  }

  /** The features of an arc that depend on the words and dependents around it. */
  context(left: Hypothesis, right: Hypothesis, headIsLeft: boolean): void {
    if (!this.usesSyntax) return;
    const dir = headIsLeft ? toRight : toLeft;
    const below = headIsLeft ? right : left;
    const { word, tag } = (headIsLeft ? left : right).head;
    const modifier = below.head.tag;
    const size = binned(left.size + right.size);
    this.add(sizes.wordAndTag, word, tag, size);
    this.add(sizes.word, word, size);
    this.add(sizes.tag, tag, size);
    for (let between = left.tagsAfterHead | right.tagsBeforeHead; between !== 0; between &= between - 1)
      this.add(contexts.between, tag, modifier, this.tagsByBit[31 - Math.clz32(between & -between)], dir);
    const afterLeft = (left.afterHead === noToken ? right.first : left.afterHead).tag;
    const beforeRight = (right.beforeHead === noToken ? left.last : right.beforeHead).tag;
    this.add(
      contexts.inner,
      tag,
      headIsLeft ? afterLeft : beforeRight,
      modifier,
      headIsLeft ? beforeRight : afterLeft,
      dir,
    );
    this.add(contexts.beforeModifier, word, modifier, below.beforeHead.tag, dir);
    this.add(contexts.afterModifier, word, modifier, below.afterHead.tag, dir);
    this.add(contexts.firstWord, word, below.first.word, dir);
    const { outer, inner } = headIsLeft ? left.rightDependents : right.leftDependents;
    this.add(siblings.tags, tag, modifier, outer, dir);
    this.add(siblings.head, tag, outer, dir);
    this.add(siblings.modifier, modifier, outer, dir);
    this.add(siblings.wordAndTwo, word, modifier, outer, inner, dir);
    this.add(siblings.tagAndTwo, tag, modifier, outer, inner, dir);
  }

  /** The features of a head that takes no more dependents, as it becomes a modifier or the root. */
  completed({ head, beforeHead, afterHead }: Hypothesis): void {
    if (!this.usesSyntax) return;
    this.neighbour(completedLeft, head, beforeHead);
    this.neighbour(completedRight, head, afterHead);
  }

  private neighbour(templates: typeof completedLeft, head: Token, { word, tag }: Token): void {
    this.add(templates.both, head.word, head.tag, word, tag);
    this.add(templates.tags, head.tag, tag);
    this.add(templates.headWord, head.word, head.tag, tag);
    this.add(templates.neighbourWord, head.tag, word, tag);
  }

  /** The features of a hypothesis that is taken as the whole output. */
  sentence(whole: Hypothesis): void {
    const { first, second, beforeLast, last, head, headLeaf } = whole;
    const { source } = this;
    this.add(edges.firstWord, first.word);
    this.add(edges.firstWords, first.word, second.word);
    this.add(edges.firstTag, first.tag);
    this.add(edges.firstTags, first.tag, second.tag);
    this.add(edges.lastWord, last.word);
    this.add(edges.lastWords, beforeLast.word, last.word);
    this.add(edges.lastTag, last.tag);
    this.add(edges.lastTags, beforeLast.tag, last.tag);
    for (let at = 0; whole.covered < source.words.length && at < source.words.length; at++) {
      if (whole.covers(at)) continue;
      this.add(skips.any);
      this.add(skips.word, source.words[at]);
      this.add(skips.tag, source.tags[at]);
    }
    if (!this.usesSyntax) return;
    this.completed(whole);
    this.add(roots.word, head.word);
    this.add(roots.tag, head.tag);
    this.add(ours.sourceRoot, source.relations[headLeaf.sourceHead], head.tag);
  }

  /** All the features that a hypothesis adds to those of its two parts. */
  step({ parts, headIsLeft, headLeaf }: Hypothesis): void {
    if (!parts) return this.leaf(headLeaf);
    const [left, right] = parts;
    const below = headIsLeft ? right : left;
    this.border(left, right);
    this.arc(headLeaf, below.headLeaf, headIsLeft);
    this.context(left, right, headIsLeft);
    this.completed(below);
  }
}
