import type { SourceDocument } from '../../ide/document';
import { exampleIn, readExample, type Example } from '../../ide/extraction/example';
import { offerRules } from '../../ide/extraction/offer';
import type { ExtractParams } from '../protocol/extraction';
import type { Session } from '../session';
import { documentForRules } from '../sources';
import { pathOf } from '../uris';

function selectedExample(
  grammar: SourceDocument,
  { text, line }: ExtractParams['selection'] = { text: '' },
): Example {
  if (line === undefined || text.trim() !== '') return exampleIn(text, line !== undefined);
  const statement = grammar.statementAt(line)?.text ?? '';
  return exampleIn(/^test\s/.test(statement) ? statement : '', true);
}

export function serveExtraction(session: Session): void {
  session.onRequest('xrs/extractRules', async ({ grammar: uri, selection, checkOnly, ...given }, signal) => {
    const document = () => documentForRules(session, uri, signal);
    const example = given.example ?? selectedExample(await document(), selection);
    const { reading, pair } = readExample(example);
    if (checkOnly || !pair) return { example, ...reading };
    const { grammar } = await session.workspace.projectFor(pathOf(uri));
    return { example, ...reading, offer: offerRules(pair, grammar, await document()) };
  });
}
