import { getOrCreate, sum } from '../../base/collections';
import { formatCount, formatLogProbability, formatNumber, plural, shorten } from '../../base/wording';
import type { Decoded, DerivationStep, Translation } from '../../engine/decode/translation';
import { looksLikeText } from '../../engine/explain/ordinary-text';
import type { RuleRef } from '../../engine/grammar/rule-table';
import { ownFeatures } from '../../engine/grammar/system';
import type { PackedInput } from '../../engine/input/input';
import { guessLanguages } from '../../engine/text/guess-languages';
import { textStatement } from '../../engine/text/languages';
import { printSides } from '../../frontend/xrs/print';
import type { Project } from '../../frontend/project/project';
import { code, lineByLine, paragraphs, plain, type LinkTo } from '../markdown';
import { probabilityShown, ruleLink, ruleOfStep, valuesOfStep } from '../rule-refs';
import { showDifference } from './difference';
import { scoreDetails } from './model-score';
import { synthesisDetails, synthesisLegend, withoutOptions } from './synthesis';

/** How many translations a preview asks for: the best, and the next-best for its hover. */
export const previewTranslations = 5;
const mostSteps = 40;
/** In characters. */
export const mostInline = 300;
const mostInHover = 5_000;
const withoutModel = 'without the language model';

export interface Preview {
  status: 'pending' | 'complete' | 'partial' | 'passed' | 'failed' | 'error';
  /** The best translation; missing if there is none. */
  translation?: string;
  /** Plain text for the end of the line. It begins with ✓ or ✗ if there is an expected translation. */
  inline: string;
  /** Markdown. */
  hover: string;
}

export interface PreviewContext {
  project: Project;
  /** The file in which the preview is shown. */
  path: string;
  linkTo: LinkTo;
  /** The translation is in reverse. */
  reverse?: boolean;
}

export function errorPreview(message: string): Preview {
  return { status: 'error', inline: shorten(message, 200), hover: plain(message) };
}

function logProbabilityOf(project: Project, step: DerivationStep): number {
  const ref = ruleOfStep(project, step);
  return ref ? Math.log(probabilityShown(project, ref)) : 0;
}

function scoreIsLogProbability({ grammar: { settings } }: Project, { features }: Translation): boolean {
  if (features.has(ownFeatures.latticeCost!)) return false;
  const isNeutral = ([name, weight]: [string, number]) =>
    name === 'unknown' || (name === 'lm' && !settings.model) || weight === (name === 'logprob' ? 1 : 0);
  return !settings.system && [...settings.weights].every(isNeutral);
}

/**
 * The probability, and also the score where that is more than its logarithm. A partial translation has no
 * probability: its copied words would count as certain.
 */
function figures(project: Project, translation: Translation, complete: boolean): string {
  const { derivation, score, synthesis } = translation;
  const logProbability = sum(derivation, (step) => logProbabilityOf(project, step));
  const probability = `p = ${formatLogProbability(logProbability)}`;
  const parts = [
    !complete && 'partial',
    complete && !synthesis && derivation.some((step) => step.rule) && probability,
    !scoreIsLogProbability(project, translation) && `score ${formatNumber(score)}`,
  ];
  return parts.filter(Boolean).join(', ');
}

