import { caller, callerResources } from '@callerinfo/runtime';

/** A file that belongs to the package that says `new`, however many subclasses lie between. */
export abstract class ExternalResource {
  constructor(
    readonly path: string,
    private readonly from = callerResources(),
    readonly createdAt = caller(),
  ) {}

  load(): Promise<string> {
    return this.from.text(this.path);
  }
}
