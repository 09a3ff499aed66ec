import { copyRulesFor } from '../formats/config/moses';
import { formats } from '../formats/formats';
import type { GrammarSettings } from '../../engine/grammar/grammar';
import { learnedFeature } from '../../engine/grammar/synthesis-data';
import { defaultWeights } from '../../engine/grammar/weights';
import { gatherDeclarations } from './declarations';
import type { ProjectFiles } from './project-files';

/** Where files disagree, the later wins. */
export function settingsOf({
  files,
  imports,
  weights = [],
  copyLabels,
  model,
  formTables,
  text,
}: ProjectFiles): GrammarSettings {
  const last = <Key extends 'start' | 'system' | 'binarize' | 'synthesis' | 'text'>(key: Key) =>
    files.findLast((file) => file[key])?.[key];
  const [system, binarize, synthesis] = [last('system'), last('binarize'), last('synthesis')];
  const limits = files.flatMap(({ path, limit = imports?.get(path)?.limit }) =>
    limit ? [[path, limit] as const] : [],
  );
  return {
    start: last('start')?.text,
    startBraces: files
      .findLast((file) => file.start ?? file.startBraces)
      ?.startBraces?.map(({ text }) => text),
    ...gatherDeclarations(files, formTables),
    weights: new Map([
      ...(system ? [] : defaultWeights),
      ...(synthesis ? [[learnedFeature, 1] as const] : []),
      ...weights,
      ...files.flatMap((file) => file.weights),
    ]),
    model,
    binarize: binarize === 'none' ? undefined : binarize,
    treebank: files.some((file) => file.treebank),
    text: text ?? last('text'),
    escapes: [...new Set(files.map(({ format }) => formats[format].escapes))].filter(
      (one) => one !== undefined,
    ),
    limits: new Map(limits),
    system: system && copyLabels ? { ...system, copyRules: copyRulesFor(copyLabels) } : system,
    synthesis,
  };
}
