import { shorten } from '../../base/wording';
import type { RoundTrip } from '../../engine/decode/round-trip';
import { paragraphs, plain } from '../markdown';
import { showDifference } from './difference';
import { mostInline, stepLines, type Preview, type PreviewContext } from './preview';

const show = (text: string) => shorten(text, mostInline) || '(nothing)';

/** A line of a hover: what a translation gives in reverse, and whether that is the input again. */
export function roundTripLine({ translation, expected, decoded, error, returns }: RoundTrip): string {
  if (!decoded) return `**In reverse:** ${plain(error)}`;
  const result = `${show(translation)} ⇒ ${show(decoded.translations[0].text)}${decoded.complete ? '' : ' (partial)'}`;
  return `**In reverse:** ${plain(`${result} · ${returns ? 'the input again' : `the input is: ${show(expected)}`}`)}`;
}

/** The preview of a two-way test, from that of its forward direction. It says which direction fails. */
export function twoWayPreview(context: PreviewContext, forward: Preview, reverse: RoundTrip): Preview {
  const { decoded, error, expected, returns } = reverse;
  const passesForward = forward.status === 'passed';
  const inlineForward = forward.inline.replace(/^✗/, '✗ forward:');
  if (returns) {
    const inline = passesForward
      ? forward.inline.replace(/^✓ ?/, '✓ both ways, ').replace(/, $/, '')
      : inlineForward;
    return { ...forward, inline };
  }
  const difference = decoded ? showDifference(decoded.translations[0].text, expected) : error;
  const inlineReverse = `in reverse: ${shorten(difference, mostInline)}${decoded?.complete === false ? ' · partial' : ''}`;
  return {
    ...forward,
    status: 'failed',
    inline: passesForward ? `✗ ${inlineReverse}` : `${inlineForward} · ${inlineReverse}`,
    hover: paragraphs(
      roundTripLine(reverse),
      decoded && stepLines(context, decoded.words, decoded.translations[0].derivation),
      '---',
      `**Forward:** ${forward.hover}`,
    ),
  };
}
