// Rewrites src/locales/cldr-parents.ts from the installed cldr-core. A test fails when it is behind.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const { version, parentLocales } = createRequire(import.meta.url)(
  'cldr-core/supplemental/parentLocales.json',
).supplemental;

// The chain keeps to one script by itself, so it needs neither root parents nor regions' scripts.
const withoutScript = (tag) => tag.replace(/-[A-Z][a-z]{3}-/, '-');
const lines = Object.entries(parentLocales.parentLocale)
  .filter(([child, parent]) => parent !== 'und' && !child.startsWith(`${parent}-`))
  .map((pair) => pair.map(withoutScript))
  .map(([child, parent]) => `  ${child.includes('-') ? `'${child}'` : child}: '${parent}',`);

writeFileSync(
  new URL('../src/locales/cldr-parents.ts', import.meta.url),
  `// Written by scripts/update-cldr.js from CLDR ${version._cldrVersion} (Unicode License v3). Do not edit.
import type { Parents } from './chain.js';

/** Every locale whose parent is not found by dropping its last part. */
export const cldrParents: Parents = {
${lines.join('\n')}
};
`,
);
