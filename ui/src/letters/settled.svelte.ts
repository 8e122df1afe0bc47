const PAUSE_MS = 300;

/** Follows what `read` gives, once typing has paused. Make it in a component. */
export class Settled<T> {
  value: T;

  constructor(read: () => T) {
    this.value = $state.raw(read());
    $effect(() => {
      const next = read();
      const timer = setTimeout(() => {
        if (JSON.stringify(next) !== JSON.stringify(this.value)) this.value = next;
      }, PAUSE_MS);
      return () => clearTimeout(timer);
    });
  }
}
