export { Basket } from './basket';
export { Card } from './card';
