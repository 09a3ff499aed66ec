import type { FormatName, Preview, TestPreview } from '../../ide/language-service';

export type { Preview, TestPreview };

export interface InitializationOptions {
  /** Hovers link to rules through the client's command `xrs.openRule`, and not by file address. */
  commandLinks?: boolean;
  /** The format of the files that match each glob, in place of detection. */
  formats?: Record<string, FormatName>;
  /** For files on disk that are not Unicode. */
  encoding?: string;
  /** False to keep no large table or model on disk between runs. */
  cache?: boolean;
  /** Shows each rule's probability as an inlay hint. */
  inlayProbabilities?: boolean;
  /** False to leave out the inlay hints with each test's translation, as for a client that draws `xrs/testPreviews`. */
  inlayTranslations?: boolean;
}

/** A sentence or a tree, and the URI of the grammar to translate it with. */
export interface Selection {
  grammar: string;
  text: string;
  /** The document that the text comes from. If that is the grammar, an open importer is used in its place. */
  uri?: string;
  /** Reads the text as a sentence, also if it looks like a tree. */
  isSentence?: boolean;
  /** Translates by the rules' target sides. */
  reverse?: boolean;
}

export interface CoreRequests {
  'xrs/translate': { params: Selection; result: Preview };
  /** The exact result without the language model; null if there is no model. */
  'xrs/draft': { params: Selection; result: Preview | null };
}

export interface CoreNotifications {
  'xrs/testPreviews': { uri: string; version: number; previews: TestPreview[] };
  /** Some grammar has changed, so earlier answers to `xrs/translate` may be stale. */
  'xrs/grammarChanged': Record<string, never>;
}
