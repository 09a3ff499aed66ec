import { noHead } from '../input/dependencies';
import { FeatureList, template } from './feature-list';
import { noToken, type Hypothesis, type Leaf, type Token } from './hypothesis';
import type { Source } from './source';
import { binned, constant, signed } from './symbols';

// The feature templates of Zhang 2014, tables 1 and 2, under the paper's names: h is a head and m its modifier, s the
// source and t the target, B the first word after a join. Those marked "ours" are not in the paper.

const all = (...names: string[]) => names.map(template);

const phrases = all('PHRASE(s) PHRASE(t)', 'PHRASE(t)', 'WORD(t)', 'WORD(s) WORD(t)', 'roots LEN(s) LEN(t)');
const skips = all('untranslated', 'untranslated:WORD(s)', 'untranslated:POS(s)');
const borders = all(
  'WORD(B-1) WORD(B)',
  'POS(B-1) POS(B)',
  'WORD(B-1) POS(B)',
  'POS(B-1) WORD(B)',
  'WORD(i) WORD(i+1) WORD(i+2)',
  'POS(i) POS(i+1) POS(i+2)',
);
const edges = all(
  'WORD(0)',
  'WORD(0) WORD(1)',
  'POS(0)',
  'POS(0) POS(1)',
  'WORD(last)',
  'WORD(last-1) WORD(last)',
  'POS(last)',
  'POS(last-1) POS(last)',
);
const jumps = all('jump', 'jump POS(B-1) POS(B)', 'jump WORD(B)', 'gaps');
const sizes = all('WORD(h) POS(h) NORM(size)', 'WORD(h) NORM(size)', 'POS(h) NORM(size)');
const arcs = all(
  'POS(h) POS(m) dir',
  'WORD(h) POS(m) dir',
  'POS(h) WORD(m) dir',
  'WORD(h) WORD(m) dir',
  'roots(h) roots(m) dir',
);
const contexts = all(
  'POS(h) POS(m) POS(b) dir',
  'POS(h) POS(h_inner) POS(m) POS(m_inner) dir',
  'WORD(h) POS(m) POS(ml) dir',
  'WORD(h) POS(m) POS(mr) dir',
  'WORD(h) WORD(m_first) dir',
);
const siblings = all(
  'POS(h) POS(m) POS(m1) dir',
  'POS(h) POS(m1) dir',
  'POS(m) POS(m1) dir',
  'WORD(h) POS(m) POS(m1) POS(m2) dir',
  'POS(h) POS(m) POS(m1) POS(m2) dir',
);
const [completedLeft, completedRight] = ['hl', 'hr'].map((side) =>
  all(
    `WORD(h) POS(h) WORD(${side}) POS(${side})`,
    `POS(h) POS(${side})`,
    `WORD(h) POS(h) POS(${side})`,
    `POS(h) WORD(${side}) POS(${side})`,
  ),
);
const roots = all('WORD(root)', 'POS(root)');
const [byLength, byLabels, byLabelsAndTags] = ['LEN', 'LABELS', 'LABELSPOS'].map((path) =>
  [
    'POS(th) POS(tm)',
    'WORD(th) POS(tm)',
    'POS(th) WORD(tm)',
    'WORD(th) WORD(tm)',
    'WORD(sh) WORD(sm)',
    'WORD(sh) WORD(th)',
    'WORD(sm) WORD(tm)',
  ].map((pair) => template(`${pair} dir ${path}(path)`)),
);
const ours = all(
  'dir offset(sh,sm)',
  'POS(th) POS(tm) dir offset(sh,sm)',
  'dir LABELS(path)',
  'LABEL(sh) POS(sh) POS(th) WORD(t_first)',
  'LABEL(s_root) POS(root)',
);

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
    this.add(phrases[0], sourcePhrase, targetPhrase);
    // Ours: the rest of the phrase templates.
    this.add(phrases[1], targetPhrase);
    this.add(phrases[4], shape, binned(end - start), binned(tokens.length));
    tokens.forEach((token, at) => {
      this.add(phrases[2], token.word);
      for (let from = start; from < end; from++) this.add(phrases[3], source.words[from], token.word);
      if (at > 0) this.bigram(tokens[at - 1], token);
      if (at > 1) this.trigram(tokens[at - 2], tokens[at - 1], token);
      if (this.usesSyntax && heads[at] !== noHead)
        this.words(tokens[heads[at]], token, at < heads[at] ? toLeft : toRight);
    });
    if (this.usesSyntax)
      this.add(
        ours[3],
        source.relations[sourceHead],
        source.tags[sourceHead],
        tokens[head].tag,
        tokens[0].word,
      );
  }

  private bigram(a: Token, b: Token): void {
    this.add(borders[0], a.word, b.word);
    this.add(borders[1], a.tag, b.tag);
    this.add(borders[2], a.word, b.tag);
    this.add(borders[3], a.tag, b.word);
  }

  private trigram(a: Token, b: Token, c: Token): void {
    this.add(borders[4], a.word, b.word, c.word);
    this.add(borders[5], a.tag, b.tag, c.tag);
  }

  /** What depends only on the order of two hypotheses. */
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
    this.add(jumps[0], jump);
    this.add(jumps[1], jump, last.tag, first.tag);
    this.add(jumps[2], jump, first.word);
    const low = left.low | right.low;
    const high = left.high | right.high;
    this.add(
      jumps[3],
      binned(bitCount(low & ~(low << 1)) + bitCount(high & ~((high << 1) | (low >>> 31))) - 1),
    );
  }

  private words(head: Token, modifier: Token, dir: number): void {
    this.add(arcs[0], head.tag, modifier.tag, dir);
    this.add(arcs[1], head.word, modifier.tag, dir);
    this.add(arcs[2], head.tag, modifier.word, dir);
    this.add(arcs[3], head.word, modifier.word, dir);
  }

  /** What depends only on the two options that an arc links. */
  arc(top: Leaf, below: Leaf, headIsLeft: boolean): void {
    if (!this.usesSyntax) return;
    const dir = headIsLeft ? toRight : toLeft;
    const head = top.tokens[top.option.head];
    const modifier = below.tokens[below.option.head];
    this.words(head, modifier, dir);
    this.add(arcs[4], top.shape, below.shape, dir);
    const { words } = this.source;
    const sh = words[top.sourceHead];
    const sm = words[below.sourceHead];
    const along = (templates: number[], path: number) => {
      this.add(templates[0], head.tag, modifier.tag, dir, path);
      this.add(templates[1], head.word, modifier.tag, dir, path);
      this.add(templates[2], head.tag, modifier.word, dir, path);
      this.add(templates[3], head.word, modifier.word, dir, path);
      this.add(templates[4], sh, sm, dir, path);
      this.add(templates[5], sh, head.word, dir, path);
      this.add(templates[6], sm, modifier.word, dir, path);
    };
    const { length, labels, labelsAndTags } = this.source.path(top.sourceHead, below.sourceHead);
    along(byLength, length);
    const offset = signed(below.sourceHead - top.sourceHead);
    this.add(ours[0], dir, offset);
    this.add(ours[1], head.tag, modifier.tag, dir, offset);
    if (labels === undefined) return;
    along(byLabels, labels);
    along(byLabelsAndTags, labelsAndTags!);
    this.add(ours[2], dir, labels);
  }

  /** What depends on all that stands around an arc when it is made. */
  context(left: Hypothesis, right: Hypothesis, headIsLeft: boolean): void {
    if (!this.usesSyntax) return;
    const dir = headIsLeft ? toRight : toLeft;
    const below = headIsLeft ? right : left;
    const { word, tag } = (headIsLeft ? left : right).head;
    const modifier = below.head.tag;
    const size = binned(left.size + right.size);
    this.add(sizes[0], word, tag, size);
    this.add(sizes[1], word, size);
    this.add(sizes[2], tag, size);
    for (let between = left.tagsAfterHead | right.tagsBeforeHead; between !== 0; between &= between - 1)
      this.add(contexts[0], tag, modifier, this.tagsByBit[31 - Math.clz32(between & -between)], dir);
    const afterLeft = (left.afterHead === noToken ? right.first : left.afterHead).tag;
    const beforeRight = (right.beforeHead === noToken ? left.last : right.beforeHead).tag;
    this.add(
      contexts[1],
      tag,
      headIsLeft ? afterLeft : beforeRight,
      modifier,
      headIsLeft ? beforeRight : afterLeft,
      dir,
    );
    this.add(contexts[2], word, modifier, below.beforeHead.tag, dir);
    this.add(contexts[3], word, modifier, below.afterHead.tag, dir);
    this.add(contexts[4], word, below.first.word, dir);
    const { outer, inner } = headIsLeft ? left.rightDependents : right.leftDependents;
    this.add(siblings[0], tag, modifier, outer, dir);
    this.add(siblings[1], tag, outer, dir);
    this.add(siblings[2], modifier, outer, dir);
    this.add(siblings[3], word, modifier, outer, inner, dir);
    this.add(siblings[4], tag, modifier, outer, inner, dir);
  }

  /** For a head that takes no more dependents, as it becomes a modifier or the root. */
  completed({ head, beforeHead, afterHead }: Hypothesis): void {
    if (!this.usesSyntax) return;
    this.neighbour(completedLeft, head, beforeHead);
    this.neighbour(completedRight, head, afterHead);
  }

  private neighbour(templates: number[], head: Token, { word, tag }: Token): void {
    this.add(templates[0], head.word, head.tag, word, tag);
    this.add(templates[1], head.tag, tag);
    this.add(templates[2], head.word, head.tag, tag);
    this.add(templates[3], head.tag, word, tag);
  }

  /** For a hypothesis that is taken as the whole output. */
  sentence(whole: Hypothesis): void {
    const { first, second, beforeLast, last, head, headLeaf } = whole;
    const { source } = this;
    this.add(edges[0], first.word);
    this.add(edges[1], first.word, second.word);
    this.add(edges[2], first.tag);
    this.add(edges[3], first.tag, second.tag);
    this.add(edges[4], last.word);
    this.add(edges[5], beforeLast.word, last.word);
    this.add(edges[6], last.tag);
    this.add(edges[7], beforeLast.tag, last.tag);
    for (let at = 0; whole.covered < source.words.length && at < source.words.length; at++) {
      if (whole.covers(at)) continue;
      this.add(skips[0]);
      this.add(skips[1], source.words[at]);
      this.add(skips[2], source.tags[at]);
    }
    if (!this.usesSyntax) return;
    this.completed(whole);
    this.add(roots[0], head.word);
    this.add(roots[1], head.tag);
    this.add(ours[4], source.relations[headLeaf.sourceHead], head.tag);
  }

  /** All that a hypothesis has beyond its parts. */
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
