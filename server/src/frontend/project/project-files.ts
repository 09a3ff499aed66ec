import type { Diagnostic } from '../../base/diagnostic';
import type { ModelData } from '../../engine/grammar/model-data';
import type { FormTableData } from '../../engine/grammar/morphology/form-table';
import type { Features } from '../../engine/grammar/rule';
import type { Languages } from '../../engine/text/languages';
import type { GrammarFile, Import, ParadigmDeclaration } from '../formats/grammar-file';

/** A grammar file and all that it names, read but not yet made into one grammar. */
export interface ProjectFiles {
  files: GrammarFile[];
  diagnostics: Diagnostic[];
  /** Some file of rules is missing, or could not be read to its end. */
  lacksRules: boolean;
  /** By path, the statement that brought each file in. */
  imports?: Map<string, Import>;
  /** From the file of weights that a configuration names. */
  weights?: Features;
  /** From a configuration's file of labels for copied words. */
  copyLabels?: Features;
  model?: ModelData;
  /** The table of each `paradigm … from` whose file could be read. */
  formTables?: Map<ParadigmDeclaration, FormTableData>;
  /** From `--text`, which overrides the files' own statement. */
  text?: Languages;
}
