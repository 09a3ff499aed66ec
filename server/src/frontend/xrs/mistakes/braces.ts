import { tokenMatcher, type IToken } from 'chevrotain';
import type { Span } from '../../../base/range';
import { spanOf } from '../atoms';
import * as t from '../lexer';
import { attributeMeant } from './probability';
import { at, type Change, type MistakeFinder, type WrittenStatement } from './written';

// Mistakes in and around the braces of labels, words and endings.

/** A pair of braces of either kind, with nothing nested in it. */
interface Pair extends Span {
  content: string;
  /** The token before it. */
  before?: IToken;
  isGlued: boolean;
  /** It stands where the statement may have attributes. */
  mayBeAttributes: boolean;
}

function pairsIn(written: WrittenStatement): Pair[] {
  const { tokens, text } = written;
  if (/^(test|weights|glue|map|source|target|param)[\s{]/.test(text)) return [];
  return tokens.flatMap((token, position) => {
    const match = token.image === '{' && /^\{([^{}()"#\n]*)\}/.exec(text.slice(token.startOffset));
    if (!match) return [];
    const [start, before] = [token.startOffset, tokens[position - 1] as IToken | undefined];
    const end = start + match[0].length;
    const isGlued = before !== undefined && t.endOf(before) === start;
    const mayBeAttributes = end >= written.end && !/^(start|import|paradigm)\s/.test(text);
    return { start, end, content: match[1].trim(), before, isGlued, mayBeAttributes };
  });
}

const isAttributeName = (name: string) => name === 'align' || attributeMeant(name) !== undefined;

/** Whether these are surely not attributes, as `{0.7}`, `{count 3}` and `{lex: -2}` are. */
function holdsItems({ content, mayBeAttributes }: Pair): boolean {
  if (content === '' || content.split(/[\s:=,;]+/).some((piece) => /^(count|prob|align)$/.test(piece)))
    return false;
  if (!mayBeAttributes) return true;
  return !/=|\d[.,]\d|-\d|:\s*\d|^[\d.]/.test(content) && !isAttributeName(content.split(/[\s:]/)[0]);
}

/** `NP {sg}`, and `{article}` with no stem. */
export const detachedBraces: MistakeFinder = (written) => {
  const arrow = written.tokens.find(({ tokenType }) => tokenType === t.Arrow);
  const isParadigm = written.tokens[0]?.tokenType === t.keywords.paradigm;
  const takesBraces = (token: IToken) =>
    tokenMatcher(token, t.Text) || (t.isWritten(token) && (!arrow || token.startOffset < arrow.startOffset));
  const pairs = pairsIn(written).filter((pair) => pair.before && holdsItems(pair));

  const spaced = pairs.filter(({ before, isGlued }) => !isGlued && takesBraces(before!));
  if (spaced.length > 0) {
    const gaps = spaced.map(({ before, start }) => ({ start: t.endOf(before!), end: start }));
    if (gaps.some((gap) => written.slice(gap).includes('#'))) return undefined;
    return {
      span: spaced[0],
      reason: 'No space stands between a label or word and its braces.',
      respelled: written.withAll(gaps.map((gap) => [gap, ''])),
    };
  }
  const stemless = pairs.filter(({ before, isGlued }) => {
    if (isParadigm) return !isGlued;
    return (
      before!.tokenType === t.Open || tokenMatcher(before!, t.Operator) || (!isGlued && t.isWritten(before!))
    );
  });
  if (stemless.length === 0) return undefined;
  return {
    span: stemless[0],
    reason: `An empty ${isParadigm ? 'ending' : 'stem'} is written "".`,
    respelled: written.withAll(stemless.map(({ start }) => [at(start), '""'])),
    isDoubtful: stemless.some(({ before }) => before!.tokenType === t.Open || t.isWritten(before!)),
  };
};

/** `NN(house){f} -> casa`, `{f}NN(house) -> casa` and `NN(house) -> casa{s} {f}`. */
export const displacedRootBraces: MistakeFinder = (written) => {
  const { tokens } = written;
  const pair = pairsIn(written).find((pair) => {
    const { before, end, isGlued, mayBeAttributes } = pair;
    if (!holdsItems(pair)) return false;
    if (!before || before.tokenType === t.Name) return true;
    if (before.tokenType === t.CloseItems) return mayBeAttributes && !isGlued;
    return tokenMatcher(before, t.Close) && /^\s*(->|→)/.test(written.code.slice(end));
  });
  if (!pair) return undefined;
  const position = tokens.findIndex(
    (token) =>
      tokenMatcher(token, t.Text) && (token.startOffset < pair.start || token.startOffset >= pair.end),
  );
  if (position < 0) return undefined;
  const [root, next] = tokens.slice(position);
  const addition: Change =
    next?.tokenType === t.OpenItems
      ? [at(t.endOf(next)), `${pair.content} `]
      : [at(t.endOf(root)), `{${pair.content}}`];
  const removed =
    pair.start < root.startOffset
      ? { start: pair.start, end: root.startOffset }
      : written.withSpaceBefore(pair);
  return {
    span: pair,
    reason: "A rule's values stand directly after its root label.",
    respelled: written.with(addition, [removed, '']),
    isDoubtful: pair.mayBeAttributes,
  };
};

/** `''{article}` and `∅{sg}`. */
export const foreignEmptyStem: MistakeFinder = (written) => {
  const stems = written.findAll(/(?<=[\s(])(''|“”|∅)(?=¤)/g);
  if (stems.length === 0) return undefined;
  return {
    reason: 'An empty stem or ending is written "".',
    respelled: written.withAll(stems.map((stem) => [stem, '""'])),
  };
};

/** `x1{sg}:NP`. */
export const bracesBeforeLabel: MistakeFinder = (written) => {
  const changes = pairsIn(written).flatMap((pair): Change[] => {
    const label = /^:[^\s(){}",]+/.exec(written.text.slice(pair.end))?.[0];
    if (!label || !pair.isGlued || !/^x\d+$/.test(pair.before!.image)) return [];
    return [[{ start: pair.start, end: pair.end + label.length }, label + written.slice(pair)]];
  });
  if (changes.length === 0) return undefined;
  return {
    span: changes[0][0],
    reason: "A variable's braces follow its label.",
    respelled: written.withAll(changes),
  };
};

/** `NP{m}{sg}` and `NP{}`. */
export const surplusBraces: MistakeFinder = (written) => {
  const pairs = pairsIn(written);
  const empty = pairs.find(({ content, mayBeAttributes }) => content === '' && !mayBeAttributes);
  if (empty?.before && t.isWritten(empty.before))
    return {
      span: empty,
      reason: 'Braces without values are left out.',
      respelled: written.with([empty, '']),
    };
  const second = pairs.find(
    (pair) => pair.isGlued && pair.before!.tokenType === t.CloseItems && holdsItems(pair),
  );
  if (!second) return undefined;
  return {
    span: second,
    reason: 'All the values stand in one pair of braces.',
    respelled: written.with([{ start: second.start - 1, end: second.start + 1 }, ' ']),
  };
};

/** `{m, sg}`, `{num=sg}`, `{num: sg}` and `{num=$num}`. */
export const foreignItems: MistakeFinder = (written) => {
  const reasons = new Set<string>();
  const respell = (content: string) =>
    content
      .replace(/\s*[,;]\s*/g, () => (reasons.add('Only spaces separate the items in braces.'), ' '))
      .replace(/([^\s=:]+)(?:\s*=\s*|\s+:\s*|:\s+)([^\s=:]+)/g, (_, param: string, value: string) => {
        const isVariable = /^[$?]/.test(value);
        reasons.add(
          isVariable
            ? "A variable is '$' and the name of its param."
            : "A value stands alone, or after its param's name and a colon.",
        );
        return isVariable ? `$${param}${/\d*$/.exec(value)![0]}` : `${param}:${value}`;
      })
      .trim();
  const changes = pairsIn(written)
    .filter((pair) => pair.isGlued && t.isWritten(pair.before!))
    .filter((pair) =>
      holdsItems({
        ...pair,
        mayBeAttributes: pair.mayBeAttributes && !/=\s*[\p{L}$]|^\p{L}+,/u.test(pair.content),
      }),
    )
    .flatMap((pair): Change[] => {
      const content = respell(pair.content);
      return content === pair.content ? [] : [[pair, `{${content}}`]];
    });
  if (changes.length === 0) return undefined;
  return { span: changes[0][0], reason: [...reasons].join(' '), respelled: written.withAll(changes) };
};

/** `casa{s count=3}`. */
export const attributesAmongItems: MistakeFinder = (written) => {
  const pair = pairsIn(written).find(({ isGlued, mayBeAttributes }) => isGlued && mayBeAttributes);
  const [, items, attributes] =
    /^([^=]*?[^\s=,;])[\s,;]+((?:count|prob)=.*)$/.exec(pair?.content ?? '') ?? [];
  if (!pair || !items) return undefined;
  return {
    span: pair,
    reason: 'Attributes have braces of their own.',
    respelled: written.with([pair, `{${items}}  {${attributes}}`]),
  };
};

/** `NP{sg(x1:N) -> x1`. The brace closes before the first thing that is no item. */
export const unclosedBraces: MistakeFinder = (written) => {
  const { tokens } = written;
  const isItem = (token?: IToken) => token && tokenMatcher(token, t.Text) && !/^x\d+:|^::$/.test(token.image);
  for (const [position, open] of tokens.entries()) {
    if (open.tokenType !== t.OpenItems) continue;
    let last = position;
    while (isItem(tokens[last + 1])) last++;
    const next = tokens.at(last + 1);
    if (last === position || (next && /^[}=,;|]$/.test(next.image))) continue;
    // The word that another brace is glued to is not an item.
    if (next?.image === '{' && next.startOffset === t.endOf(tokens[last]) && last > position + 1) last--;
    return {
      span: spanOf(open),
      reason: 'This brace is not closed.',
      respelled: written.with([at(t.endOf(tokens[last])), '}']),
      isDoubtful: last > position + 1 && next?.image !== '(' && next?.image !== ')',
    };
  }
  return undefined;
};

/** `el{article}casa{s}`. */
export const wordAfterBraces: MistakeFinder = (written) => {
  const { tokens } = written;
  const glued = tokens.filter((token, position) => {
    const before = tokens[position - 1] as IToken | undefined;
    return before?.tokenType === t.CloseItems && t.endOf(before) === token.startOffset && t.isWritten(token);
  });
  if (glued.length === 0) return undefined;
  return {
    span: spanOf(glued[0]),
    reason: 'Braces end a word, so a space follows them.',
    respelled: written.withAll(glued.map(({ startOffset }) => [at(startOffset), ' '])),
    isDoubtful: true,
  };
};
