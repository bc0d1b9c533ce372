#pragma once

namespace ts2cpp::addon::detail
{
    /// The half of a socket that is JavaScript. It is given the functions of `host`, and gives the one that is
    /// exported. An EventTarget reports a listener's exception as uncaught and goes on, so none reaches C++.
    inline const char* socket_script()
    {
        return R"js('use strict';
(open, send, close, keep) => {
  const [OPEN, CLOSING, CLOSED] = [1, 2, 3];
  class AddonSocket extends EventTarget {
    #state = OPEN;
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
      if (this.#state === OPEN) send(this.#id, text);
    }
    close() {
      if (this.#state !== OPEN) return;
      this.#state = CLOSING;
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
