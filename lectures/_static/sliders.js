// What every slider on the site needs, in the lectures and in the Laboratory.
{
  // A browser moves a slider as soon as a finger lands on it, before it can know that the
  // finger means to scroll. So the page hears nothing until the finger lifts or goes
  // sideways, and if the browser takes the touch for scrolling the slider is put back.
  const SIDEWAYS = 16; // pixels: by then a browser has made up its mind
  let touch;

  const release = () => {
    const { slider, value } = touch;
    touch = undefined;
    if (slider.value !== value)
      slider.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const listen = (type, listener) => addEventListener(type, listener, true);

  listen("pointerdown", ({ target, pointerType, x, y }) => {
    if (!touch && target.type === "range" && pointerType !== "mouse")
      touch = { slider: target, value: target.value, x, y };
  });
  listen("input", (event) => {
    if (event.target === touch?.slider) event.stopPropagation();
  });
  listen("pointermove", ({ x, y }) => {
    if (touch && Math.abs(x - touch.x) > Math.max(SIDEWAYS, Math.abs(y - touch.y)))
      release();
  });
  listen("pointerup", () => touch && release());
  listen("pointercancel", () => {
    if (touch) touch.slider.value = touch.value;
    touch = undefined;
  });

  // Tab brings only the control into view, and its picture may be left above the window.
  listen("focusin", ({ target }) => {
    if (!target.matches(".bd-article .slider input:focus-visible")) return;
    for (const part of [target.closest(".slider"), target])
      part.scrollIntoView({ block: "nearest" });
  });

  // A hidden frame would load only once chosen, and the slider would flicker.
  const loadFrames = (entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      for (const frame of target.querySelectorAll("img")) frame.loading = "eager";
    }
  };
  addEventListener("DOMContentLoaded", () => {
    const nearby = new IntersectionObserver(loadFrames, { rootMargin: "600px" });
    for (const slider of document.querySelectorAll(".slider")) nearby.observe(slider);
  });
}
