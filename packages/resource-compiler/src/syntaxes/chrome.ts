import { call, type Syntax } from './syntax.js';

/** The messages of a browser extension, once `formats/json-records.ts` has put in their named placeholders. */
export const chrome: Syntax = {
  parse: (text, use) =>
    text.split(/(\$[1-9]|\$\$+)/).map((piece, index) => {
      if (index % 2 === 0) return piece;
      if (piece[1] === '$') return piece.slice(1);
      const name = `${Number(piece[1]) - 1}`;
      use(name, 'any');
      return call('substitution', name);
    }),
};
