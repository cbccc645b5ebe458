import { check } from './check';

function withdraw(balance: number, amount: number): number {
  check(amount <= balance);
  return balance - amount;
}

try {
  console.log(withdraw(withdraw(10, 7), 7));
} catch (error) {
  console.log((error as Error).message);
}
