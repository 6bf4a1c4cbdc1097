import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';
import globals from 'globals';

export default [
    js.configs.recommended,
    {
        plugins: { '@stylistic': stylistic },
        rules: {
            'curly': 'error',
            'eqeqeq': 'error',
            'max-lines': ['error', 400],
            'max-lines-per-function': ['error', 80],
            'no-eval': 'error',
            'no-var': 'error',
            'prefer-const': 'error',
            'no-warning-comments': 'error',
            'no-restricted-properties': ['error', ...['innerHTML', 'outerHTML', 'insertAdjacentHTML', 'html']
                .map(property => ({ property, message: 'Users\' text must stay text.' }))],
            '@stylistic/max-len': ['error', 120],
            '@stylistic/no-trailing-spaces': 'error',
            '@stylistic/quotes': ['error', 'single'],
            '@stylistic/semi': 'error',
        },
    },
    {
        files: ['src/main/**'],
        languageOptions: { globals: { ...globals.browser, angular: 'readonly' } },
    },
];
