import { packInput } from '../../engine/input/input';
import { printLinks } from '../../frontend/formats/writing';
import { documentForRules, type Context } from '../context';
import type { SourceDocument } from '../document';
import { exampleIn, readExample, type Example, type ExampleReading } from './example';
import { offerRules, type Offer } from './offer';
import { proposeLinksJob } from './propose-links';

export interface ExtractionRequest {
  example?: Example;
  /** In place of `example`. `line` is given if it lies in the grammar; empty `text` then means the `test` there. */
  selection?: { text: string; line?: number };
  /** Leaves out `offer`, so that it is quick enough for each keystroke. */
  checkOnly?: boolean;
  /** Replaces the example's alignment with the links that the grammar suggests. */
  proposeLinks?: boolean;
}

export interface Extraction extends ExampleReading {
  example: Example;
  /** The grammar says `text`, so both sides are ordinary text. */
  isText: boolean;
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
  let example = request.example ?? selectedExample(await document(), request.selection);
  const { grammar } = await context.workspace.projectFor(path);
  let read = readExample(example, grammar);
  if (request.proposeLinks && read.source) {
    const sides = { source: packInput(read.source), target: read.reading.targetWords };
    const links = await context.foreground.run(proposeLinksJob, grammar, sides, signal);
    example = { ...example, alignment: printLinks(links) };
    read = readExample(example, grammar);
  }
  const checked = { example, isText: grammar.settings.text !== undefined, ...read.reading };
  if (request.checkOnly || !read.pair) return checked;
  return { ...checked, offer: offerRules(read.pair, grammar, await document()) };
}
