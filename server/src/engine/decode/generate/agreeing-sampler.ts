import { getOrCreate } from '../../../base/collections';
import type { CheckCancelled } from '../../../base/errors';
import type { Grammar } from '../../grammar/grammar';
import type { Morphology } from '../../grammar/morphology/morphology';
import type { Form } from '../../grammar/morphology/paradigm';
import type { Values } from '../../grammar/morphology/params';
import type { Binding, ResolvedRule } from '../../grammar/morphology/resolved-rule';
import { isInOpenClass } from '../../grammar/open-classes';
import type { OpenClass, Side } from '../../grammar/rule';
import { draw, pairOfRule, type Choices, type Production, type SentencePair } from './productions';

/** A rule whose variables are being filled. */
interface OpenStep {
  production: Production;
  resolved: ResolvedRule;
  binding: Binding;
  /** One for each of `resolved.words`. */
  forms: Form[];
  children: SentencePair[];
}

const wordsToCopy: Record<OpenClass, string[]> = {
  number: ['2', '7', '15', '42'],
  capitalized: ['Alex', 'Kim', 'Robin'],
  unknown: ['wug', 'blick', 'dax'],
};

/** Drawing again is cheaper than testing every rule of a large lexicon. */
const drawsBeforeFiltering = 20;
/** After this many failures all rules get the same odds, since a likely rule may lead only to dead ends. */
const attemptsByProbability = 50;
const mostAttempts = 3_000;

/**
 * Samples derivations that agree, top-down and from left to right. Each rule is drawn from those that fit the values
 * chosen so far, and a derivation that reaches a dead end is begun again.
 */
export class AgreeingSampler {
  private readonly morphology: Morphology;
  /** By slot and values, the productions that fit. */
  private readonly filtered = new Map<string, Omit<Choices, 'smallest'>>();

  constructor(
    private readonly grammar: Grammar,
    private readonly choices: ReadonlyMap<number, Choices>,
    private readonly random: () => number,
    private readonly checkCancelled: CheckCancelled,
  ) {
    this.morphology = grammar.morphology!;
  }

  /** Of a derivation at most `room` larger than the smallest. Undefined if none was found. */
  pair(slot: number, values: Values, room: number): SentencePair | undefined {
    for (let attempt = 0; attempt < mostAttempts; attempt++) {
      this.checkCancelled();
      const pair = this.attempt(slot, values, room, attempt >= attemptsByProbability);
      if (pair) return pair;
    }
    return undefined;
  }

  private attempt(slot: number, values: Values, room: number, isEven: boolean): SentencePair | undefined {
    const { morphology } = this;
    const open: OpenStep[] = [];
    for (;;) {
      const production = this.choose(slot, values, isEven);
      if (!production) return undefined;
      room -= production.least - this.choices.get(slot)!.smallest.least;
      if (room < 0) return undefined;
      let step = this.inflect(production, values);
      while (step.children.length === step.production.needs.length) {
        const [pair, parent] = [this.pairOf(step), open.pop()];
        // No rule applies to no words at all, as it would with only empty forms.
        if (pair.source.length === 0) return undefined;
        if (!parent) return pair;
        const constraint = parent.resolved.variables[parent.children.length];
        parent.binding = morphology.narrow(parent.binding, constraint, step.binding[0])!;
        parent.children.push(pair);
        step = parent;
      }
      open.push(step);
      slot = step.production.needs[step.children.length];
      values = morphology.allowed(step.binding, step.resolved.variables[step.children.length]);
    }
  }

  private choose(slot: number, values: Values, isEven: boolean): Production | undefined {
    const from = (some: Omit<Choices, 'smallest'>) =>
      isEven ? this.pick(some.productions) : draw(some, this.random);
    const [all, key] = [this.choices.get(slot)!, `${slot} ${values}`];
    for (let draws = 0; draws < drawsBeforeFiltering && !this.filtered.has(key); draws++) {
      const production = from(all);
      if (this.fits(production, values)) return production;
    }
    const fitting = getOrCreate(this.filtered, key, () => {
      const productions = all.productions.filter((production) => this.fits(production, values));
      let total = 0;
      return { productions, bounds: productions.map(({ probability }) => (total += probability)) };
    });
    return fitting.productions.length > 0 ? from(fitting) : undefined;
  }

  private fits(production: Production, values: Values): boolean {
    this.checkCancelled();
    const resolved = this.morphology.resolve(production);
    const binding = resolved && this.morphology.narrowRoot(resolved.binding, values);
    return binding !== undefined && this.morphology.bindings(resolved!, { binding }).length > 0;
  }

  /** Gives each word a form that leaves some form for the words after it. */
  private inflect(production: Production, values: Values): OpenStep {
    const { morphology } = this;
    const resolved = morphology.resolve(production)!;
    let binding = morphology.narrowRoot(resolved.binding, values)!;
    const forms = resolved.words.map((word, at) => {
      const words = resolved.words.slice(at + 1);
      for (const untried = [...morphology.formsOf(word)]; ;) {
        const [form] = untried.splice(Math.floor(this.random() * untried.length), 1);
        const narrowed = morphology.narrow(binding, word, form.values);
        if (!narrowed || morphology.bindings(resolved, { binding: narrowed, words }).length === 0) continue;
        binding = narrowed;
        return form;
      }
    });
    return { production, resolved, binding, forms, children: [] };
  }

  private pairOf({ production, resolved, forms, children }: OpenStep): SentencePair {
    const openClass = production.table.openClass(production.rule);
    if (openClass) {
      let word = this.pick(wordsToCopy[openClass]);
      while (!isInOpenClass(this.grammar, openClass, word)) word += 'o';
      return { source: [word], target: [word] };
    }
    const spell = (side: Side, position: number) =>
      forms.find((_, at) => resolved.words[at].side === side && resolved.words[at].position === position)
        ?.words;
    return pairOfRule(production, children, spell);
  }

  private pick<One>(list: readonly One[]): One {
    return list[Math.floor(this.random() * list.length)];
  }
}
