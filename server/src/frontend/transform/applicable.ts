import type { RuleTable } from '../../engine/grammar/rule-table';
import type { Prefix } from '../../engine/grammar/sequence-index';
import { closeToken, kindOf, Open, token, Variable, Word } from '../../engine/grammar/tokens';
import { walk, type Tree } from '../../engine/input/tree';

/**
 * Marks the rules of a table whose source side fits some input. Whether their variables can be filled is not asked:
 * that depends on the decoder's glue and its treatment of unknown words.
 */
export class Applicable {
  readonly marked: Uint8Array;
  private readonly variablesAfter = new Map<number, Prefix[]>();

  constructor(private readonly table: RuleTable) {
    this.marked = new Uint8Array(table.size);
  }

  addTree(tree: Tree): void {
    const { sources, vocabulary } = this.table;
    const events = walk(tree.nodes[0]);
    const closesAt = new Int32Array(tree.nodes.length);
    events.forEach((event, at) => event.kind === 'close' && (closesAt[event.node.id] = at));
    events.forEach((top, first) => {
      if (top.kind !== 'open') return;
      const pending: [Prefix | undefined, number][] = [[sources.root, first]];
      for (let next = pending.pop(); next; next = pending.pop()) {
        const [prefix, at] = next;
        const event = events[at];
        if (!prefix) continue;
        if (at > closesAt[top.node.id]) for (const rule of sources.members(prefix)) this.marked[rule] = 1;
        else if (event.kind === 'close') pending.push([sources.extend(prefix, closeToken), at + 1]);
        else if (event.kind === 'word')
          pending.push([sources.extend(prefix, token(Word, vocabulary.find(event.text))), at + 1]);
        else {
          const label = vocabulary.find(event.node.label);
          pending.push([sources.extend(prefix, token(Open, label)), at + 1]);
          if (at > first)
            pending.push([sources.extend(prefix, token(Variable, label)), closesAt[event.node.id] + 1]);
        }
      }
    });
    if (this.table.roots().some(({ isTree }) => !isTree)) this.addSentence(tree.words, true);
  }

  /** A variable stands for one word or more. */
  addSentence(words: readonly string[], onlyStringRules = false): void {
    const { table } = this;
    const frontiers = table.frontiers();
    const wordTokens = words.map((word) => token(Word, table.vocabulary.find(word)));
    // After a variable, the earliest end stands for all later ones, since the variable can stretch.
    const pending = [{ prefix: frontiers.root, ends: [...words.keys()] }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { prefix, ends } = next;
      for (const rule of frontiers.members(frontiers.extend(prefix, closeToken))) {
        if (!onlyStringRules || table.shape(rule) === 'string') this.marked[rule] = 1;
      }
      for (const word of new Set(ends.flatMap((end) => wordTokens[end] ?? []))) {
        const after = frontiers.extend(prefix, word);
        if (after)
          pending.push({
            prefix: after,
            ends: ends.filter((end) => wordTokens[end] === word).map((end) => end + 1),
          });
      }
      if (!(ends[0] < words.length)) continue;
      const later = Array.from({ length: words.length - ends[0] }, (_, offset) => ends[0] + 1 + offset);
      for (const after of this.variablesFrom(prefix)) pending.push({ prefix: after, ends: later });
    }
  }

  private variablesFrom(prefix: Prefix): Prefix[] {
    const key = prefix.depth * this.table.size + prefix.low;
    let found = this.variablesAfter.get(key);
    if (!found) {
      found = this.table
        .frontiers()
        .extensions(prefix)
        .flatMap(([next, after]) => (kindOf(next) === Variable ? after : []));
      if (this.variablesAfter.size < 1_000_000) this.variablesAfter.set(key, found);
    }
    return found;
  }
}
