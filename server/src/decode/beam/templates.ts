import type { TargetItem } from '../../grammar/rule';
import { Joiner, Opaque, Transparent } from '../../lm/joiner';
import { sentenceEnd } from '../../lm/model-builder';
import type { Step } from '../forest';
import type { ModelFeatures } from '../model-features';
import { Group } from './group';

/** A step's target for the language model: a scored phrase for each run of words, and the variables between. */
export type Template = (Group | number)[];

export class Templates {
  readonly joiner: Joiner;
  readonly weight: number;
  readonly sentenceStart: Group;
  readonly sentenceEnd: Group;

  constructor(private readonly features: ModelFeatures) {
    this.joiner = new Joiner(features.model);
    this.weight = features.weight;
    this.joiner.beginSentence();
    this.sentenceStart = new Group(0, 0, this.joiner.right, Opaque);
    this.sentenceEnd = this.compile([sentenceEnd])[0] as Group;
  }

  /** Returns how many words the model lacks. A quoted word with a space in it is several to the model. */
  private addWords(text: string): number {
    const { model } = this.features;
    const word = model.numberOf(text);
    if (word === model.data.unknown && text.includes(' '))
      return text.split(' ').reduce((sum, part) => sum + this.addWords(part), 0);
    this.joiner.addWord(word);
    return word === model.data.unknown ? 1 : 0;
  }

  /** The score of the target's runs of words, each on its own. Joining them to their neighbours corrects it. */
  estimate(target: readonly TargetItem[]): number {
    const { joiner } = this;
    let unknown = 0;
    joiner.begin(Opaque);
    for (const item of target) {
      if (typeof item === 'string') unknown += this.addWords(item);
      else joiner.right = 0;
    }
    return this.weight * joiner.score + this.features.unknownWeight * unknown;
  }

  of(step: Step): Template {
    // The steps that only join are shared between searches, and have no words.
    if (step.kind === 'join') return step.target as number[];
    return (step.template ??= this.compile(step.target)) as Template;
  }

  private compile(target: readonly TargetItem[]): Template {
    const { joiner } = this;
    const template: Template = [];
    joiner.begin(Transparent);
    target.forEach((item, at) => {
      if (typeof item === 'number') return void template.push(item);
      this.addWords(item);
      if (typeof target[at + 1] === 'string') return;
      template.push(new Group(0, joiner.left, joiner.right, joiner.kind));
      joiner.begin(Transparent);
    });
    return template;
  }
}
