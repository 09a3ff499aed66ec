import {
  EmbeddedActionsParser,
  tokenMatcher,
  type IParserErrorMessageProvider,
  type IToken,
} from 'chevrotain';
import type { Span } from '../../base/range';
import { cite } from '../../base/wording';
import type { PennResult } from '../../engine/input/penn';
import { tagError } from '../../engine/text/languages';
import {
  atomOf,
  bareVariableOf,
  declared,
  endingOf,
  fileNameOf,
  itemOf,
  labelledVariableOf,
  nameOf,
  openClassNames,
  openClassNamedBy,
  spanOf,
  valueOf,
  wordOf,
} from './atoms';
import * as t from './lexer';
import {
  spanOver,
  spanWithBraces,
  ParseError,
  type Atom,
  type Attribute,
  type AttributeRole,
  type BracesSyntax,
  type EndingSyntax,
  type FlatItem,
  type SettingSyntax,
  type SideItem,
  type Syntax,
  type TestSyntax,
} from './syntax';

// These messages name only what was expected. `describeError` in read.ts makes a sentence of that.
const errorMessageProvider: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => expected.name,
  buildNotAllInputParsedMessage: () => 'the end of the statement',
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? '',
  buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? '',
};

const directions = "'left', 'right' or 'none'";
const ruleRoles: AttributeRole[] = ['count', 'prob', 'align'];
const mapRoles: AttributeRole[] = [...ruleRoles, 'forward', 'backward'];

type VariableReader = (token: IToken, braces?: BracesSyntax) => FlatItem;

/** The end of a statement that may have attributes. */
interface Tail {
  end: number;
  attributes: Attribute[];
  attributeList?: Span;
}

/** The grammar of one `.xrs` statement. */
export class StatementParser extends EmbeddedActionsParser {
  constructor() {
    super(t.tokenTypes, { errorMessageProvider, maxLookahead: 1 });
    this.performSelfAnalysis();
  }

  readonly statement = this.RULE('statement', (): Syntax => {
    return this.OR<Syntax>({
      ERR_MSG: 'a rule, a table row, a setting or a test',
      DEF: (this.statementKinds ??= [
        this.rule,
        this.row,
        this.map,
        this.import,
        this.start,
        this.setting,
        this.param,
        this.paradigm,
        this.copy,
        this.weights,
        this.glue,
        this.treebank,
        this.text,
        this.test,
      ].map((kind) => ({ ALT: () => this.SUBRULE(kind) }))),
    });
  });

  // Built once, not for every statement.
  private statementKinds?: { ALT: () => Syntax }[];

  private readonly rule = this.RULE('rule', (): Syntax => {
    const name = this.OPTION(() => this.CONSUME(t.Name));
    const root = this.CONSUME(t.Text, { ERR_MSG: "the rule's root label" });
    const rootBraces = this.SUBRULE(this.braces);
    const source: SideItem[] = [];
    const shape = this.OR<'tree' | 'string'>({
      ERR_MSG: "'(' or '::=' after the root label",
      DEF: [
        { ALT: () => (this.SUBRULE(this.children, { ARGS: [source] }), 'tree') },
        { ALT: () => (this.CONSUME(t.Defines), this.SUBRULE(this.flatSource, { ARGS: [source] }), 'string') },
      ],
    });
    const arrow = this.CONSUME(t.Arrow, { ERR_MSG: "'->' after the source side" });
    const target = this.SUBRULE(this.flatTarget, { ARGS: [bareVariableOf] });
    const tail = this.SUBRULE(this.tail, { ARGS: [ruleRoles] });
    return this.ACTION(() => ({
      kind: 'rule',
      name: name && nameOf(name),
      shape,
      root: atomOf(root),
      ...(rootBraces && { rootBraces }),
      source,
      arrow: spanOf(arrow),
      target,
      start: 0,
      ...tail,
    }));
  });

