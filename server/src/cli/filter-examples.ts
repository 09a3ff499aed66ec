import { nfc } from '../base/text';
import type { Note } from '../frontend/formats/format';
import type { GrammarFile } from '../frontend/formats/grammar-file';
import { identifyOnDisk } from '../host/io/disk';
import { readLines } from '../host/io/inputs';
import { exampleIn, printExample } from '../frontend/xrs/examples';
import type { Project } from '../frontend/project/project';
import type { RuleFilter } from '../frontend/transform/filter';

// A loaded grammar holds no comments, so `xrs filter` reads its files again for the `# from:` examples.

const withoutAttributes = (line: string) => line.split('  {', 1)[0];

/**
 * `examples` maps the text of each kept rule to its `# from:` comment. `files` are the project's files, with those
 * comments no longer counted among the parts that the output drops.
 */
export async function keptExamples(project: Project, rules: RuleFilter, encoding?: string) {
  const examples = new Map<string, string>();
  const files: GrammarFile[] = [];
  for (const file of project.files) {
    const unread = new Map(file.unread);
    files.push({ ...file, unread });
    let comments = (file.format === 'xrs' && unread.get('comments')) || 0;
    if (comments === 0 || (await identifyOnDisk(file.path)) === undefined) continue;
    const tables = project.grammar.tables.filter(
      ({ data }) => data.path === file.path && data.kind !== 'glue',
    );
    // The rule that gives a numbered pair may be dropped, so each kept rule gets its pair in full.
    const numbered = new Map<string | undefined, string>();
    let line = -1;
    for await (const lines of readLines(file.path, encoding)) {
      for (const text of lines) {
        line++;
        const example = exampleIn(text);
        if (!example) continue;
        if (example.number && example.pair) numbered.set(example.number, structuredClone(example.pair));
        const pair = example.pair ?? numbered.get(example.number);
        const table = tables.find((table) => table.ruleOnLine(line) !== undefined);
        if (!table || pair === undefined) continue;
        comments--;
        if (rules.keeps({ table, rule: table.ruleOnLine(line)! }))
          examples.set(nfc(withoutAttributes(text.slice(0, example.start))), printExample(pair));
      }
    }
    if (comments > 0) unread.set('comments', comments);
    else unread.delete('comments');
  }
  return { examples, files };
}

/**
 * Appends each rule's example. Rules are matched by their text, so one that was formatted differently loses its
 * comment.
 */
export function* withExamples(
  lines: Iterable<string>,
  examples: Map<string, string>,
  note: Note,
): Iterable<string> {
  for (const line of lines) {
    const rule = withoutAttributes(line);
    yield line + (examples.get(rule) ?? '');
    examples.delete(rule);
  }
  examples.forEach(() => note('dropped: comments'));
}
