import type { Example, ExampleFault, ExampleReading } from '../../ide/extraction/example';
import type { Offer, OfferedRule } from '../../ide/extraction/offer';

export type { Example, ExampleFault, Offer, OfferedRule };

export interface ExtractParams {
  /** The URI of the file that the rules are for. */
  grammar: string;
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

export interface ExtractionRequests {
  'xrs/extractRules': { params: ExtractParams; result: Extraction };
}
