import { label, type Logger } from 'ui-kit';

export class Basket {
  private readonly tins: string[] = [];

  constructor(private readonly log: Logger) {}

  add(tea: string): void {
    this.tins.push(tea);
    this.log.info(`added ${tea}`);
  }

  render(): string {
    return `${label('basket', [this.tins.length])} -> ${label('checkout')}`;
  }
}
