import { callerResources, resources, type Resources } from '@callerinfo/runtime';

/** Finds test data in the package that runs the test first, then in this one. */
export abstract class TestCase {
  protected readonly data: Resources;

  constructor(from = callerResources()) {
    this.data = from.orElse(resources());
  }

  abstract run(): Promise<void>;
}
