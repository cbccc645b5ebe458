import withCallerinfo from '@callerinfo/babel-plugin/next';
import type { NextConfig } from 'next';

const config: NextConfig = { cacheComponents: true, partialPrefetching: true, reactCompiler: true };

export default withCallerinfo(config, { diagnostics: 'error' });
