import { isError } from '../../base/diagnostic';
import { spanHolds, type Position, type Range, type Span } from '../../base/range';
import { fileName, shorten } from '../../base/wording';
import { variablesOf } from '../../engine/grammar/rule';
import { openClassMeanings } from '../../engine/grammar/open-classes';
import { RuleTable, type RuleRef } from '../../engine/grammar/rule-table';
import { scanMentions } from '../../frontend/xrs/mentions';
import { commentAbove, rangeIn } from '../../frontend/xrs/statements';
import type { CopySyntax, MapSyntax, RowSyntax, RuleSyntax, SideItem } from '../../frontend/xrs/syntax';
import type { Project } from '../../frontend/project/project';
import type { SourceDocument, Statement } from '../document';
import { code, codeBlock, lineByLine, paragraphs, plain, type LinkTo } from '../markdown';
import { rulesForStart } from './fillers';
import { inflectionTable } from './inflection';
import { NameHovers } from './names';
import { mappingHover, mappingsOf, rowHover } from './rows';
import { featureLines, ruleProbabilities, ruleRivals } from './rule';
import { testsUsing } from './tests';
import { exampleLines, otherFeatures, purityLines } from './training';
import { drawTree } from './tree-drawing';
import { textHover } from './text';
import { rowVariableHover, ruleVariableHover } from './variable';

export interface Hover {
  markdown: string;
  range: Range;
}

type HoverSource = Pick<SourceDocument, 'path' | 'format' | 'lines' | 'cursor'> & {
  /** Where to look up a numbered example, if `lines` are not the whole file. */
  linesWithExample?: readonly string[];
};

const merged = 'It is no rule of its own here: it is part of the rules that can use it, if any.';
const spelledOut = 'This line stands for several rules. The figures are for the first.';
const leftOut = 'It has an error, so it is left out of the grammar.';

export function hover(
  project: Project,
  document: HoverSource,
  position: Position,
  linkTo: LinkTo,
): Hover | undefined {
  const cursor = document.cursor(position);
  if (!cursor) return undefined;
  const { statement, offset } = cursor;
  const { syntax } = statement.parsed;
  const hovers = new StatementHovers(project, document, statement, linkTo);
  const at = (span: Span, markdown: string) => ({ markdown, range: rangeIn(statement, span) });
  const variableIn = (items: readonly SideItem[]) =>
    variablesOf(items).find(({ start, end }) => start <= offset && offset < end);

  const { morphology } = project.grammar;
  if (morphology && document.format === 'xrs' && syntax.kind !== 'test') {
    const mentions = scanMentions(statement.text);
    const names = new NameHovers(project, morphology, document, mentions, linkTo);
    const pointed = mentions.find(({ start, end }) => start <= offset && offset < end);
    // The keyword and the endings of a declaration stand for what it declares.
    const isOfDeclaration =
      (syntax.kind === 'param' || syntax.kind === 'paradigm') &&
      ['keyword', 'ending', 'file'].includes(pointed?.role ?? '');
    const markdown = pointed && names.of(isOfDeclaration ? mentions[1] : pointed);
    if (markdown) return at(pointed, markdown);
  }
  if (syntax.kind === 'start' && spanHolds(syntax, offset))
    return at(
      syntax.value,
      rulesForStart(project, syntax.value.text, syntax.braces?.items.map(({ text }) => text) ?? []),
    );
  if (syntax.kind === 'text' && spanHolds(syntax, offset)) return at(syntax, textHover(syntax));
  if (!('attributes' in syntax) || syntax.kind === 'weights') return undefined;
  // In another system's table the attributes run to the end of the line.
  const whole = {
    start: 0,
    end: document.format === 'xrs' ? (syntax.attributeList ?? syntax).end : statement.text.length,
  };
  if (!spanHolds(whole, offset)) return undefined;
  // Hovers over the parts of one statement are told apart by their ranges, so each keeps to its own word.
  const word = wordAround(statement.text, offset);
  switch (syntax.kind) {
    case 'rule': {
      const variable = variableIn(syntax.source) ?? variableIn(syntax.target);
      return variable
        ? at(variable, ruleVariableHover(project, syntax, hovers.findRule(), variable))
        : at(word, hovers.rule(syntax));
    }
    case 'row': {
      const variable = variableIn(syntax.items);
      return variable
        ? at(variable, rowVariableHover(project, hovers.findRow(), variable, linkTo))
        : at(word, hovers.row(syntax));
    }
    case 'copy':
      return at(word, hovers.copy(syntax));
    case 'map':
      return at(word, hovers.map(syntax));
    case 'glue':
      return at(
        syntax,
        paragraphs(
          '**glue** · joins two neighbours, with probability 1',
          codeBlock('X ::= x1:X x2:X -> x1 x2', 'xrs'),
          hovers.glueTests(),
        ),
      );
  }
}

