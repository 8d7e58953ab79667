// Probes that run inside the page, so that no time of the driver's is counted. Each is sent as source: none may use another.

/** Notes when the text, a card and "Saved" have all been painted, in milliseconds since navigation. */
export function watchOpening() {
  window.opened = new Promise((resolve) => {
    const look = () =>
      document.querySelector(".script .view-line") &&
      document.querySelector(".card") &&
      document.querySelector("[data-testid=save-status]")?.textContent === "Saved"
        ? setTimeout(() => resolve(performance.now()))
        : requestAnimationFrame(look);
    requestAnimationFrame(look);
  });
}

/** For each key, the time from its press to the end of the first frame that shows it. */
export function watchKeys() {
  window.samples = [];
  let typed = "";
  const shown = () => document.querySelector(".script .view-lines").textContent.replace(/\s/g, "");
  const onKey = ({ key, timeStamp }) => {
    if (key.length > 1 || key === " ") return;
    const wanted = (typed += key).slice(-6);
    const look = () => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        const now = performance.now();
        if (shown().includes(wanted)) window.samples.push(now - timeStamp);
        else requestAnimationFrame(look);
      };
      port2.postMessage(0);
    };
    requestAnimationFrame(look);
  };
  window.addEventListener("keydown", onKey, true);
  window.stopWatching = () => (window.removeEventListener("keydown", onKey, true), window.samples);
}

/** The time between one frame and the next. */
export function watchFrames() {
  const samples = [];
  let last;
  let request;
  const look = () => {
    const now = performance.now();
    if (last) samples.push(now - last);
    last = now;
    request = requestAnimationFrame(look);
  };
  request = requestAnimationFrame(look);
  window.stopWatching = () => (cancelAnimationFrame(request), samples);
}
