import { getOrCreate } from '../../base/collections';
import { UserError } from '../../base/errors';
import type { Explanation } from '../../engine/explain/explanation';
import type { Project } from '../../frontend/project/project';
import type { SourceDocument } from '../document';
import type { Sources } from '../editing/sources';
import { explainJob, type Engine } from '../../engine/jobs';
import type { Edit } from '../../frontend/xrs/edits';
import { plain, type LinkTo } from '../markdown';
import type { Fix } from './changes';
import { editsFor } from './edits';
import { Fixer, type Question } from './fixes';
import type { ParamAdvice } from './param-advice';
import { reportOn } from './report';
import { asMarkdown } from './typeset';

/** A change to the grammar that gives the wanted translation, as edits of its files. */
export interface GrammarFix {
  title: string;
  edits: Edit[];
}

interface Answer {
  explanation?: Explanation;
  advice?: ParamAdvice;
  fixes?: Fix[];
}

const answers = new WeakMap<Project, Map<string, Answer>>();

/** One question, asked from the file `path`. Answers are kept for as long as the project stays the same. */
export class Explainer {
  private readonly answer: Answer;

  constructor(
    private readonly question: Question,
    private readonly path: string,
    private readonly engine: Engine,
    private readonly signal: AbortSignal,
  ) {
    const { project, input, expected, direction = 'forward' } = question;
    this.answer = getOrCreate(
      getOrCreate(answers, project, () => new Map()),
      JSON.stringify([input, expected, direction]),
      () => ({}),
    );
  }

  async explanation(): Promise<Explanation> {
    const { project, input, expected, direction } = this.question;
    if (project.lacksModel && direction !== 'reverse' && expected !== undefined)
      throw new UserError('The language model cannot be read, so the translations cannot be compared.');
    return (this.answer.explanation ??= await this.engine.run(
      explainJob,
      project.grammar,
      { input, expected, direction },
      this.signal,
    ));
  }

  async markdown(linkTo: LinkTo): Promise<string> {
    try {
      const explanation = await this.explanation();
      this.answer.advice ??= await new Fixer(this.question, this.engine, this.signal).adviceOn(explanation);
      return asMarkdown(reportOn(this.question.project, explanation, this.answer.advice), this.path, linkTo);
    } catch (error) {
      if (error instanceof UserError) return plain(error.message);
      throw error;
    }
  }

  async fixes(sources: Sources): Promise<GrammarFix[]> {
    const { project } = this.question;
    this.answer.fixes ??= await new Fixer(this.question, this.engine, this.signal).fixesFor(
      await this.explanation(),
    );
    const home = project.file(this.path)?.format === 'xrs' ? this.path : project.root.path;
    const fixes: GrammarFix[] = [];
    for (const { title, changes } of this.answer.fixes) {
      const edits = await editsFor(changes, project, home, (path) => editableDocument(sources, path));
      if (edits) fixes.push({ title, edits });
    }
    return fixes;
  }
}

async function editableDocument(sources: Sources, path: string): Promise<SourceDocument | undefined> {
  const { documents, disk } = sources.workspace;
  // A closed file that is bulky would take too long to open for a fix.
  if (!documents.has(path) && (await disk.isBulky(path))) return undefined;
  return (await sources.whyNotEditable(path)) ? undefined : sources.document(path);
}
