import type {
  Example,
  ExampleError,
  Extraction,
  ExtractionRequest,
  Offer,
  OfferedRule,
} from '../../ide/language-service';

export type { Example, ExampleError, Extraction, Offer, OfferedRule };

export interface ExtractParams extends ExtractionRequest {
  /** The URI of the file that the rules are for. */
  grammar: string;
}

export interface ExtractionRequests {
  'xrs/extractRules': { params: ExtractParams; result: Extraction };
}
