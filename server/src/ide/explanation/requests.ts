import { UserError } from '../../base/errors';
import type { Explanation } from '../../engine/explain/explanation';
import { packInput } from '../../engine/input/input';
import { testIn } from '../../frontend/xrs/syntax';
import { documentWithProject, sourcesOf, type Context } from '../context';
import type { SourceDocument } from '../document';
import { plain } from '../markdown';
import { resolveSelection, type Selection } from '../resolve-selection';
import { asSelection } from '../selection';
import { Explainer, type GrammarFix } from './explainer';
import { questionOf, type Question } from './fixes';

export interface Explained {
  /** Missing if the question could not be answered; `markdown` then says why. */
  verdict?: Explanation['verdict'];
  translation?: string;
  markdown: string;
  fixes: GrammarFix[];
}

/** A `test` statement's input, as selected text, and the translation that it expects. */
export interface TestQuestion {
  text: string;
  expected?: string;
  isTwoWay?: boolean;
}

export async function explainSelection(
  context: Context,
  selection: Selection,
  { expected, isTwoWay }: Omit<TestQuestion, 'text'>,
  signal: AbortSignal,
): Promise<Explained> {
  try {
    const { project, input } = await resolveSelection(context, selection);
    const direction = selection.reverse ? 'reverse' : isTwoWay ? 'both' : 'forward';
    const question: Question = { project, input: packInput(input), expected, direction };
    const explainer = new Explainer(
      question,
      selection.path ?? selection.grammar,
      context.foreground,
      signal,
    );
    const { verdict, best, sentence, reverse } = await explainer.explanation();
    return {
      verdict,
      translation: reverse?.passesForward ? reverse.input : (sentence?.wholeTranslation ?? best.text),
      markdown: await explainer.markdown(context.linkTo),
      fixes: await explainer.fixes(sourcesOf(context, signal)),
    };
  } catch (error) {
    if (error instanceof UserError) return { markdown: plain(error.message), fixes: [] };
    throw error;
  }
}

export function questionAt(
  document: SourceDocument,
  line: number,
  takesText = false,
): TestQuestion | undefined {
  const statement = document.statementAt(line);
  const syntax = statement && testIn(statement.parsed, takesText);
  if (!syntax) return undefined;
  return {
    text: asSelection(statement!.text.slice(syntax.input.start, syntax.input.end), takesText),
    expected: syntax.expected?.text,
    isTwoWay: syntax.isTwoWay,
  };
}

export async function fixesForTest(
  context: Context,
  path: string,
  line: number,
  signal: AbortSignal,
): Promise<GrammarFix[]> {
  const statement = context.workspace.documents.get(path)?.statementAt(line);
  if (!statement || !testIn(statement.parsed, true)) return [];
  const { project } = (await documentWithProject(context, path))!;
  const test = project.file(path)!.tests.find((test) => test.range.start.line === statement.line);
  if (!test || project.lacksParts) return [];
  const question = questionOf(project, test);
  try {
    return await new Explainer(question, path, context.foreground, signal).fixes(sourcesOf(context, signal));
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}