/** A test's line already holds the expected words, so only those that differ from them are shown. */
function inlineText(
  { project, reverse }: PreviewContext,
  { translations: [best], complete }: Decoded,
  expected?: string,
): string {
  const numbers = figures(project, best, complete);
  const parts =
    expected === undefined
      ? [`${reverse ? '⇐' : '⇒'} ${shorten(best.text, mostInline) || '(nothing)'}`, numbers]
      : expected === best.text
        ? [`✓ ${numbers}`.trim()]
        : [`✗ ${shorten(showDifference(best.text, expected), mostInline)}`, !complete && 'partial'];
  return [
    ...parts,
    project.lacksModel && !reverse && withoutModel,
    best.synthesis?.lacksSourceTree && 'without source syntax',
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Adds warnings about how the input was read. */
export function withWarnings(preview: Preview, warnings: readonly string[]): Preview {
  if (warnings.length === 0) return preview;
  const hover = paragraphs(...warnings.map((warning) => plain(warning)), preview.hover);
  return { ...preview, inline: `${preview.inline} · the input may be misread`, hover };
}

/** The previews of several inputs as one, with a line of `translation` for each. */
export function joinPreviews(previews: readonly Preview[]): Preview {
  if (previews.length === 1) return previews[0];
  const worst = (['error', 'partial'] as const).find((bad) => previews.some(({ status }) => status === bad));
  return {
    status: worst ?? 'complete',
    translation: previews.map(({ translation }) => translation ?? '').join('\n'),
    inline: previews.map(({ inline }) => inline).join('  '),
    hover: previews.map(({ hover }) => hover).join('\n\n---\n\n'),
  };
}

/** `roundTrip` is a line of Markdown for the hover. */
export function previewOf(
  context: PreviewContext,
  decoded: Decoded,
  expected?: string,
  roundTrip?: string,
): Preview {
  const { project, reverse } = context;
  const { words, complete, translations } = decoded;
  const [best, ...next] = translations;
  const verdict = expected === undefined ? undefined : best.text === expected ? 'passed' : 'failed';
  const show = ({ text }: Translation) => shorten(text, mostInHover) || '(nothing)';
  const nextBest = next.map(
    (other, at) =>
      `${at + 2}\\. ${plain(shorten(show(other), mostInline))} · ${plain(figures(project, other, complete))}`,
  );
  return {
    status: verdict ?? (complete ? 'complete' : 'partial'),
    translation: best.text,
    inline: inlineText(context, decoded, expected),
    hover: paragraphs(
      `**${plain(show(best))}** · ${plain(figures(project, best, complete))}`,
      verdict === 'failed' && plain(`Expected: ${shorten(expected!, mostInHover) || '(nothing)'}`),
      reverse && "In reverse: parsed by the rules' target sides.",
      roundTrip,
      !complete && plain(whyPartial(project, best)),
      !complete && expected === undefined && !reverse && textAdvice(project, words),
      project.lacksModel &&
        !reverse &&
        'The language model cannot be read: this is the exact result without it.',
      best.synthesis && synthesisDetails(best.synthesis, words),
      // This goes before the steps, since a real sentence has more of them than a hover shows at once.
      !scoreIsLogProbability(project, best) && scoreDetails(project.grammar, best),
      stepLines(context, words, best.derivation),
      next.length > 0
        ? lineByLine(['**Next best**', ...nextBest])
        : complete && !best.wordCosts && 'There is no other translation.',
      plain(
        best.synthesis
          ? synthesisLegend
          : complete
            ? 'p is the product of the probabilities of the rules, each given its root.'
            : 'Each rule has its probability, given its root. A partial translation as a whole has none.',
      ),
    ),
  };
}

/** The arguments of the `translate` job whose result `draftPreview` shows. */
export function draftArguments(input: PackedInput) {
  return { input, k: 1, search: { search: 'exact' as const } };
}

/** The exact result without the language model, to be shown while the search with it goes on. */
export function draftPreview({ translations: [{ text }] }: Decoded): Preview {
  const hover = 'This is the exact result without the language model. The search with it is still running.';
  return { status: 'pending', inline: `… ${shorten(text, mostInline)} · ${withoutModel}`, hover };
}

function textAdvice({ grammar, root }: Project, words: string[]): string | false {
  if (!looksLikeText(grammar, { words })) return false;
  const where = root.format === 'xrs' ? 'the grammar' : 'an .xrs file that imports the rules';
  return `The input differs from the rules' words in case, punctuation or spacing. For ordinary text, add ${code(textStatement(guessLanguages(grammar, words)))} to ${where}.`;
}

function whyPartial({ grammar }: Project, { derivation: [top, ...steps], synthesis }: Translation): string {
  if (synthesis) return withoutOptions;
  if (top.kind !== 'pieces')
    return "In places the decoder's own rule copies a word, or keeps a node's children in order.";
  const copied = steps.filter((step) => step.kind === 'copy').length;
  const { start } = grammar.settings;
  const pieces = `${plural(top.children.length - copied, 'piece')} and ${plural(copied, 'copied word')}`;
  return `No derivation covers the whole input${start === undefined ? '' : ` as ${start}`}. This is ${pieces}, in order.`;
}

/** A few rules occur in most tests, and again after each edit. */
const shownRules = new WeakMap<LinkTo, WeakMap<RuleRef['table'], Map<string, string>>>();

/** A link to the rule, and its sides. */
function showRule({ path, linkTo }: PreviewContext, ref: RuleRef): string {
  const byTable = getOrCreate(shownRules, linkTo, () => new WeakMap());
  return getOrCreate(
    getOrCreate(byTable, ref.table, () => new Map()),
    `${ref.rule} ${path}`,
    () => `${ruleLink(ref, path, linkTo)} ${code(shorten(printSides(ref.table.read(ref.rule)), 120))}`,
  );
}

export function stepLines(context: PreviewContext, words: string[], derivation: DerivationStep[]): string {
  const { project } = context;
  const steps = derivation.filter((step) => step.kind !== 'pieces');
  const lines = steps.slice(0, mostSteps).map((step, at) => {
    const ref = ruleOfStep(project, step);
    if (!ref) {
      const covered = shorten(words.slice(step.start, step.end).join(' '), 40);
      return `${at + 1}. no rule${step.label && ` for ${code(step.label)}`}: ${code(covered)} is ${step.children.length > 0 ? 'kept in order' : 'copied'}`;
    }
    const probability = formatLogProbability(logProbabilityOf(project, step));
    const values = valuesOfStep(project, step);
    return `${at + 1}. ${showRule(context, ref)}${values ? ` · **${plain(shorten(values))}**` : ''} · ${probability}`;
  });
  return paragraphs(
    lines.join('\n'),
    steps.length > mostSteps && `And ${formatCount(steps.length - mostSteps)} more steps.`,
  );
}
