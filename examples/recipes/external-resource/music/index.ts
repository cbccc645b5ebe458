import { Sound } from '../sound';

export class Music extends Sound {
  constructor(name: string) {
    super(name, 0.5);
  }
}
