import type { NewRule } from '../../ide/language-service';

export type { NewRule };

export interface EditingRequests {
  'xrs/newRuleFromTree': {
    /** `text` is a Penn subtree or, with a `cursor` offset into it, the text around one. */
    params: { grammar: string; text: string; cursor?: number };
    result: NewRule;
  };
}
