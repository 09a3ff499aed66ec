import { documentForRules, type Context } from '../context';
import type { SourceDocument } from '../document';
import { exampleIn, readExample, type Example, type ExampleReading } from './example';
import { offerRules, type Offer } from './offer';

export interface ExtractionRequest {
  example?: Example;
  /** In place of `example`. `line` is given if it lies in the grammar; empty `text` then means the `test` there. */
  selection?: { text: string; line?: number };
  /** Leaves out `offer`, so that it is quick enough for each keystroke. */
  checkOnly?: boolean;
}

export interface Extraction extends ExampleReading {
  example: Example;
  /** Missing if there is a `fault`. */
  offer?: Offer;
}

function selectedExample(
  grammar: SourceDocument,
  { text, line }: ExtractionRequest['selection'] = { text: '' },
): Example {
  if (line === undefined || text.trim() !== '') return exampleIn(text, line !== undefined);
  const statement = grammar.statementAt(line)?.text ?? '';
  return exampleIn(/^test\s/.test(statement) ? statement : '', true);
}

export async function extractRules(
  context: Context,
  path: string,
  request: ExtractionRequest,
  signal: AbortSignal,
): Promise<Extraction> {
  const document = () => documentForRules(context, path, signal);
  const example = request.example ?? selectedExample(await document(), request.selection);
  const { reading, pair } = readExample(example);
  if (request.checkOnly || !pair) return { example, ...reading };
  const { grammar } = await context.workspace.projectFor(path);
  return { example, ...reading, offer: offerRules(pair, grammar, await document()) };
}
