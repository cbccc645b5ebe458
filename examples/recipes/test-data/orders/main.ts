import { TestCase } from '../test-kit';

class OrderTest extends TestCase {
  async run(): Promise<void> {
    for (const file of ['customer.txt', 'currency.txt']) {
      console.log(`${file}: ${(await this.data.text(file)).trim()}`);
    }
  }
}

void new OrderTest().run();
