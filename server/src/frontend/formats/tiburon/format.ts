import { variablesOf, type Braces, type Rule } from '../../../engine/grammar/rule';
import { naturalLog, startState, type Format, type Note } from '../format';
import { holdsAll, leaveOut } from '../writing';
import { parseTiburonLine, skeletonOf } from './line';
import { charactersToGuessBy, showsStringOutput } from './file-type';
import { TiburonReader } from './reader';

/** `N.sg(dog) -> inu` is an `.xrs` rule as well, so a line has to show more than a full stop. */
function recognises(text: string): boolean {
  const skeleton = skeletonOf(text).trim();
  if (!/^[^\s():."]+\..*->/.test(skeleton) || /\|\|\||::=|\s###\s|\{\S+=/.test(skeleton)) return false;
  const { syntax, states, outputTree } = parseTiburonLine(text);
  if (syntax.kind !== 'rule') return false;
  const isLeafRule = syntax.shape === 'string';
  const hasStatesOnTheRight = states.length > 1;
  const hasWeight = /#\s*[\d.]\S*(\s*@\s*\d+)?$/.test(skeleton);
  if (isLeafRule || hasStatesOnTheRight || outputTree) return true;
  // An `.xrs` rule repeats its variables as they are.
  const variables = new Set(variablesOf(syntax.source).map(({ text }) => text));
  return (
    (hasWeight || /^q\w*$/.test(states[0].text)) && !syntax.target.some(({ text }) => variables.has(text))
  );
}

// Java's patterns take U+0085, U+2028 and U+2029 for line ends.
const unspellable = /[%\u0085\u2028\u2029]|"[^]|[^]"/;
const forbidden = {
  word: unspellable,
  label: unspellable,
  targetWord: new RegExp(`${unspellable.source}|->`),
};

function symbol(text: string): string {
  return /[\s():.@#"]|->|^\*e\*$/.test(text) ? `"${text}"` : text;
}

/** The shortest number that the reader turns into this probability and `logprob`. */
function weightOf({ prob, features }: Rule, note: Note): number {
  const logprob = features.find(([name]) => name === 'logprob')?.[1];
  if (features.some(([name]) => name !== 'logprob')) note('dropped: features; a rule has only its weight');
  if (logprob === undefined) {
    if (prob === undefined) note('added: a weight of 1, for rules that state no probability');
    return prob ?? 1;
  }
  const factor = Math.exp(logprob);
  const shorter = Array.from({ length: 16 }, (_, digits) => Number(factor.toPrecision(digits + 1)));
  return (prob ?? 1) * (shorter.find((short) => Math.log(short) === logprob) ?? factor);
}

function line(rule: Rule, note: Note): string | undefined {
  if (!holdsAll(rule, note, forbidden)) return undefined;
  const weight = weightOf(rule, note);
  if (weight === 0 || weight === Infinity)
    return leaveOut(note, 'rules whose weight is too large or too small for a number');
  if (rule.shape === 'string') note('changed: string rules, to trees of one level');
  if (rule.alignment.length > 0) note('dropped: alignments');
  let [tree, variables] = [`${symbol(rule.root)}(`, 0];
  rule.source.forEach(({ kind, text }, at) => {
    if (at > 0 && kind !== 'close' && rule.source[at - 1].kind !== 'open') tree += ' ';
    if (kind === 'variable') tree += `x${variables++}:`;
    tree += kind === 'close' ? ')' : symbol(text) + (kind === 'open' ? '(' : '');
  });
  const stateIn = (braces: Braces = []) => braces[0] ?? startState;
  const target = rule.target.map((item) =>
    typeof item === 'number' ? `${stateIn(rule.agreement?.variables[item])}.x${item}` : symbol(item),
  );
  return `${stateIn(rule.agreement?.root)}.${tree}) -> ${target.join(' ') || '*e*'} # ${weight}`;
}

/** Moves up the first rule that shows a tree-to-string transducer, if Tiburon would stop guessing before it. */
function* arrange(lines: Iterable<string>): Iterable<string> {
  let before: string[] | undefined = [];
  let characters = 0;
  for (const text of lines) {
    if (!before) {
      yield text;
    } else if (showsStringOutput(parseTiburonLine(text).syntax)) {
      yield* characters > charactersToGuessBy ? [text, ...before] : [...before, text];
      before = undefined;
    } else {
      before.push(text);
      characters += text.length;
    }
  }
  yield* before ?? [];
}

export const tiburon: Format = {
  title: 'Tiburon',
  recognises,
  parse: parseTiburonLine,
  reader: (path) => new TiburonReader(path),
  writer: {
    holdsCounts: false,
    holdsProbability: true,
    holdsStates: true,
    keepsTrees: () => true,
    header: startState,
    arrange,
    line,
  },
  isTransducer: true,
  isComment: (text) => /^\s*%/.test(text),
  isDense: () => false,
  meaningOf: (feature) => (feature === 'logprob' ? naturalLog('the weight, which is above 1') : undefined),
};