function wordAround(text: string, offset: number): Span {
  let [start, end] = [offset, offset];
  while (start > 0 && /[^\s(){}]/.test(text[start - 1])) start--;
  while (end < text.length && /[^\s(){}]/.test(text[end])) end++;
  return start < end ? { start, end } : { start, end: Math.min(text.length, end + 1) };
}

class StatementHovers {
  constructor(
    private readonly project: Project,
    private readonly document: HoverSource,
    private readonly statement: Statement,
    private readonly linkTo: LinkTo,
  ) {}

  private heading(name: string | undefined, kind: string): string {
    const { project, document, statement } = this;
    const context = project.root.path === document.path ? '' : ` · as part of ${fileName(project.root.path)}`;
    const title = name === undefined ? `**${kind}**` : `**${plain(shorten(name))}** · ${kind}`;
    const comment = document.format === 'xrs' ? commentAbove(document.lines, statement.line) : [];
    return paragraphs(
      title + plain(context),
      lineByLine(comment.map(plain)),
      exampleLines(statement, document.linesWithExample ?? document.lines),
    );
  }

  private features(syntax: RuleSyntax | CopySyntax | RowSyntax | MapSyntax): string | undefined {
    return featureLines(this.project, this.document.path, otherFeatures(this.project, syntax));
  }

  private testsOfMappings(mappings: number[]): string | undefined {
    const tables = this.project.grammar.tables.filter(({ data }) => data.kind === 'maps');
    const rules = mappings.map((mapping) => {
      const map = this.project.treeTables.mappings.map(mapping);
      const table = tables.find(({ data }) => data.path === map.path)!;
      return { table, rule: table.ruleOnLine(map.range.start.line)! };
    });
    return testsUsing(this.project, rules, this.linkTo);
  }

  glueTests(): string | undefined {
    const table = this.project.grammar.tables.find(({ data }) => data.kind === 'glue');
    return table && testsUsing(this.project, [{ table, rule: 0 }], this.linkTo);
  }

  findRow(): number | undefined {
    return this.project.treeTables.rows.onLines(this.document.path, this.statement.line).at(0);
  }

  findRule(): RuleRef | undefined {
    const table = RuleTable.of(this.project.file(this.document.path)!.table);
    const rule = table.ruleOnLine(this.statement.line);
    return rule === undefined ? undefined : { table, rule };
  }

  copy(syntax: CopySyntax): string {
    const { project } = this;
    const ref = this.findRule();
    return paragraphs(
      this.heading('copy', `rule for ${code(shorten(syntax.root.text))}`),
      plain(`It takes ${openClassMeanings[syntax.openClass.text]}, and puts it out unchanged.`),
      ref
        ? paragraphs(
            ruleProbabilities(project, ref),
            this.features(syntax),
            testsUsing(project, [ref], this.linkTo),
          )
        : leftOut,
    );
  }

  rule(syntax: RuleSyntax): string {
    const { project } = this;
    const { table: data, assumption } = project.file(this.document.path)!;
    const table = RuleTable.of(data);
    const rule = table.ruleOnLine(this.statement.line);
    const isPhrase = syntax.shape === 'string' && variablesOf(syntax.source).length === 0;
    const heading = this.heading(syntax.name?.text, isPhrase ? 'phrase pair' : `${syntax.shape} rule`);
    const drawing = codeBlock(drawTree(syntax));
    const isSound = !this.statement.parsed.diagnostics.some(isError) && project.isFromTransducer(table);
    if (rule === undefined) return paragraphs(heading, isSound ? merged : leftOut, drawing);
    const ref = { table, rule };
    return paragraphs(
      heading,
      data.lines[rule + 1] === data.lines[rule] && spelledOut,
      inflectionTable(project.grammar.morphology, ref),
      ruleProbabilities(project, ref),
      purityLines(syntax),
      this.features(syntax),
      assumption && plain(assumption),
      drawing,
      ruleRivals(project, ref, this.linkTo),
      testsUsing(project, [ref], this.linkTo),
    );
  }

  row(syntax: RowSyntax): string {
    const { treeTables } = this.project;
    const row = this.findRow();
    const body =
      row !== undefined
        ? paragraphs(
            rowHover(treeTables, row, this.linkTo),
            this.features(syntax),
            this.testsOfMappings(mappingsOf(treeTables, row)),
          )
        : leftOut;
    return paragraphs(this.heading(syntax.name.text, `${syntax.side} row`), body);
  }

  map(syntax: MapSyntax): string {
    const { treeTables } = this.project;
    const mapping = treeTables.mappings.onLines(this.document.path, this.statement.line).at(0);
    const body =
      mapping !== undefined
        ? paragraphs(
            mappingHover(treeTables, mapping, this.linkTo),
            this.features(syntax),
            this.testsOfMappings([mapping]),
          )
        : leftOut;
    return paragraphs(this.heading(`${syntax.source.text} <=> ${syntax.target.text}`, 'mapping'), body);
  }
}
