export { footer, heading, label, banner } from './components';
export { Logger, logger } from './logger';
