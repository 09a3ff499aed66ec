import { groupBy, lazy } from '../../base/collections';
import type { Languages } from './languages';
import { fits, sourceLabel } from './category';
import { unescapeWord, type Escapes } from './escapes';
import type { FormTableData } from './morphology/form-table';
import { Morphology, type Declarations } from './morphology/morphology';
import { Probabilities } from './probabilities';
import type { Braces } from './rule';
import { RuleTable } from './rule-table';
import type { ModelData } from './model-data';
import type { SynthesisData } from './synthesis-data';
import type { SpanLimit, System } from './system';
import type { TableData } from './table-data';
import type { Weights } from './weights';

export interface GrammarSettings {
  start?: string;
  /** The values that the top of a derivation must have, with or without a start label. */
  startBraces?: Braces;
  /** Missing if no file declares a param or a paradigm. */
  declarations?: Declarations;
  /** The tables that paradigms are read from. */
  formTables?: readonly FormTableData[];
  weights: Weights;
  model?: ModelData;
  /** How input trees are binarised, if they are. */
  binarize?: 'left' | 'right';
  /** Input trees lose their traces and function tags. */
  treebank?: boolean;
  /** If set, the grammar takes and gives ordinary text in these languages. */
  text?: Languages;
  /** Those of the formats that the rules were read from. */
  escapes?: readonly Escapes[];
  /** By a table's path. */
  limits?: ReadonlyMap<string, SpanLimit>;
  /** Set under another decoder's configuration. */
  system?: System;
  /** If set, the grammar's phrase pairs are options for synthesis, and its other rules are not used. */
  synthesis?: SynthesisData;
  /** The rules' sides are swapped: see reversed.ts. */
  isReversed?: boolean;
}

/** All that decoding needs. It is built from plain data and never changes. */
export class Grammar {
  readonly tables: RuleTable[];
  /** Undefined if the grammar has no params, paradigms, braces or `copy` rules. */
  readonly morphology: Morphology | undefined;

  constructor(
    tables: readonly TableData[],
    readonly settings: GrammarSettings,
  ) {
    this.tables = tables.filter((data) => data.order.length > 0).map(RuleTable.of);
    const { declarations, formTables = [], startBraces } = settings;
    if (declarations || startBraces || this.tables.some((table) => table.hasAgreement))
      this.morphology = Morphology.of(declarations ?? { params: [], paradigms: [] }, formTables);
  }

  with(changes: Partial<GrammarSettings>): Grammar {
    return new Grammar(
      this.tables.map(({ data }) => data),
      { ...this.settings, ...changes },
    );
  }

  readonly probabilities = lazy(
    () =>
      new Probabilities(
        this.tables.filter(({ data }) => data.kind === 'rules').map((table) => table.written),
        this.morphology,
      ),
  );

  readonly roots = lazy(
    () => new Set(this.tables.flatMap((table) => table.roots().map((root) => root.category))),
  );

  readonly rootsByLabel = lazy(() => groupBy(this.roots(), sourceLabel));

  /** The roots of the rules that can fill a variable of this category. */
  rootsFitting(variable: string): string[] {
    return (
      this.rootsByLabel()
        .get(sourceLabel(variable))
        ?.filter((root) => fits(root, variable)) ?? []
    );
  }

  /** A word of input or of a reference, with its escapes undone, unless some rule spells it just so. */
  plainWord(word: string): string {
    const plain = this.settings.escapes?.reduce((text, escapes) => unescapeWord(text, escapes), word) ?? word;
    return plain === word || this.tables.some((table) => table.vocabulary.find(word) >= 0) ? word : plain;
  }

  readonly hasTreeRules = lazy(() => this.tables.some((table) => table.roots().some((root) => root.isTree)));
}
