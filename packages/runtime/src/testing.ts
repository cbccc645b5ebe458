// For Jest and Vitest: `expect.extend(callerMatchers)`.
export { callerMatchers } from './testing/matchers.js';
