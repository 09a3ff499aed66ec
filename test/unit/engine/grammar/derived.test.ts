import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withDerived } from '../../../../server/src/engine/grammar/derived';
import { Decoder } from '../../../../server/src/engine/decode/decoder';
import { readInput } from '../../../../server/src/engine/input/input';
import { Project } from '../../../../server/src/frontend/project/project';
import { diagnosticsOf, projectOf } from '../../../support/memory';
import { grammars, printGrammar, sentences } from '../../../support/random-grammar';
import { runs } from '../../../support/runs';

test('a table that comes from another thread with its summaries lints and translates as without them', async () => {
  await fc.assert(
    fc.asyncProperty(grammars('mixed'), sentences, async (random, words) => {
      const plain = await projectOf(printGrammar({ ...random, rules: [...random.rules, random.rules[0]] }));
      const files = plain.collected.files.map((file) => ({
        ...file,
        table: structuredClone(withDerived(file.table)),
      }));
      const sent = new Project({ ...plain.collected, files });
      const translate = ({ grammar }) => new Decoder(grammar).translate(readInput(words.join(' ')).input, 3);
      expect(diagnosticsOf(sent)).toEqual(diagnosticsOf(plain));
      expect(translate(sent)).toEqual(translate(plain));
    }),
    { numRuns: runs(50) },
  );
});
