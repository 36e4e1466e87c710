import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const claimFolders = ['properties', 'stability', 'convergence'];
const catalogue = ['bin', 'bench', ...claimFolders];

// A folder of src/ imports from its own row and the rows below it, never from a row above.
const layers = [
  ['cli'],
  ['report', 'papers'],
  ['validate', 'tracking', 'studies'],
  ['protocol', 'checks'],
  ['schemes'],
  ['problems'],
  ['expression'],
  ['numerics'],
  ['support'],
];

const forbid = (folders, message) => ({ regex: `^(\\.\\./)+(${folders.join('|')})/`, message });
const noCatalogue = forbid(catalogue, 'src/ never imports the catalogue.');

const layerRules = layers.flatMap((row, depth) =>
  row.map((folder, position) => {
    // Within a row, imports run left to right, which rules out cycles.
    const above = [...layers.slice(0, depth).flat(), ...row.slice(0, position)];
    const upward = above.length > 0 ? [forbid(above, `${folder}/ lies below that folder.`)] : [];
    return {
      files: [`src/${folder}/**/*.ts`],
      rules: { 'no-restricted-imports': ['error', { patterns: [noCatalogue, ...upward] }] },
    };
  }),
);

export default defineConfig(
  { ignores: ['dist', 'coverage', '.schemecheck'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src', ...catalogue].map((folder) => `${folder}/**/*.ts`),
    ignores: ['**/*.test.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  {
    // AssemblyScript has no `import type`.
    files: ['src/numerics/kernels/assembly/*.ts'],
    rules: { '@typescript-eslint/consistent-type-imports': 'off' },
  },
  {
    files: ['src/*.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [noCatalogue] }] },
  },
  layerRules,
  {
    files: ['src/validate/*.ts', 'src/validate/{checks,diagnosis,measure}/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'CallExpression[callee.name="has"] > Literal',
          message: 'What all families share names no feature. Ask its declaration.',
        },
        {
          selector: 'BinaryExpression[left.property.name="equation"] > Literal',
          message: 'What all families share names no kind of equation. Ask its family.',
        },
      ],
    },
  },
  {
    files: claimFolders.map((folder) => `${folder}/*.ts`),
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: `^(\\./|\\.\\./(${claimFolders.join('|')})/)`,
              message: 'Claim files import no others. What they share belongs in src/papers/.',
            },
          ],
        },
      ],
    },
  },
);
