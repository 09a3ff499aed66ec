import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A folder of server/src may import only what stands before it; see docs/architecture.md.
const layers = ['base', 'engine', 'frontend', 'host', 'training', 'ide', 'batch'];
/** These come last, and none imports another. */
const frontDoors = ['lsp', 'cli', 'api'];
const partsOf = {
  engine: ['grammar', 'input', 'lm', 'text', 'synthesis', 'decode', 'explain'],
  frontend: ['xrs', 'formats', 'project', 'lint', 'transform'],
};
const withoutIo = ['base', 'engine', 'frontend', 'training/{extract,tune,evaluate}', 'ide'];

const after = (list, name) => list.slice(list.indexOf(name) + 1);

/** Forbids relative imports that climb to one of `folders`. */
const forbid = (folders, message) => ({ regex: `^(\\.\\./)+(${folders.join('|')})(/|$)`, message });

const noIo = [
  {
    group: [
      'node:fs',
      'node:fs/*',
      'node:worker_threads',
      'node:child_process',
      'vscode',
      'vscode-languageserver*',
    ],
    message: 'This layer does no I/O and knows no LSP.',
  },
  forbid(['host'], 'This layer does no I/O: have file access passed in.'),
];

const onlyFacade = [
  { regex: '^(\\.\\./)+ide/(?!language-service$)', message: 'lsp reaches ide only through LanguageService.' },
  forbid(['engine', 'frontend'], 'lsp asks LanguageService for this.'),
];

/** For one file, ESLint keeps only the last setting of a rule, so each setting holds all of a folder's limits. */
function importLimits(folder, more = []) {
  const [layer, part] = folder.split('/');
  const above = layers.includes(layer)
    ? [...after(layers, layer), ...frontDoors]
    : frontDoors.filter((door) => door !== layer);
  const partsAbove = part && partsOf[layer] ? after(partsOf[layer], part) : [];
  const patterns = [
    forbid(above, `${layer} may not import ${above.join(', ')}.`),
    ...partsAbove.map((later) => forbid([later, `${layer}/${later}`], `${folder} lies below ${later}.`)),
    ...(withoutIo.includes(layer) || withoutIo.includes(folder) ? noIo : []),
    ...more,
  ];
  return { files: [`server/src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const parts = Object.entries(partsOf).flatMap(([layer, names]) => names.map((name) => `${layer}/${name}`));
const layerRules = [...new Set([...layers, ...frontDoors, ...withoutIo, ...parts])].map((folder) =>
  importLimits(folder),
);
const facadeRule = importLimits('lsp', onlyFacade);

export default defineConfig(
  { ignores: ['dist/', '.cache/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['test/editor/suite/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['client/src/**/*.ts', 'server/src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  layerRules,
  facadeRule,
);
