import type { Picture, Subject } from '../../ide/language-service';
import type { Selection } from './core';

export interface DerivationRequests {
  /** Fails with a message for the user if the input cannot be read or is too large to draw. */
  'xrs/derivation': { params: Selection; result: Picture };
  /** Null if the document is no open grammar. */
  'xrs/derivationSubject': {
    params: { uri: string; line: number; orNextTest?: boolean };
    result: Subject | null;
  };
}
