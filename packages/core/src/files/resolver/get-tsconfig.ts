// Apart from its users, whose declarations would else bring in types that need TypeScript 5.4.
import type * as GetTsconfig from 'get-tsconfig';

export function library(): typeof GetTsconfig {
  return require('get-tsconfig') as typeof GetTsconfig;
}
