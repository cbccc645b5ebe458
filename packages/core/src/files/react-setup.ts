// How a project runs React, as far as its dependencies tell.
import path from 'node:path';
import type { Inputs } from './inputs.js';
import { packageOf } from './packages.js';

export interface ReactSetup {
  readonly hasCompiler: boolean;
  readonly hasServerComponents: boolean;
  /**
   * Whether it uses `@callerinfo/react`. Without those hooks, the program may render everything
   * again when its locale changes.
   */
  readonly hasHooks: boolean;
  /**
   * Whether it uses React Router as a framework, which calls the functions that a route exports.
   */
  readonly hasRouter: boolean;
}

const COMPILERS = ['babel-plugin-react-compiler', 'oxc-transform-react'];
const SERVERS = ['next', 'waku', '@vitejs/plugin-rsc'];

/** A library in a workspace is built as the app is, so the package at the host's root counts too. */
export function reactSetupOf(
  inputs: Inputs,
  file: string,
  root: string,
  isCompiled = false,
): ReactSetup {
  const names = [path.dirname(file), root].flatMap((folder) => {
    const { dependencies, devDependencies } = packageOf(inputs, folder)?.manifest ?? {};
    return Object.keys(Object.assign({}, dependencies, devDependencies));
  });
  return {
    hasCompiler: isCompiled || COMPILERS.some((name) => names.includes(name)),
    hasServerComponents: SERVERS.some((name) => names.includes(name)),
    hasHooks: names.includes('@callerinfo/react'),
    hasRouter: names.includes('@react-router/dev'),
  };
}