  private readonly children = this.RULE('children', (items: SideItem[]): IToken => {
    this.CONSUME(t.Open);
    this.AT_LEAST_ONE({
      ERR_MSG: 'a word, a variable or a subtree',
      DEF: () => {
        this.OR([
          { ALT: () => this.SUBRULE(this.sourceVariable, { ARGS: [items] }) },
          { ALT: () => this.SUBRULE(this.wordOrSubtree, { ARGS: [items] }) },
        ]);
        this.OPTION(() => this.CONSUME(t.Comma));
      },
    });
    return this.CONSUME(t.Close, { ERR_MSG: "')'" });
  });

  private readonly sourceVariable = this.RULE('sourceVariable', (items: SideItem[]): void => {
    const variable = this.CONSUME(t.Variable);
    const braces = this.SUBRULE(this.braces);
    this.ACTION(() => items.push(labelledVariableOf(variable, braces)));
  });

  private readonly wordOrSubtree = this.RULE('wordOrSubtree', (items: SideItem[]): void => {
    const text = this.CONSUME(t.Text);
    const braces = this.SUBRULE(this.braces);
    const position = this.ACTION(() => items.push(wordOf(text, braces)) - 1);
    this.OPTION(() => {
      const close = this.SUBRULE(this.children, { ARGS: [items] });
      this.ACTION(() => {
        items[position].kind = 'open';
        items.push({ kind: 'close', text: '', start: close.startOffset, end: close.startOffset + 1 });
      });
    });
  });

  private readonly flatSource = this.RULE('flatSource', (items: SideItem[]): void => {
    this.AT_LEAST_ONE({
      ERR_MSG: 'a word or a variable',
      DEF: () => {
        const item = this.SUBRULE(this.flatItem, { ARGS: [labelledVariableOf] });
        this.ACTION(() => items.push(item));
      },
    });
  });

  private readonly flatTarget = this.RULE('flatTarget', (variableOf: VariableReader): FlatItem[] => {
    const items: FlatItem[] = [];
    this.MANY(() => items.push(this.SUBRULE(this.flatItem, { ARGS: [variableOf] })));
    return items;
  });

  private readonly flatItem = this.RULE('flatItem', (variableOf: VariableReader): FlatItem => {
    const token = this.OR([{ ALT: () => this.CONSUME(t.Text) }, { ALT: () => this.CONSUME(t.Variable) }]);
    const braces = this.SUBRULE(this.braces);
    return this.ACTION(() => (tokenMatcher(token, t.Variable) ? variableOf : wordOf)(token, braces));
  });

  /** They are read after any word, label or variable, so that a check can say where they may not stand. */
  private readonly braces = this.RULE('braces', (): BracesSyntax | undefined => {
    return this.OPTION(() => {
      const open = this.CONSUME(t.OpenItems);
      const items: Atom[] = [];
      this.AT_LEAST_ONE({
        ERR_MSG: 'a value, a $variable or a paradigm',
        DEF: () => {
          const item = this.CONSUME(t.Text);
          this.ACTION(() => items.push(itemOf(item)));
        },
      });
      const close = this.CONSUME(t.CloseItems, { ERR_MSG: "a value, a $variable or '}'" });
      return { items, start: open.startOffset, end: close.startOffset + 1 };
    });
  });

  private readonly row = this.RULE('row', (): Syntax => {
    const keyword = this.OR([
      { ALT: () => this.CONSUME(t.keywords.source) },
      { ALT: () => this.CONSUME(t.keywords.target) },
    ]);
    const name = this.CONSUME(t.Name, { ERR_MSG: "the row's name and a colon, as in 'np1:'" });
    const root = this.CONSUME(t.Text, { ERR_MSG: "the row's parent label" });
    const rootBraces = this.SUBRULE(this.braces);
    const arrow = this.CONSUME(t.Arrow, { ERR_MSG: "'->' after the parent label" });
    const items = this.SUBRULE(this.flatTarget, { ARGS: [labelledVariableOf] });
    const tail = this.SUBRULE(this.tail, { ARGS: [ruleRoles] });
    return this.ACTION(() => {
      const side = keyword.image as 'source' | 'target';
      if (side === 'source' && items.length === 0) {
        throw new ParseError(
          'Expected a word or a variable after the arrow: a source row cannot be empty.',
          spanOf(arrow),
        );
      }
      return {
        kind: 'row',
        side,
        name: nameOf(name),
        root: atomOf(root),
        ...(rootBraces && { rootBraces }),
        arrow: spanOf(arrow),
        items,
        start: 0,
        ...tail,
      };
    });
  });

