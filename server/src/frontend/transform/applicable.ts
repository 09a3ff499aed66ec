import { getOrCreate } from '../../base/collections';
import type { SourceForms } from '../../engine/decode/source-forms';
import type { RuleTable } from '../../engine/grammar/rule-table';
import type { Prefix } from '../../engine/grammar/sequence-index';
import { closeToken, kindOf, Open, token, Variable, Word } from '../../engine/grammar/tokens';
import { walk, type Tree } from '../../engine/input/tree';

/** The arcs that end at each position of a lattice, or of a sentence. */
type ArcsByEnd = readonly (readonly { from: number; word: string }[])[];

/**
 * Marks the rules of a table whose source side fits some input. Whether their variables can be filled is not asked:
 * that depends on the decoder's glue and its treatment of unknown words.
 */
export class Applicable {
  readonly marked: Uint8Array;
  private readonly variablesAfter = new Map<number, Prefix[]>();

  /** `forms` is for a table with stems or `copy`. */
  constructor(
    private readonly table: RuleTable,
    private readonly forms?: SourceForms,
  ) {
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
        if (this.forms && at <= closesAt[top.node.id]) {
          const words: string[] = [];
          for (
            let word = event;
            word.kind === 'word' && words.length < this.forms.longest;
            word = events[at + words.length]
          )
            words.push(word.text);
          for (const reading of this.forms.readingsFrom(words, 0, words.length))
            pending.push([sources.extend(prefix, reading.token), at + reading.length]);
        }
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
    if (this.table.roots().some(({ isTree }) => !isTree))
      this.addLattice({ into: [[], ...tree.words.map((word, from) => [{ from, word }])] }, true);
  }

  /** A variable stands for one word or more, along any path. */
  addLattice({ into }: { into: ArcsByEnd }, onlyStringRules = false): void {
    const { table } = this;
    const frontiers = table.frontiers();
    const leaving = into.map((): { word: number; to: number }[] => []);
    into.forEach((arcs, to) => {
      for (const { from, word } of arcs)
        leaving[from].push({ word: token(Word, table.vocabulary.find(word)), to });
    });
    for (const { from, word, to } of this.formArcs(into)) leaving[from].push({ word, to });
    const pending = [{ prefix: frontiers.root, ends: new Set(into.keys()) }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { prefix, ends } = next;
      for (const rule of frontiers.members(frontiers.extend(prefix, closeToken))) {
        if (!onlyStringRules || table.shape(rule) === 'string') this.marked[rule] = 1;
      }
      const endsByWord = new Map<number, Set<number>>();
      for (const end of ends)
        for (const { word, to } of leaving[end]) getOrCreate(endsByWord, word, () => new Set()).add(to);
      for (const [word, ends] of endsByWord) {
        const after = frontiers.extend(prefix, word);
        if (after) pending.push({ prefix: after, ends });
      }
      const afterVariables = endsByWord.size > 0 ? this.variablesFrom(prefix) : [];
      if (afterVariables.length === 0) continue;
      const later = new Set<number>();
      for (const end of ends) for (const { to } of leaving[end]) later.add(to);
      for (const end of later) for (const { to } of leaving[end]) later.add(to);
      for (const after of afterVariables) pending.push({ prefix: after, ends: later });
    }
  }

  /** An arc for each path that is a form of a stem, or in an open class. An empty form ends where it begins. */
  private *formArcs(into: ArcsByEnd): Iterable<{ from: number; word: number; to: number }> {
    const { forms } = this;
    if (!forms) return;
    for (const to of into.keys()) {
      const paths = [{ from: to, words: [] as string[] }];
      for (const { from, words } of paths) {
        for (const { token } of forms.readingsOf(words)) yield { from, word: token, to };
        if (words.length < forms.longest)
          for (const arc of into[from]) paths.push({ from: arc.from, words: [arc.word, ...words] });
      }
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
