import { guardMemory } from '../host/threads/memory-guard';
import { Thread } from '../host/threads/thread';
import { ExitStatus, note } from './terminal';

const smallerGrammar = 'make the grammar smaller with xrs filter';

const adviceByCommand: Record<string, string> = {
  translate: `Lower -k, --beam or --jobs, shorten the input, or ${smallerGrammar}.`,
  explain: `Shorten the input, or ${smallerGrammar}.`,
  test: `Shorten the longest tests, or ${smallerGrammar}.`,
  tune: 'Lower -k, --beam or --jobs, or tune on fewer sentences.',
  train: 'Lower --jobs, --memory or --order, or the size of the rules, or train on fewer pairs.',
  align: 'Lower --jobs, or align fewer pairs.',
  extract: 'Lower --jobs or --memory, or the size of the rules.',
  lm: 'Lower --order, or use less text.',
  lsp: `Close some files, or ${smallerGrammar}.`,
};

let advice = 'Split the file, or use a smaller one.';

export function outOfMemoryLine(): string {
  return `xrs: memory ran out. ${advice}`;
}

/** From now on, a full heap ends the command with one line that says what to lower. */
export function reportOutOfMemory(command: string): void {
  advice = Thread.memoryAdvice = adviceByCommand[command] ?? advice;
  guardMemory(() => {
    note(outOfMemoryLine());
    process.exit(ExitStatus.couldNotRun);
  });
}
