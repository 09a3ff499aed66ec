import { buffer } from 'node:stream/consumers';
import { UserError } from '../base/errors';
import { splitLines } from '../base/text';
import { plural } from '../base/wording';
import { detectFormat } from '../frontend/formats/detect';
import { bytesOf, standardInput, UnreadableText } from '../host/io/byte-source';
import { openForEditing, type EditableFile } from '../host/io/editable-file';
import { evidentEncoding } from '../host/io/text-blocks';
import { formatText } from '../frontend/xrs/format';
import { readStatement } from '../frontend/xrs/read';
import { GrammarArgument } from './grammar-argument';
import { RunStatus } from './run-status';
import { ExitStatus, note, printable, writeLines } from './terminal';

export async function fmt(files: string[], { check = false }: { check?: boolean }): Promise<number> {
  const status = new RunStatus();
  for (const path of new Set(files))
    await status.attempt(async () => status.worsen(await formatFile(path, check)));
  return status.worst;
}

async function formatFile(path: string, check: boolean): Promise<number> {
  const isPiped = path === standardInput;
  const file = await (isPiped ? openStandardInput() : openGrammar(path)).catch((error: unknown) => {
    if (error instanceof UnreadableText) throw new UserError(`${path}: ${error.message}`);
    // Drop the message's advice to give --encoding: `fmt` has no such option.
    throw error instanceof UserError
      ? new UserError(error.message.replace(/, or name its enc.*/, '.'))
      : error;
  });
  const format = detectFormat(splitLines(file.text).join('\n'));
  if (format !== 'xrs') throw new UserError(`${path} is in the ${format} format; only .xrs is formatted.`);

  const { text, soundAsText, ...formatted } = formatText(file.text);
  const sound = new Set(soundAsText.length > 0 && (await takesText(path, file.text)) ? soundAsText : []);
  const broken = formatted.broken.filter((line) => !sound.has(line));
  const differs = text !== file.text;
  if (check && differs) await writeLines([printable(path)]);
  if (!check && (differs || isPiped)) await file.save(text);
  if (broken.length > 0) {
    const others = broken.length > 1 ? `, like ${plural(broken.length - 1, 'other')}` : '';
    note(
      `${path}:${broken[0] + 1}: This statement cannot be read and is left as it is${others}. xrs lint says why.`,
    );
  }
  return broken.length > 0 || (check && differs) ? ExitStatus.foundErrors : ExitStatus.fine;
}

/** Whether the file says `text`, or imports one that does. Standard input has no folder to import from. */
async function takesText(path: string, content: string): Promise<boolean> {
  const isTextStatement = (line: string) =>
    line.startsWith('text') && readStatement(line).syntax.kind === 'text';
  if (splitLines(content).some(isTextStatement)) return true;
  return path !== standardInput && (await GrammarArgument.open(path, {})).project.takesText;
}

async function openGrammar(path: string): Promise<EditableFile> {
  if (!/\.xrs(\.gz)?$/i.test(path)) throw new UserError(`${path} is not an .xrs file.`);
  return openForEditing(path);
}

/** Saving it writes UTF-8 to standard output. */
async function openStandardInput(): Promise<EditableFile> {
  const bytes = await buffer(bytesOf(standardInput));
  const encoding = evidentEncoding(bytes) ?? 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = splitLines(text).findIndex((line) => line.includes('\ufffd')) + 1;
    throw new UserError(`-:${line}: This line is not valid ${encoding.toUpperCase()}. Save it as UTF-8.`);
  }
  if (text.includes('\0')) throw new UnreadableText('It holds a zero byte, so it is not text.');
  return { text, save: async (formatted) => void process.stdout.write(formatted) };
}
