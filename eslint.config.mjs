import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Each layer may import only the layers listed before it; see docs/architecture.md.
const layers = [
  'base',
  'engine/grammar',
  'engine/input',
  'engine/lm',
  'training/evaluate',
  'frontend/xrs',
  'frontend/formats',
  'engine/synthesis',
  'engine/decode',
  'engine/explain',
  'frontend/project',
  'frontend/lint',
  'frontend/transform',
  'training/extract',
  'training/tune',
  'ide',
  'host/io',
  'host/threads',
  'training',
  'lsp',
  'cli',
  'api',
];
const firstLayerWithIo = layers.indexOf('host/io');
const io = [
  'node:fs',
  'node:fs/*',
  'node:worker_threads',
  'node:child_process',
  'vscode',
  'vscode-languageserver*',
];

const layerRules = layers.map((layer, position) => ({
  files: [`server/src/${layer}/${layer === 'training' ? '*' : '**'}`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          ...layers.slice(position + 1).map((later) => ({
            regex: `^(\\.\\./)+${later.replace(/^\w+\//, '($&)?')}/${later === 'training' ? '[^/]+$' : ''}`,
            message: `${layer} lies below ${later}.`,
          })),
          ...(position < firstLayerWithIo
            ? [{ group: io, message: `${layer} does no I/O and knows no LSP.` }]
            : []),
        ],
      },
    ],
  },
}));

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
);
