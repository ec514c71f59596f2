/** Stands in for `setTimeout` and `Date.now`. The wall clock can jump while the timers run on. */
export class FakeClock {
  skew = 1_700_000_000_000;
  private now = 0;
  private ids = 0;
  private readonly timers = new Map();
  private readonly real = { setTimeout, clearTimeout, now: Date.now };

  install() {
    globalThis.setTimeout = (task, delay = 0, ...args) => {
      this.timers.set(++this.ids, { at: this.now + delay, task, args });
      return this.ids;
    };
    globalThis.clearTimeout = id => void this.timers.delete(id);
    Date.now = () => this.skew + this.now;
  }

  uninstall() {
    const { now, ...timers } = this.real;
    Object.assign(globalThis, timers);
    Date.now = now;
  }

  /** `settle(task)` runs each timer that falls due, and all that follows from it. */
  async advance(milliseconds, settle) {
    const end = this.now + milliseconds;
    for (let fired = 0; fired < 1000; fired++) {
      let first;
      for (const [id, { at }] of this.timers) {
        if (at <= end && (!first || at < this.timers.get(first).at)) first = id;
      }
      if (!first) break;
      const { at, task, args } = this.timers.get(first);
      this.timers.delete(first);
      this.now = Math.max(this.now, at);
      await settle(() => task(...args));
    }
    this.now = end;
  }
}
