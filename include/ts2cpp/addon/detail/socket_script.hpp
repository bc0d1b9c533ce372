#pragma once

namespace ts2cpp::addon::detail
{
    /// The half of a socket that is JavaScript. It is given the functions of `host`, and gives the one that is
    /// exported. An EventTarget reports a listener's exception as uncaught and goes on, so none reaches C++.
    ///
    /// Waking the endpoint's thread costs more than a call. So after the first messages of a burst, which start at
    /// once, the rest go in groups, and the last group when the running script yields.
    inline const char* socket_script()
    {
        return R"js('use strict';
(open, send, close, keep) => {
  const [OPEN, CLOSING, CLOSED] = [1, 2, 3];
  const settled = Promise.resolve();
  class AddonSocket extends EventTarget {
    #state = OPEN;
    #burst = 0;
    #held = [];
    #id = open((text, code) => {
      if (code === undefined) this.#deliver(text);
      else this.#closed(text, code);
    });
    #deliver(data) {
      if (this.#state !== OPEN) return;
      const event = new Event('message');
      event.data = data;
      this.dispatchEvent(event);
    }
    #closed(reason, code) {
      this.#state = CLOSED;
      this.dispatchEvent(Object.assign(new Event('close'), { code, reason, wasClean: true }));
    }
    get readyState() { return this.#state; }
    send(text) {
      if (typeof text !== 'string') throw new TypeError(`A message must be a string, not ${typeof text}`);
      if (this.#state !== OPEN) return;
      if (this.#burst++ === 0) settled.then(this.#endBurst);
      if (this.#burst <= 16) send(this.#id, text);
      else if (this.#held.push(text) === 64) this.#flush();
    }
    #endBurst = () => {
      this.#burst = 0;
      this.#flush();
    };
    #flush() {
      if (this.#held.length > 0) for (const text of this.#held.splice(0)) send(this.#id, text);
    }
    close() {
      if (this.#state !== OPEN) return;
      this.#state = CLOSING;
      this.#flush();
      close(this.#id);
    }
    ref() { keep(this.#id, true); return this; }
    unref() { keep(this.#id, false); return this; }
  }
  return function connect() { return new AddonSocket(); };
}
//# sourceURL=ts2cpp:addon)js";
    }
}
