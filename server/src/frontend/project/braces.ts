import { getOrCreate } from '../../base/collections';
import type { Diagnostic } from '../../base/diagnostic';
import type { Range } from '../../base/range';
import { cite, didYouMean, listOf, nearestName } from '../../base/wording';
import { marksFrom, type AgreementMarks } from '../../engine/grammar/agreement';
import type { Grammar } from '../../engine/grammar/grammar';
import type { Morphology } from '../../engine/grammar/morphology/morphology';
import { isItem, type BadItem, type Params } from '../../engine/grammar/morphology/params';
import type { Braces } from '../../engine/grammar/rule';
import type { RuleRef, RuleTable } from '../../engine/grammar/rule-table';
import type { RuleMarks } from '../../engine/grammar/table-builder';
import { attributeMeant } from '../xrs/mistakes/probability';
import type { GrammarFile, Marked } from '../formats/grammar-file';

// The names in braces that no declaration explains. A rule or an ending with one is left out.

/** What these checks need of the `Project` that is being built. */
export interface ProjectParts {
  files: GrammarFile[];
  grammar: Grammar;
  lacksRules: boolean;
  marksOf(ref: RuleRef): RuleMarks;
}

/** For a rule with braces. In a format that does not mark each item, the whole rule stands for it. */
export function agreementMarksOf(project: ProjectParts, ref: RuleRef): AgreementMarks {
  const marks = project.marksOf(ref);
  return marks.agreement ?? marksFrom(ref.table.agreement(ref.rule)!, () => marks.rule);
}

/** Remembers what was found in a table for as long as the table and the declarations stay the same. */
export function oncePerTable<Result>(
  find: (table: RuleTable, morphology: Morphology, project: ProjectParts) => Result,
): typeof find {
  const found = new WeakMap<Morphology, WeakMap<RuleTable, Result>>();
  return (table, morphology, project) => {
    const byTable = getOrCreate(found, morphology, () => new WeakMap());
    return getOrCreate(byTable, table, () => find(table, morphology, project));
  };
}

export function checkBraces(project: ProjectParts): Diagnostic[] {
  const { morphology, tables } = project.grammar;
  if (!morphology) return [];
  const inStatements = project.files.flatMap(({ path, paradigms, imports, startBraces = [] }) => {
    const check = new BraceCheck(path, morphology);
    for (const { endings } of paradigms) for (const { braces } of endings) check.marked(braces);
    for (const { braces = [] } of imports) check.marked(braces);
    check.marked(startBraces);
    return check.found;
  });
  const found = inStatements.concat(tables.flatMap((table) => checkRules(table, morphology, project)));
  // A name may be declared in a missing file or a broken statement, whose own error says enough.
  const lacksDeclarations = project.lacksRules || project.files.some((file) => file.hasBrokenDeclaration);
  return lacksDeclarations ? found.filter(({ code }) => code !== 'unknown-param') : found;
}

const checkRules = oncePerTable((table, morphology, project) => {
  const mistaken = new Set(table.data.agreements?.distinct.filter((one) => !morphology.resolveBraces(one)));
  const check = new BraceCheck(table.data.path, morphology);
  for (let rule = 0; mistaken.size > 0 && rule < table.size; rule++) {
    const agreement = table.agreement(rule);
    if (!agreement || !mistaken.has(agreement)) continue;
    const marks = agreementMarksOf(project, { table, rule });
    check.braces(agreement.root, marks.root);
    agreement.variables.forEach((braces, at) => check.braces(braces, marks.variables[at]));
    for (const side of ['sourceForms', 'targetForms'] as const) {
      agreement[side].forEach((form, at) => {
        if (!form) return;
        check.paradigm(form.paradigm, marks[side][at]!.paradigm);
        check.braces(form.choice, marks[side][at]!.choice);
      });
    }
  }
  return check.found;
});

class BraceCheck {
  readonly found: Diagnostic[] = [];
  /** A lexicon repeats one mistake many times, and looking for a near name is slow. */
  private readonly messages = new Map<string, string>();

