import type { Grammar } from '../../grammar/grammar';
import type { Values } from '../../grammar/morphology/params';

/** What the braces of `start` ask of a derivation with this label at its top. The grammar must have a morphology. */
export function startValues({ settings, morphology }: Grammar, label: string): Values {
  const applies = (settings.start ?? label) === label;
  return (applies ? morphology!.valuesOf(settings.startBraces) : undefined) ?? morphology!.any;
}
