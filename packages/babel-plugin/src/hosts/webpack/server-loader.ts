// For the tables in a server's bundle.
export { withLocalesAtHand as default } from '../shared/on-server.js';
