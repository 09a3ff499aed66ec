import type { Languages } from '../../engine/text/languages';
import type { InputFileOptions } from '../../host/io/inputs';

/** A pair as a corpus file has it, not yet cut into words. */
export interface TextPair {
  /** From 0. */
  line: number;
  source: string;
  target: string;
}

export interface CorpusFileOptions extends Pick<InputFileOptions, 'encoding' | 'onProgress' | 'note'> {
  /** The source's and the target's: numbers from 1, headings, or languages. */
  columns?: readonly string[];
  text?: Languages;
}
