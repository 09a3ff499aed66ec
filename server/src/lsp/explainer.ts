import { getOrCreate } from '../base/collections';
import { UserError } from '../base/errors';
import type { Explanation } from '../engine/explain/explanation';
import type { SourceDocument } from '../ide/document';
import type { Sources } from '../ide/editing/sources';
import { editsFor } from '../ide/explanation/edits';
import { Fixer, type Fix, type Question } from '../ide/explanation/fixes';
import { reportOn } from '../ide/explanation/report';
import { asMarkdown } from '../ide/explanation/typeset';
import type { Engine } from '../ide/jobs';
import { plain } from '../ide/markdown';
import type { Project } from '../frontend/project/project';
import type { QuickFix } from './protocol/explain';
import type { Session } from './session';
import { sourcesOf } from './sources';

interface Answer {
  explanation?: Explanation;
  fixes?: Fix[];
}

const answers = new WeakMap<Project, Map<string, Answer>>();

/** One question, asked from the file `path`. Answers are kept for as long as the project stays the same. */
export class Explainer {
  private readonly answer: Answer;

  constructor(
    private readonly session: Session,
    private readonly question: Question,
    private readonly path: string,
    private readonly engine: Engine,
    private readonly signal: AbortSignal,
  ) {
    const { project, input, expected } = question;
    this.answer = getOrCreate(
      getOrCreate(answers, project, () => new Map()),
      JSON.stringify([input, expected]),
      () => ({}),
    );
  }

  async explanation(): Promise<Explanation> {
    const { project, input, expected } = this.question;
    if (project.lacksModel && expected !== undefined)
      throw new UserError('The language model cannot be read, so the translations cannot be compared.');
    return (this.answer.explanation ??= await this.engine.run(
      'explain',
      project.grammar,
      { input, expected },
      this.signal,
    ));
  }

  async markdown(): Promise<string> {
    try {
      return asMarkdown(
        reportOn(this.question.project, await this.explanation()),
        this.path,
        this.session.linkTo,
      );
    } catch (error) {
      if (error instanceof UserError) return plain(error.message);
      throw error;
    }
  }

  async fixes(): Promise<QuickFix[]> {
    const { project } = this.question;
    this.answer.fixes ??= await new Fixer(this.question, this.engine, this.signal).fixesFor(
      await this.explanation(),
    );
    const home = project.file(this.path)?.format === 'xrs' ? this.path : project.root.path;
    const sources = sourcesOf(this.session, this.signal);
    const quickFixes: QuickFix[] = [];
    for (const { title, changes } of this.answer.fixes) {
      const edits = await editsFor(changes, project, home, (path) => this.editable(sources, path));
      const byUri: QuickFix['changes'] = {};
      for (const { path, range, newText } of edits ?? [])
        (byUri[this.session.uriFor(path)] ??= []).push({ range, newText });
      if (edits) quickFixes.push({ title, changes: byUri });
    }
    return quickFixes;
  }

  /** A closed file that is bulky would take too long to open for a fix. */
  private async editable(sources: Sources, path: string): Promise<SourceDocument | undefined> {
    const { workspace, disk } = this.session;
    if (!workspace.documents.has(path) && (await disk.isBulky(path))) return undefined;
    return (await sources.whyNotEditable(path)) ? undefined : sources.document(path);
  }
}
