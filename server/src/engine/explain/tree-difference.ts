import { cite } from '../../base/wording';
import { printSource } from '../grammar/print-source';
import type { SourceItem } from '../grammar/rule';
import type { TreeEvent } from '../input/tree';
import type { Difference } from './explanation';

/** Just past the word, variable or subtree that starts at `at`. */
function past(items: readonly { kind: string }[], at: number): number {
  let depth = 0;
  do {
    depth += items[at].kind === 'open' ? 1 : items[at].kind === 'close' ? -1 : 0;
    at++;
  } while (depth > 0);
  return at;
}

/**
 * The one way in which a tree rule's source differs from a subtree, given as its events; `none` if it matches,
 * and undefined if it differs in more ways, or in any way without `mayDiffer`.
 */
export function treeDifference(
  source: readonly SourceItem[],
  events: readonly TreeEvent[],
  mayDiffer: boolean,
): Difference | 'none' | undefined {
  const last = events.length - 1;
  /** Goes on while the two agree, and returns where they stop. */
  const agree = (item: number, event: number): [number, number] => {
    for (; item < source.length && event < last; item++) {
      const [wanted, met] = [source[item], events[event]];
      const text = met.kind === 'word' ? met.text : met.kind === 'open' ? met.node.label : '';
      if (wanted.text !== text || met.kind !== (wanted.kind === 'variable' ? 'open' : wanted.kind)) break;
      event = wanted.kind === 'variable' ? past(events, event) : event + 1;
    }
    return [item, event];
  };
  const restAgrees = (item: number, event: number) =>
    agree(item, event).join() === `${source.length},${last}`;

  const [item, event] = agree(0, 1);
  if (item === source.length && event === last) return 'none';
  if (!mayDiffer) return undefined;
  const wanted = source[item]?.kind === 'close' ? undefined : source.at(item);
  const met = events[event];
  const first = events[0].kind === 'open' ? events[0].node.start : 0;
  const at = first + events.slice(0, event).filter(({ kind }) => kind === 'word').length;
  const has = met.kind === 'close' ? undefined : met.kind === 'word' ? cite(met.text) : met.node.label;
  if (wanted?.kind === 'open' && met.kind === 'open' && restAgrees(item + 1, event + 1))
    return { kind: 'differs', wants: wanted.text, has, at };

  const wants = wanted && describe(source.slice(item, past(source, item)));
  if (wants && has && restAgrees(past(source, item), past(events, event)))
    return { kind: 'differs', wants, has, at };
  if (wants && restAgrees(past(source, item), event)) return { kind: 'lacks', wants, at };
  if (has && restAgrees(item, past(events, event))) return { kind: 'surplus', has, at };
  return undefined;
}

function describe([first, ...rest]: SourceItem[]): string {
  if (first.kind === 'open')
    return printSource({ shape: 'tree', root: first.text, source: rest.slice(0, -1) });
  return first.kind === 'word' ? cite(first.text) : first.text;
}
