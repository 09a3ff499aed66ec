import { TableBuilder } from '../../../engine/grammar/table-builder';
import type { Format } from '../format';
import { emptyFile, type FileReader } from '../grammar-file';

/** Only keeps the text: `readWordList` makes the rules, once the statements that import the list are known. */
function reader(path: string): FileReader {
  const blocks: string[] = [];
  return {
    diagnosticCount: 0,
    push: (block) => void blocks.push(block.toString('utf8')),
    finish: () => ({
      ...emptyFile('word-list', new TableBuilder(path).finish()),
      wordListText: blocks.join(''),
    }),
  };
}

export const wordList: Format = { title: 'word list', recognises: () => false, reader };