  private readonly map = this.RULE('map', (): Syntax => {
    this.CONSUME(t.keywords.map);
    const source = this.SUBRULE(this.rowName);
    this.CONSUME(t.MapsTo, { ERR_MSG: "'<=>' between the two row names" });
    const target = this.SUBRULE2(this.rowName);
    const tail = this.SUBRULE(this.tail, { ARGS: [mapRoles] });
    return this.ACTION(() => ({ kind: 'map', source, target, start: 0, ...tail }));
  });

  private readonly rowName = this.RULE('rowName', (): Atom => {
    const token = this.OR({
      ERR_MSG: "a row's name",
      DEF: [{ ALT: () => this.CONSUME(t.Text) }, { ALT: () => this.CONSUME(t.Variable) }],
    });
    return this.ACTION(() => atomOf(token));
  });

  private readonly import = this.RULE('import', (): Syntax => {
    this.CONSUME(t.keywords.import);
    const file = this.CONSUME(t.Text, { ERR_MSG: 'a file name in quotes' });
    const labelled = this.OPTION(() => this.SUBRULE(this.asLabel));
    return this.ACTION(() => ({
      kind: 'import',
      value: fileNameOf(file),
      ...labelled,
      start: 0,
      end: t.endOf(this.LA(0)),
    }));
  });

  private readonly asLabel = this.RULE('asLabel', (): { label: Atom; braces?: BracesSyntax } => {
    this.CONSUME(t.As, { ERR_MSG: "'as' and a label" });
    const label = this.CONSUME(t.Text, { ERR_MSG: "a label after 'as'" });
    const braces = this.SUBRULE(this.braces);
    return this.ACTION(() => ({ label: atomOf(label), braces }));
  });

  private readonly start = this.RULE('start', (): Syntax => {
    this.CONSUME(t.keywords.start);
    const label = this.CONSUME(t.Text, { ERR_MSG: 'the start label' });
    const braces = this.SUBRULE(this.braces);
    return this.ACTION(() => ({
      kind: 'start',
      value: atomOf(label),
      ...(braces && { braces }),
      start: 0,
      end: t.endOf(this.LA(0)),
    }));
  });

  private readonly setting = this.RULE('setting', (): Syntax => {
    const pair = this.OR<IToken[]>([
      {
        ALT: () => [this.CONSUME(t.keywords.lm), this.CONSUME2(t.Text, { ERR_MSG: 'a file name in quotes' })],
      },
      { ALT: () => [this.CONSUME(t.keywords.binarize), this.CONSUME4(t.Text, { ERR_MSG: directions })] },
    ]);
    return this.ACTION(() => {
      const [keyword, value] = pair;
      const kind = keyword.image as SettingSyntax['kind'];
      if (kind === 'binarize' && !/^(left|right|none)$/.test(value.image)) {
        throw new ParseError(`Expected ${directions}, but found ${cite(value.image)}.`, spanOf(value));
      }
      const read = kind === 'lm' ? fileNameOf : atomOf;
      return { kind, value: read(value), start: 0, end: t.endOf(value) };
    });
  });

