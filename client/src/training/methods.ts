/** What a side of the corpus must hold. */
export type Content = 'sentences' | 'trees' | 'conllu';

export interface Method {
  /** Names its folder, and the choices that are remembered for it. */
  id: string;
  /** The arguments that follow `xrs train`. */
  args: string[];
  title: string;
  detail: string;
  source: Content;
  target: Content;
  /** The method does better with the two directions of an alignment than with a symmetrised one. */
  wantsBothDirections?: boolean;
}

export const methods: Method[] = [
  {
    id: 'ghkm',
    args: ['ghkm'],
    title: 'Tree-to-string rules',
    detail: 'Minimal and composed rules (Galley 2004, Huang 2006). Needs source trees.',
    source: 'trees',
    target: 'sentences',
  },
  {
    id: 'tat',
    args: ['tat'],
    title: 'Alignment templates',
    detail: 'Tree-to-string rules of limited height (Liu 2006). Needs source trees.',
    source: 'trees',
    target: 'sentences',
  },
  {
    id: 'hiero',
    args: ['hiero'],
    title: 'Hiero rules',
    detail: 'Phrases with gaps (Zhou 2008). Needs no trees.',
    source: 'sentences',
    target: 'sentences',
  },
  {
    id: 'hiero-prior',
    args: ['hiero', '--prior'],
    title: 'Hiero rules with a syntactic prior',
    detail: 'Also gives each variable its purity (Zhou 2008). Needs source trees.',
    source: 'trees',
    target: 'sentences',
  },
  {
    id: 'tables',
    args: ['tables'],
    title: 'Bilingual tree tables',
    detail: 'Source, target and mapping tables (Imamura 2005). Needs trees on both sides.',
    source: 'trees',
    target: 'trees',
    wantsBothDirections: true,
  },
  {
    id: 'synthesis',
    args: ['synthesis'],
    title: 'Synthesis',
    detail: 'Phrase pairs joined into a dependency tree (Zhang 2014). Needs CoNLL-U on both sides.',
    source: 'conllu',
    target: 'conllu',
  },
];

/** The files of a run, each by the name of its flag. */
export const roles = ['source', 'target', 'align', 'reverse-align', 'dev-source', 'dev-target'] as const;
export type Role = (typeof roles)[number];

/** The path for each role. An empty path means that the user chose to have none. */
export type Files = Partial<Record<Role, string>>;

export interface Plan {
  method: Method;
  files: Files;
  folder: string;
}

/** One run of `xrs train`. */
export interface Run {
  name: string;
  /** The method, and the flags that name the corpus. */
  args: string[];
  folder: string;
}

/** Whether a run cannot do without this role, given its other files. */
export function isNeeded(role: Role, files: Files): boolean {
  if (role === 'align') return Boolean(files['reverse-align']);
  if (role.startsWith('dev')) return Boolean(files['dev-source'] || files['dev-target']);
  return role !== 'reverse-align';
}

export function contentOf(method: Method, role: Role): Content | 'links' {
  if (role === 'source' || role === 'dev-source') return method.source;
  if (role === 'target') return method.target;
  return role === 'dev-target' ? 'sentences' : 'links';
}

export function runOfPlan({ method, files, folder }: Plan): Run {
  const given = roles.flatMap((role) => (files[role] ? [`--${role}`, files[role]] : []));
  return { name: method.id, args: [...method.args, ...given], folder };
}

export function argumentsOf({ args, folder }: Run, encoding?: string): string[] {
  return ['train', ...args, ...(encoding ? ['--encoding', encoding] : []), '-o', folder, '--json'];
}
