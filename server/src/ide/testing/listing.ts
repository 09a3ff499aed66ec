import { FileBuilder } from '../../frontend/formats/file-builder';
import type { GrammarFile } from '../../frontend/formats/grammar-file';
import { parseStatement } from '../../frontend/xrs/parse';
import type { StatementText } from '../../frontend/xrs/statements';

/** Gathers a file's tests and imports without parsing its rules. */
export class TestLister {
  private readonly builder: FileBuilder;

  constructor(path: string) {
    this.builder = new FileBuilder(path, 'xrs');
  }

  readonly add = (statement: StatementText): void => {
    if (/^(test|text|import)\b/.test(statement.text))
      this.builder.add(statement, parseStatement(statement.text));
  };

  get file(): Pick<GrammarFile, 'path' | 'format' | 'tests' | 'textTests' | 'text' | 'imports'> {
    return this.builder.file;
  }
}
