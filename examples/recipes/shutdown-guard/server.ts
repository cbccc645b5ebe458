import { caller, type Caller } from '@callerinfo/runtime';

export class Server {
  #stoppedBy: Caller | undefined;

  shutdown(at = caller()): void {
    const first = this.#stoppedBy;
    if (first) {
      throw new Error(`${at.member} came too late: ${first.member} shut it down at ${first}`);
    }
    this.#stoppedBy = at;
  }
}
