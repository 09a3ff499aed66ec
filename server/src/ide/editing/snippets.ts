export interface Snippet {
  /** What is typed to get it. */
  prefix: string;
  description: string;
  body: string;
}

export const statementSnippets: Snippet[] = [
  {
    prefix: 'rule',
    description: 'tree rule',
    body: '${1:VP}(x1:${2:VB} x2:${3:NP}) -> ${4:x2 x1}',
  },
  { prefix: 'word', description: 'rule for one word', body: '${1:NN}(${2:word}) -> ${3:translation}' },
  {
    prefix: 'scfg',
    description: 'string rule',
    body: '${1:X} ::= x1:${2:X} ${3:word} x2:${4:X} -> ${5:x1 x2}',
  },
  { prefix: 'phrase', description: 'phrase pair', body: '${1:X} ::= ${2:words} -> ${3:translation}' },
  {
    prefix: 'table',
    description: 'source row, target row and their map',
    body: [
      'source ${1:s1}: ${2:NP} -> ${3:word}',
      'target ${4:t1}: ${5:NP} -> ${6:translation}',
      'map ${1:s1} <=> ${4:t1}',
    ].join('\n'),
  },
  { prefix: 'source', description: 'source row', body: 'source ${1:name}: ${2:NP} -> ${3:word}' },
  { prefix: 'target', description: 'target row', body: 'target ${1:name}: ${2:NP} -> ${3:word}' },
  { prefix: 'map', description: 'link between two rows', body: 'map ${1:source} <=> ${2:target}' },
  { prefix: 'test', description: 'sentence and translation', body: 'test ${1:sentence} => ${2:translation}' },
  { prefix: 'param', description: 'what words agree in', body: 'param ${1:num}: ${2:sg} ${3:pl}' },
  {
    prefix: 'paradigm',
    description: 'endings',
    body: 'paradigm ${1:name}: ${2:o}{${3:sg}} ${4:os}{${5:pl}}',
  },
  {
    prefix: 'paradigm',
    description: 'forms of a UniMorph table',
    body: 'paradigm ${1:name} from "${2:verbs.tsv}"',
  },
  {
    prefix: 'copy',
    description: 'rule for numbers, names or unknown words',
    body: 'copy ${1:number} as ${2:CD}',
  },
  { prefix: 'import', description: 'rules of another file', body: 'import "${1:lexicon.xrs}"' },
  { prefix: 'weights', description: 'weight of a feature', body: 'weights {${1:words}=${2:0.5}}' },
];

/** Users' text stays text in a snippet. */
export function escapeSnippet(text: string): string {
  return text.replace(/[\\$}]/g, '\\$&');
}

/** One of our own snippets with its placeholders filled in, for an editor that has no snippets. */
export function withDefaults(body: string): string {
  return body.replace(/\$\{\d+:([^}]*)\}/g, '$1');
}
