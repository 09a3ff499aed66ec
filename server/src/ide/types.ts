// The types in the signatures of `LanguageService` and of its environment.
// Other layers import them from ./language-service.

export type { ModelData } from '../engine/grammar/model-data';
export type { Features } from '../engine/grammar/rule';
export type { JoinData } from '../engine/grammar/tree-tables';
export type { FormatName, GrammarFile } from '../frontend/formats/grammar-file';
export type { RowsToJoin } from '../frontend/project/join-tree-tables';
export type { Picture } from './derivation/model';
export type { Subject } from './derivation/subject';
export type { Edit } from '../frontend/xrs/edits';
export type { NewRule } from './editing/new-rule';
export type { SymbolKind } from './editing/outline';
export type { CompletionItem } from './editing/requests';
export type { SemanticToken } from './editing/semantic-tokens';
export type { FolderEntry, Folders } from './editing/sources';
export type { Files, Listener, TestChange, TestPreview, WatchedDisk } from './environment';
export type { Explained } from './explanation/requests';
export type { Example, ExampleError } from './extraction/example';
export type { Offer, OfferedRule } from './extraction/offer';
export type { Extraction, ExtractionRequest } from './extraction/requests';
export type { Hover } from './hover/hover';
export type { LinkTo } from './markdown';
export type { Preview } from './preview/preview';
export type { Selection } from './resolve-selection';
export type { Excerpt } from './rule-files';
export type { SelectedInput } from './selected-inputs';
export type { StatisticsReport } from './statistics';
export type { CoverageKind } from './testing/coverage';
export type {
  AcceptedTranslations,
  ExamplesRequest,
  GeneratedExamples,
  ListedTest,
} from './testing/requests';
export type { CoveredFile, TestReport } from './testing/runs';
export type { FormTableData } from '../engine/grammar/morphology/form-table';
