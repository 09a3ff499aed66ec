interface Lookalike {
  /** One such line is enough. */
  anyLine?: RegExp;
  /** More than half of the lines must be like this. */
  mostLines?: RegExp;
  message: string;
}

const inputComesSecond = 'The grammar comes first on the command line, and the input second.';

/** Files that lie beside grammars, and are easily given in their place. */
const lookalikes: Lookalike[] = [
  {
    anyLine: /^\\data\\\s*$/,
    message: "This is an ARPA language model, not a grammar. Name it in an 'lm' statement, or with --lm.",
  },
  {
    mostLines: /^\s*param="[^"]*"\s+value="/,
    message: 'This is a NiuTrans configuration, which is not read. Give the rule table that it names.',
  },
  {
    mostLines: /^\d+([-.]\d+)?(\t[^\t]*){9}$/,
    message: `This is CoNLL-U, not a grammar. ${inputComesSecond}`,
  },
  {
    mostLines: /^\s*(\d+-\d+\s*)+$/,
    message: 'This is a word alignment, not a grammar. xrs extract makes rules from it and its corpus.',
  },
  {
    mostLines: /^(?!.*(->|\|\|\|))\s*\(.*\)\s*$/,
    message: `This is a file of trees, not a grammar. ${inputComesSecond}`,
  },
  {
    mostLines: /^\s*\S+(\s+|\s*=\s*)[-+]?\.?\d[-+.\de]*\s*$/i,
    message: 'This looks like a file of weights, not a grammar. Give it with --weights.',
  },
  {
    mostLines: /^\s*[^\s().]+\s+->\s/,
    message:
      "This looks like a grammar of one language, such as a context-free or Tiburon's regular tree grammar. Only rules with a source and a target side are read, such as 'NN(dog) -> Hund'.",
  },
  {
    mostLines: /\|\|\|/,
    message:
      "This file has columns between '|||', but is no rule table of a known format. If it is, name its format with --format.",
  },
  {
    mostLines: /^\s*</,
    message: 'This is XML or other markup, not a grammar in a format that is read.',
  },
];

/** Says what a file is, given its opening lines without blank ones and comments, if it is of a kind that we know. */
export function whatItIsInstead(lines: readonly string[]): string | undefined {
  const count = (pattern: RegExp) => lines.filter((line) => pattern.test(line)).length;
  return lookalikes.find(({ anyLine, mostLines }) =>
    anyLine ? count(anyLine) > 0 : count(mostLines!) > lines.length / 2,
  )?.message;
}