  private readonly param = this.RULE('param', (): Syntax => {
    this.CONSUME(t.keywords.param);
    const token = this.CONSUME(t.Name, { ERR_MSG: "a name and a colon, as in 'param num: sg pl'" });
    const name = this.ACTION(() => declared(nameOf(token), token, 'param'));
    const values: Atom[] = [];
    this.AT_LEAST_ONE({
      ERR_MSG: "the param's values, as in 'param num: sg pl'",
      DEF: () => {
        const value = this.SUBRULE(this.plainText);
        this.ACTION(() => values.push(declared(atomOf(value), value, 'value')));
      },
    });
    return this.ACTION(() => ({ kind: 'param', name, values, start: 0, end: values.at(-1)!.end }));
  });

  private readonly paradigm = this.RULE('paradigm', (): Syntax => {
    this.CONSUME(t.keywords.paradigm);
    return this.OR<Syntax>({
      ERR_MSG: `a name and a colon, as in 'paradigm s: ""{sg} s{pl}'`,
      DEF: [
        { ALT: () => this.SUBRULE(this.listedParadigm) },
        { ALT: () => this.SUBRULE(this.tableParadigm) },
      ],
    });
  });

  private readonly listedParadigm = this.RULE('listedParadigm', (): Syntax => {
    const name = this.CONSUME(t.Name);
    const endings: EndingSyntax[] = [];
    this.AT_LEAST_ONE({
      ERR_MSG: `endings with their values, as in '""{sg} s{pl}'`,
      DEF: () => {
        const ending = this.SUBRULE(this.plainText);
        const braces = this.SUBRULE(this.braces);
        this.ACTION(() => endings.push(endingOf(ending, braces)));
      },
    });
    return this.ACTION(() => {
      const { end } = spanWithBraces(endings.at(-1)!);
      return { kind: 'paradigm', name: declared(nameOf(name), name, 'paradigm'), endings, start: 0, end };
    });
  });

  private readonly tableParadigm = this.RULE('tableParadigm', (): Syntax => {
    const name = this.SUBRULE(this.plainText);
    this.CONSUME(t.From, { ERR_MSG: "a colon and endings after the name, or 'from' and a file" });
    const file = this.CONSUME(t.Text, { ERR_MSG: 'a file name in quotes' });
    return this.ACTION(() => ({
      kind: 'paradigm',
      name: declared(atomOf(name), name, 'paradigm'),
      endings: [],
      file: fileNameOf(file),
      start: 0,
      end: t.endOf(file),
    }));
  });

  /** In a statement that has no variables, `x1` is a word like any other. */
  private readonly plainText = this.RULE('plainText', (): IToken => {
    return this.OR([{ ALT: () => this.CONSUME(t.Text) }, { ALT: () => this.CONSUME(t.Variable) }]);
  });

  private readonly copy = this.RULE('copy', (): Syntax => {
    this.CONSUME(t.keywords.copy);
    const name = this.CONSUME(t.Text, { ERR_MSG: openClassNames });
    const openClass = this.ACTION(() => openClassNamedBy(name));
    const labelled = this.SUBRULE(this.asLabel);
    const tail = this.SUBRULE(this.tail, { ARGS: [ruleRoles] });
    return this.ACTION(() => {
      const { label: root, braces: rootBraces } = labelled;
      return { kind: 'copy', openClass, root, rootBraces, start: 0, ...tail };
    });
  });

  private readonly weights = this.RULE('weights', (): Syntax => {
    const keyword = this.CONSUME(t.keywords.weights);
    const braced = this.SUBRULE(this.attributes, { ARGS: [[]] });
    return this.ACTION(() => ({ kind: 'weights', ...spanOf(keyword), ...braced }));
  });

  private readonly glue = this.RULE('glue', (): Syntax => {
    this.CONSUME(t.keywords.glue);
    const tail = this.SUBRULE(this.tail, { ARGS: [ruleRoles] });
    return this.ACTION(() => ({ kind: 'glue', start: 0, ...tail }));
  });

  private readonly treebank = this.RULE('treebank', (): Syntax => {
    const keyword = this.CONSUME(t.keywords.treebank);
    return this.ACTION(() => ({ kind: 'treebank', ...spanOf(keyword) }));
  });