  constructor(
    private readonly path: string,
    private readonly morphology: Morphology,
  ) {}

  marked(items: readonly Marked[]): void {
    this.braces(
      items.map(({ text }) => text),
      items.map(({ range }) => range),
    );
  }

  braces(braces: Braces, ranges: readonly Range[]): void {
    this.morphology.params.readBraces(braces).forEach((meaning, at) => {
      if (isItem(meaning)) return;
      const isUnknown = meaning.kind === 'unknown-value' || meaning.kind === 'unknown-param';
      const describe = () => this.describe(braces[at], meaning);
      const message = isUnknown ? getOrCreate(this.messages, braces[at], describe) : describe();
      const code = isUnknown ? 'unknown-param' : 'bad-param';
      this.found.push({ path: this.path, range: ranges[at], code, message });
    });
  }

  paradigm(name: string, range: Range): void {
    const { paradigms, params } = this.morphology;
    if (paradigms.has(name)) return;
    let hint = didYouMean(nearestName(name, paradigms.keys()));
    if (isItem(params.readItem(name)))
      hint =
        ' Braces on a word start with the name of a paradigm. The values of a rule go on its root label.';
    else if (attributeMeant(name) || Number(name) > 0)
      hint = " A probability or count is written with its name and '=', as in {prob=0.3} or {count=3}.";
    const message = `No paradigm is named ${cite(name)}.${hint}`;
    this.found.push({ path: this.path, range, code: 'unknown-param', message });
  }

  private describe(text: string, mistake: BadItem): string {
    const { paradigms, params } = this.morphology;
    const hint = () => didYouMean(nearestItem(text, mistake, params));
    switch (mistake.kind) {
      case 'unknown-param':
        return `No param is named ${cite(mistake.name)}.${hint()}`;
      case 'unknown-value':
        if (mistake.param)
          return `The param ${cite(mistake.param.name)} has no value ${cite(mistake.value)}.${hint()}`;
        if (paradigms.has(text) && !params.named(text))
          return `${cite(text)} is a paradigm, not a value. A paradigm stands first in the braces of a word.`;
        return `No param has the value ${cite(text)}.${hint()}`;
      case 'shared-value': {
        const names = mistake.params.map(({ name }) => name);
        const spellings = names.map((name) => cite(`${name}:${text}`));
        return `${cite(text)} is a value of ${listOf(names.map(cite))}. Write ${listOf(spellings, 'or')}.`;
      }
      case 'repeated-param':
        return `These braces already give the param ${cite(mistake.param.name)} as ${cite(mistake.first)}. A param has one value; to allow any, leave it out.`;
    }
  }
}

/** The item that an unknown one is most likely a slip for. */
export function nearestItem(text: string, mistake: BadItem, params: Params): string | undefined {
  const names = params.list.map(({ name }) => name);
  if (mistake.kind === 'unknown-param') {
    // `$sg`, for `sg`.
    if (text.startsWith('$') && params.withValue(mistake.name).length === 1) return mistake.name;
    const written = mistake.name.replace(/\d+$/, '');
    const name = nearestName(written, names) ?? startingAlike(written, names);
    return name && text.replace(written, () => name);
  }
  if (mistake.kind !== 'unknown-value') return undefined;
  // `num`, for `$num`.
  if (!mistake.param && params.ofVariable(text)) return `$${text}`;
  const candidates = mistake.param ? [mistake.param] : params.list;
  const values = candidates.flatMap((param) => param.values);
  const value = nearestName(mistake.value, values) ?? startingAlike(mistake.value, values);
  if (value === undefined) return undefined;
  const param = candidates.find(({ bits }) => bits.has(value))!;
  return mistake.param ? `${param.name}:${value}` : params.spell(param, value);
}

/** The one candidate that is an abbreviation of the name, or the other way round: `pl` and `plural`. */
function startingAlike(name: string, candidates: readonly string[]): string | undefined {
  const alike = candidates.filter((other) => other.startsWith(name) || name.startsWith(other));
  return name !== '' && alike.length === 1 ? alike[0] : undefined;
}
