import type { Tag } from 'sax';
import { UserError } from '../../base/errors';
import { getOrCreate } from '../../base/collections';
import { listOf } from '../../base/wording';
import { BadPair } from '../bad-pair';
import { nearestLanguage } from './languages';
import type { CorpusFileOptions, TextPair } from './text-pair';

/** A translation unit: the same segment in several languages. */
interface Unit {
  line: number;
  variants: { language: string; text: string }[];
}

/** These hold the original document's markup, which is no part of the text. `<hi>` holds text. */
const markupElements = new Set(['bpt', 'ept', 'it', 'ph', 'ut']);

/** The parser never reads a DTD, and knows only the standard entities, so a file can make it fetch or expand nothing. */
async function readUnits(
  path: string,
  blocks: readonly Buffer[],
): Promise<{ units: Unit[]; sourceLanguage?: string }> {
  const { default: sax } = await import('sax');
  const parser = sax.parser(true);
  const units: Unit[] = [];
  let sourceLanguage: string | undefined;
  let variant: Unit['variants'][number] | undefined;
  let [isInSegment, markupDepth] = [false, 0];
  const tagOf = (written = '') => written.replaceAll('_', '-');

  parser.onerror = ({ message }) => {
    throw new UserError(
      `${path}:${parser.line + 1}: This is not well-formed XML: ${message.split('\n')[0]}.`,
    );
  };
  parser.onopentag = (element) => {
    const { name, attributes } = element as Tag;
    if (name === 'header') sourceLanguage = tagOf(attributes.srclang);
    else if (name === 'tu') units.push({ line: parser.line, variants: [] });
    else if (name === 'tuv') {
      // TMX 1.1 has `lang`.
      variant = { language: tagOf(attributes['xml:lang'] ?? attributes.lang), text: '' };
      units.at(-1)?.variants.push(variant);
    } else if (name === 'seg') isInSegment = true;
    else if (markupElements.has(name)) {
      // A placeholder, such as a line break or a picture, may be all that parts two words.
      if (name === 'ph' && variant) variant.text += ' ';
      markupDepth++;
    }
  };
  parser.onclosetag = (name) => {
    if (name === 'seg') isInSegment = false;
    else if (markupElements.has(name)) markupDepth--;
  };
  parser.ontext = parser.oncdata = (text) => {
    if (variant && isInSegment && markupDepth === 0) variant.text += text;
  };
  for (const block of blocks) parser.write(block.toString());
  parser.close();
  return { units, sourceLanguage };
}

function wantedLanguages(
  path: string,
  present: string[],
  sourceLanguage: string | undefined,
  { columns, text }: CorpusFileOptions,
): readonly string[] {
  const named = columns ?? (text && [text.source, text.target]);
  const has = `It has ${listOf(present)}`;
  const missing = named?.find((tag) => nearestLanguage(tag, present) === undefined);
  if (missing !== undefined)
    throw new UserError(`${path} has no segment in the language '${missing}'. ${has}.`);
  if (named) return named;
  if (present.length !== 2)
    throw new UserError(`Name two languages of ${path}, as in --columns en,de. ${has}.`);
  return nearestLanguage(sourceLanguage ?? '', present) === 1 ? present.toReversed() : present;
}

/** One pair for each translation unit. */
export async function readTmxPairs(
  path: string,
  blocks: readonly Buffer[],
  options: CorpusFileOptions,
): Promise<(TextPair | BadPair)[]> {
  const { units, sourceLanguage } = await readUnits(path, blocks);
  const tags = units.flatMap(({ variants }) => variants.map(({ language }) => language));
  const present = [...new Map(tags.map((tag) => [tag.toLowerCase(), tag])).values()];
  if (present.length === 0) throw new UserError(`${path} is XML, but holds no translation unit of TMX.`);
  const wanted = wantedLanguages(path, present, sourceLanguage, options);
  // Most units have the same languages, and matching them is slow.
  const choices = new Map<string, (number | undefined)[]>();
  return units.map(({ line, variants }) => {
    const languages = variants.map(({ language }) => language);
    const chosen = getOrCreate(choices, languages.join(' '), () =>
      wanted.map((tag) => nearestLanguage(tag, languages)),
    );
    const [source, target] = chosen;
    if (source === undefined || target === undefined || source === target)
      return new BadPair(path, line, `This unit does not have both ${listOf(wanted)}.`, 'warning');
    const textAt = (at: number) => variants[at].text.replace(/[\t\n\r ]+/g, ' ').trim();
    return { line, source: textAt(source), target: textAt(target) };
  });
}
