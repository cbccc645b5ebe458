// Makes a lookup a reactive read. A component hands in its framework's function, so the runtime imports none.
import { shared } from '../shared-state.js';
import { onLocaleChange } from './changes.js';

/**
 * As `onLocaleChange`, but not when `setLocale` sets what is already set. An effect that sets the
 * locale and looks a text up would otherwise start itself, or its twin, without end.
 */
function onDifference(listener: () => void): () => void {
  const state = shared();
  const snapshot = (): string => [state.locale, state.timeZone, state.revision].join();
  let seen = snapshot();
  return onLocaleChange(() => {
    if (seen === snapshot()) return;
    seen = snapshot();
    listener();
  });
}

/** `start` runs once for each copy of a framework, and gives the read. */
function follow(framework: unknown, start: () => () => unknown): void {
  const state = shared();
  const followers = (state.followers ??= new Map());
  if (followers.has(framework)) return;
  followers.set(framework, start());
  state.onRead = () => followers.forEach((read) => read());
}

export function followVue(shallowRef: (value: number) => { value: number }): void {
  follow(shallowRef, () => {
    let count = 0;
    const changes = shallowRef(count);
    // Reading it here would make an effect that sets the locale depend on itself.
    onDifference(() => (changes.value = ++count));
    return () => changes.value;
  });
}

export function followSvelte(createSubscriber: (start: typeof onLocaleChange) => () => void): void {
  follow(createSubscriber, () => createSubscriber(onDifference));
}
