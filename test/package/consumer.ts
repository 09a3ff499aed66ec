// install.mjs compiles this as an ES module and as CommonJS against the installed declarations, and runs both.
import { lint, load, translate, type Finding, type Step } from 'xrs-workbench';

const file = 'node_modules/xrs-workbench/examples/passive.xrs';
const sizeOf = (step: Step): number => step.children.reduce((size, child) => size + sizeOf(child), 1);

async function main() {
  const grammar = await load(file);
  const { translations } = await translate(grammar, 'The gunman was killed by the police.', { k: 2 });
  const findings: Finding[] = await lint('large.rules');
  // @ts-expect-error There is no such search.
  const refusal = await translate(grammar, 'the', { search: 'quick' }).catch((error: Error) => error.name);
  const [{ text, derivation }] = translations;
  console.log(JSON.stringify([text, sizeOf(derivation), findings.map(({ code }) => code), refusal]));
}

void main();
