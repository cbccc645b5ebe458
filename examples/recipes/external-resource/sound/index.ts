import { ExternalResource } from '../base';

export class Sound extends ExternalResource {
  constructor(
    name: string,
    readonly volume = 1,
  ) {
    super(`${name}.txt`);
  }
}
