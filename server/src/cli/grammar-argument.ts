import { isError } from '../base/diagnostic';
import { UserError } from '../base/errors';
import { plural } from '../base/wording';
import type { SearchOptions } from '../engine/decode/search';
import { formats } from '../frontend/formats/formats';
import type { GrammarFile } from '../frontend/formats/grammar-file';
import type { Grammar } from '../engine/grammar/grammar';
import type { Languages } from '../engine/text/languages';
import { diskAccess, type ReadOptions } from '../host/io/disk';
import { readWeights } from '../host/io/inputs';
import { readModel } from '../host/io/model-file';
import { inFileOrder, readingDiagnostics, stopsReading } from '../frontend/lint/lint';
import { describeUnknownWeights, unknownWeights } from '../frontend/lint/unknown-weight';
import { loadProject } from '../frontend/project/load';
import type { Project } from '../frontend/project/project';
import { PathArgument } from '../batch/path-argument';
import { withProgress } from './progress';
import { note } from './terminal';

const mostShown = 10;

export function noteAssumptions(argument: PathArgument, { files }: Project): void {
  for (const { path, assumption } of files)
    if (assumption) note(`xrs: ${argument.showPath(path)}: ${assumption} --format overrides this.`);
}

export function requireAllRules(argument: PathArgument, project: Project): void {
  if (!project.lacksRules) return;
  for (const diagnostic of readingDiagnostics(project).filter(stopsReading))
    note(argument.describe(diagnostic));
  const isUnknown = project.root.diagnostics.some(({ code }) => code === 'unknown-format');
  throw new UserError(`${argument.given} cannot be read${isUnknown ? '' : ' in full'}.`);
}

/** Whether there is any rule besides glue, which translates nothing by itself. */
function hasRules({ files, treeTables }: Project): boolean {
  const holdsRules = ({ format, table }: GrammarFile) =>
    !formats[format].isConfiguration && table.order.length > 0;
  return files.some(holdsRules) || treeTables.mappings.length > 0;
}

export interface GrammarOptions extends ReadOptions {
  text?: Languages;
}

export interface ModelOptions extends GrammarOptions, Pick<SearchOptions, 'search'> {
  weights?: string;
  lm?: string;
}

/** A grammar named on the command line, loaded whole. */
export class GrammarArgument extends PathArgument {
  private constructor(
    readonly project: Project,
    given: string,
  ) {
    super(given);
  }

  static async open(
    given: string,
    { format, encoding, text }: GrammarOptions,
    withModel = false,
  ): Promise<GrammarArgument> {
    const { path } = new PathArgument(given);
    const project = await withProgress((onProgress) =>
      loadProject(path, diskAccess({ encoding, onProgress }, withModel), format),
    );
    return new GrammarArgument(project.withText(text), given);
  }

  /**
   * Prints the diagnostics from reading the grammar, and returns the number of errors. Throws if a file cannot be
   * read, or a model or rules are needed and missing.
   */
  reportErrors({ needsModel = false, needsRules = false } = {}): number {
    const { project } = this;
    requireAllRules(this, project);
    noteAssumptions(this, project);
    const diagnostics = inFileOrder(project, readingDiagnostics(project).concat(unknownWeights(project)));
    const errors = diagnostics.filter(isError);
    const ignored = diagnostics.filter(({ code }) => code === 'unsupported-option');
    const unknownWeightWarnings = diagnostics.filter(({ code }) => code === 'unknown-weight');
    for (const diagnostic of [
      ...ignored,
      ...unknownWeightWarnings.slice(0, mostShown),
      ...errors.slice(0, mostShown),
    ])
      note(this.describe(diagnostic));
    if (needsModel && project.lacksModel)
      throw new UserError(`The language model of ${this.given} cannot be read.`);
    if (errors.length > 0)
      note(`xrs: ${plural(errors.length, 'error')} in the grammar; statements with an error are left out.`);
    if (!hasRules(project)) {
      if (needsRules)
        throw new UserError(`${this.given} holds no rule${errors.length > 0 ? ' without an error' : ''}.`);
      note(`xrs: ${this.given} holds no rule.`);
    }
    return errors.length;
  }

  /** Opens the grammar with the language model that the search will need, and reports its errors. */
  static async openToDecode(
    given: string,
    options: ModelOptions,
    { needsRules = true } = {},
  ): Promise<GrammarArgument> {
    const needsOwnModel = options.search !== 'exact' && options.lm === undefined;
    const argument = await GrammarArgument.open(given, options, needsOwnModel);
    argument.reportErrors({ needsModel: needsOwnModel, needsRules });
    return argument;
  }

  /** The grammar with the weights and the model that the options name. */
  async grammarToDecode({ weights, lm, search, encoding }: ModelOptions): Promise<Grammar> {
    let { grammar } = this.project;
    if (weights !== undefined) {
      const given = await readWeights(weights, encoding);
      const warning = describeUnknownWeights(grammar, given);
      if (warning) note(`${weights}: warning: ${warning}`);
      grammar = grammar.with({ weights: new Map([...grammar.settings.weights, ...given]) });
    }
    if (search === 'exact') return grammar;
    if (lm !== undefined)
      grammar = grammar.with({
        model: await withProgress((onProgress) => readModel(lm, { encoding, onProgress })),
      });
    if (grammar.settings.model?.lacksUnknown)
      note(
        'xrs: the language model has no <unk>, so each word that it lacks gets a log10 probability of -100.',
      );
    return grammar;
  }
}
