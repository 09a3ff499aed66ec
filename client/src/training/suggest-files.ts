import { basename, dirname } from 'node:path';
import { contentOf, roles, type Files, type Method, type Role } from './methods';

/** What a file's name says of it, as in `train.en.tree.gz` or `dev/corpus.en-ja.align`. */
interface Clues {
  path: string;
  content: ReturnType<typeof contentOf>;
  part: 'train' | 'dev' | 'test';
  /** False if the name does not give `part`, which is then taken to be `train`. */
  statesPart: boolean;
  language?: string;
  direction?: 'forward' | 'reverse';
  /** The words of its name that mean none of the above. */
  rest: string[];
}

const patterns = {
  part: {
    train: /^train(ing)?$/,
    dev: /^(dev|tune|tuning|val|valid|validation)\d*$/,
    test: /^(\w*test|tst|eval)\d*$/,
  },
  direction: { forward: /^(forward|fwd)$/, reverse: /^(reverse|rev|backward|bwd)$/ },
  content: {
    links: /^(align|aligned|alignments?|aln|links|gdfa|sym|forward|fwd|reverse|rev|backward|bwd)$/,
    trees: /^(trees?|parsed?|parses|ptb|penn|mrg)$/,
    conllu: /^conllu?$/,
  },
  side: { source: /^(source|src)$/, target: /^(target|tgt|trg|ref|reference)$/ },
};
export const packaging = /^(gz|txt|tok|low|lc|tc|bpe)$/;
export const notCorpus =
  /\.(xrs|arpa|md|[cm]?[jt]s|json|py|sh|rb|rs|go|cc|ini|ya?ml|log|png|jpg|svg|pdf|zip|tar|bin|out|tex|css|xml|tmx|csv|tsv|bak|tmp)(\.gz)?$/i;

export const wordsOf = (name: string) => name.toLowerCase().split(/[._\s-]+/);

function meaningOf<Meaning extends string>(
  words: string[],
  meanings: Record<Meaning, RegExp>,
): Meaning | undefined {
  return (Object.keys(meanings) as Meaning[]).find((meaning) =>
    words.some((word) => meanings[meaning].test(word)),
  );
}

export function cluesOf(path: string): Clues {
  const words = wordsOf(basename(path));
  const known = [packaging, ...Object.values(patterns).flatMap((meanings) => Object.values(meanings))];
  const rest = words.filter((word) => !known.some((pattern) => pattern.test(word)));
  const part = meaningOf(words, patterns.part) ?? meaningOf([basename(dirname(path))], patterns.part);
  const content = meaningOf(words, patterns.content) ?? 'sentences';
  const side = meaningOf(words, patterns.side);
  const language =
    side ?? (content !== 'links' && /^[a-z]{2,3}$/.test(rest.at(-1) ?? '') ? rest.pop() : undefined);
  const direction = meaningOf(words, patterns.direction);
  return { path, content, part: part ?? 'train', statesPart: part !== undefined, language, direction, rest };
}

/**
 * Guesses the source and target language. In order of preference: those of the chosen files, the order in an
 * alignment's name (`en-ja`), and the language that has parses as the source.
 */
function languagesOf(all: Clues[], chosen: Files): (string | undefined)[] {
  const languagesIn = (files: Clues[]) => files.flatMap(({ language }) => language ?? []);
  const partsFirst = all.filter(({ part }) => part !== 'test').sort((a, b) => +b.statesPart - +a.statesPart);
  const present = languagesIn(partsFirst);
  const ordered = [
    ...all.flatMap(({ content, direction, rest }) =>
      content === 'links' && direction !== 'reverse' ? rest : [],
    ),
    ...Object.keys(patterns.side),
    ...languagesIn(partsFirst.filter(({ content }) => content !== 'sentences')),
    ...present,
  ].filter((language) => present.includes(language));
  const [source, target] = [chosen.source, chosen.target].map((path) =>
    path ? cluesOf(path).language : undefined,
  );
  const first = source ?? ordered.find((language) => language !== target);
  return [first, target ?? ordered.find((language) => language !== first)];
}

/** Tells from their names which of these files suit a role, given those chosen so far. */
export class FileSuggestions {
  private readonly all: Clues[];

  constructor(
    paths: Iterable<string>,
    private readonly method: Method,
  ) {
    this.all = [...new Set(paths)]
      .filter((path) => !notCorpus.test(path))
      .sort()
      .map(cluesOf);
  }

  /** All the files, the likeliest first. `fits` is set if the name meets every requirement of the role. */
  ranked(role: Role, chosen: Files): { path: string; fits: boolean }[] {
    const language = languagesOf(this.all, chosen)[role.endsWith('source') ? 0 : 1];
    const content = contentOf(this.method, role);
    const others = roles.flatMap((other) => (other !== role && chosen[other] ? cluesOf(chosen[other]) : []));
    const hasTwoDirections = this.all.some(({ direction }) => direction === 'reverse');
    const scored = this.all.map((file) => {
      const requirements = [
        file.content === content,
        file.part === (role.startsWith('dev') ? 'dev' : 'train'),
        content === 'links'
          ? (file.direction === 'reverse') === (role === 'reverse-align')
          : file.language === undefined
            ? content !== 'sentences' && role !== 'target'
            : file.language === language,
        !others.some(({ path }) => path === file.path),
      ];
      const preferences = [
        others.some(({ path }) => dirname(path) === dirname(file.path)),
        others.some(({ rest }) => rest.some((word) => file.rest.includes(word))),
        file.statesPart,
        (file.direction === 'forward') === (hasTwoDirections && this.method.wantsBothDirections === true),
      ];
      const count = (truths: boolean[]) => truths.filter(Boolean).length;
      const score = 10 * count(requirements) + count(preferences) - file.rest.length / 100;
      return { path: file.path, fits: requirements.every(Boolean), score };
    });
    return scored.sort((a, b) => b.score - a.score);
  }

  /** The chosen files, with a guess for each role that they leave open. */
  complete(chosen: Files): Files {
    const files = { ...chosen };
    for (const role of roles) {
      // A symmetrised alignment holds the reverse direction already, which would then count twice.
      if (role === 'reverse-align' && cluesOf(files.align ?? '').direction !== 'forward') continue;
      files[role] ??= this.ranked(role, files).find(({ fits }) => fits)?.path;
    }
    return files;
  }
}
