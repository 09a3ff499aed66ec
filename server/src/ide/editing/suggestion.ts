/** One entry of a completion list. */
export interface Suggestion {
  kind:
    | 'variable'
    | 'label'
    | 'word'
    | 'row'
    | 'keyword'
    | 'snippet'
    | 'attribute'
    | 'value'
    | 'paramVariable'
    | 'paradigm'
    | 'file'
    | 'folder';
  label: string;
  /** In snippet syntax if the kind is `snippet`. */
  newText: string;
  detail?: string;
  /** What typed text is matched against, if not the label. */
  filterText?: string;
}
