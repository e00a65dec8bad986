import js from '@eslint/js';
import globals from 'globals';

/** What page.js and ECharts give every page; modules/types.d.ts has their types. */
const PAGE =
  'add addListing addPanel axisOption byId digits digitsFor draw drawLines echarts figure linear onPrint palette preface say spell unit units';

export default [
  js.configs.recommended,
  {
    languageOptions: {
      globals: { ...globals.browser, ...Object.fromEntries(PAGE.split(' ').map(name => [name, 'readonly'])) },
    },
    rules: { eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' },
  },
];
