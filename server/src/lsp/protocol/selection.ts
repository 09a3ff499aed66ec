import type { SelectedInput } from '../../ide/language-service';

export interface SelectionRequests {
  /** The offsets in `text` of each sentence, tree or `test` statement that it holds. */
  'xrs/splitSelection': { params: { text: string; inGrammar: boolean }; result: SelectedInput[] };
}
