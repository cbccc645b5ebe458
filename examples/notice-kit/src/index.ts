import { callerResources, resources } from '@callerinfo/runtime';

/** A notice with two buttons. An app that has the plugin may word them in its own texts. */
export function notice(message: string, from = callerResources()): string {
  const texts = from.orElse(resources());
  return `${message} [${texts.string('notice.confirm')}] [${texts.string('notice.cancel')}]`;
}