  private readonly text = this.RULE('text', (): Syntax => {
    this.CONSUME(t.keywords.text);
    const source = this.CONSUME(t.Text, { ERR_MSG: "two languages, as in 'text en -> de'" });
    this.CONSUME(t.Arrow, { ERR_MSG: "'->' after the source language" });
    const target = this.CONSUME2(t.Text, { ERR_MSG: "the target language after '->'" });
    return this.ACTION(() => ({
      kind: 'text',
      source: languageOf(source),
      target: languageOf(target),
      start: 0,
      end: t.endOf(target),
    }));
  });

  private readonly test = this.RULE('test', (): Syntax => {
    this.CONSUME(t.keywords.test);
    const words: FlatItem[] = [];
    const input = this.OR<TestSyntax['input']>({
      ERR_MSG: 'a sentence or a Penn tree',
      DEF: [
        {
          ALT: () => {
            const tree = this.CONSUME(t.PennTree);
            return this.ACTION(() => treeInput(tree));
          },
        },
        {
          ALT: () => {
            this.AT_LEAST_ONE(() => words.push(this.SUBRULE(this.flatItem, { ARGS: [wordOf] })));
            return this.ACTION(() => ({
              ...spanOver(words[0], words.at(-1)),
              words: words.map((word) => word.text),
            }));
          },
        },
      ],
    });
    let isTwoWay = false;
    const expected = this.OPTION(() => {
      const arrow = this.OR2([{ ALT: () => this.CONSUME(t.Gives) }, { ALT: () => this.CONSUME(t.MapsTo) }]);
      isTwoWay = arrow.tokenType === t.MapsTo;
      const output = this.SUBRULE(this.flatTarget, { ARGS: [wordOf] });
      return this.ACTION((): Atom => {
        for (const word of output) words.push(word);
        const span = spanOver(output[0] ?? { start: t.endOf(arrow), end: t.endOf(arrow) }, output.at(-1));
        return { ...span, text: output.map((word) => word.text).join(' ') };
      });
    });
    return this.ACTION(() => ({
      kind: 'test',
      input,
      expected,
      ...(isTwoWay && { isTwoWay }),
      words,
      start: 0,
      end: (expected ?? input).end,
    }));
  });

  private readonly tail = this.RULE('tail', (roles: AttributeRole[]): Tail => {
    const end = this.ACTION(() => t.endOf(this.LA(0)));
    const braced = this.OPTION(() => this.SUBRULE(this.attributes, { ARGS: [roles] }));
    return { end, attributes: braced?.attributes ?? [], attributeList: braced?.attributeList };
  });

  private readonly attributes = this.RULE('attributes', (roles: AttributeRole[]): Omit<Tail, 'end'> => {
    const attributes: Attribute[] = [];
    const open = this.CONSUME(t.OpenBrace, { ERR_MSG: "'{'" });
    this.MANY(() => {
      const name = this.CONSUME(t.Text);
      this.CONSUME(t.Equals, { ERR_MSG: "'=' and a value after the name" });
      const value = this.CONSUME2(t.Text, { ERR_MSG: "a value after '='" });
      this.ACTION(() => {
        const role = roles.find((role) => role === name.image) ?? 'feature';
        attributes.push({ role, name: atomOf(name), value: valueOf(value) });
      });
    });
    const close = this.CONSUME(t.CloseBrace, { ERR_MSG: "name=value or '}'" });
    return { attributes, attributeList: { start: open.startOffset, end: close.startOffset + 1 } };
  });
}

function languageOf(token: IToken): Atom {
  const atom = atomOf(token);
  const error = tagError(atom.text);
  if (error) throw new ParseError(error, atom);
  return atom;
}

function treeInput(token: IToken): TestSyntax['input'] {
  const result = token.payload as PennResult;
  if (!result.ok) throw new ParseError(result.message, result.span);
  if (!result.tree)
    throw new ParseError('Expected a tree with words in it, but this is a failed parse.', spanOf(token));
  return { ...spanOf(token), words: result.tree.words, tree: result.tree };
}
