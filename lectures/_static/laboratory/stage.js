// The four pictures: their sizes, their keys, and the pointer on them.
{
  const LEAST = { width: 120, height: 60 }; // a picture with less room is scaled down
  const PRINTED = { width: 340, height: 220, pointer: "" };
  const SIDEWAYS = 16; // pixels that a finger must go to show that it is not scrolling
  const pointer = matchMedia("(pointer: coarse)").matches ? "tap" : "click";

  const swatch = ([kind, words]) => {
    const line = `<svg width="20" height="8" aria-hidden="true"><path class="${kind}" d="M0 4H20"/></svg>`;
    return words ? `<span>${kind ? line : ""}${words}</span>` : "";
  };

  /** `change` is given the settings that a click on a picture picks. */
  Lab.stage = (element, change) => {
    const panels = [...element.querySelectorAll(".lab-panel")].map((panel) => {
      const [title, key, svg] = panel.querySelectorAll("b, .lab-key, svg");
      return { panel, title, key, svg, pointer, width: 0, height: 0 };
    });
    let shown = null;
    let held = null; // the view under a pressed pointer, whose axes must keep still
    let printing = false;

    const draw = (view, { width, height, pointer }) => {
      const size = {
        width: Math.max(width, LEAST.width),
        height: Math.max(height, LEAST.height),
      };
      const viewBox = `0 0 ${size.width} ${size.height}`;
      if (view.svg.getAttribute("viewBox") !== viewBox) {
        for (const [name, value] of Object.entries({ ...size, viewBox }))
          view.svg.setAttribute(name, value);
      }
      const [chart, key] = view.picture.draw({
        ...view,
        ...shown,
        ...size,
        pointer,
        held: held === view,
      });
      chart.show();
      view.old = chart;
      Lab.chart.fill(view.key, key.map(swatch).join(""));
    };

    // A picture that is folded away has no width, and is drawn when it gets one.
    const paint = () => {
      for (const view of shown ? panels : []) {
        if (printing || view.width) draw(view, printing ? PRINTED : view);
      }
    };

    const sizes = new ResizeObserver((entries) => {
      for (const { target, contentRect } of entries) {
        const view = panels.find(({ svg }) => svg.parentNode === target);
        [view.width, view.height] = [contentRect.width, contentRect.height].map(
          Math.floor,
        );
      }
      paint();
    });

    // A browser lays out its paper without telling the observer in time.
    for (const type of ["beforeprint", "afterprint"]) {
      addEventListener(type, () => {
        printing = type === "beforeprint";
        paint();
      });
    }

    for (const view of panels) {
      // Listening on the frame, since the marks under a finger are replaced as it moves.
      const frame = view.svg.parentNode;
      let undecided = null; // where a finger landed, while it may yet mean to scroll
      const pick = (event) => {
        undecided = null;
        change(view.picture.pick(view.old.under(event), shown.now));
      };
      sizes.observe(frame);
      frame.addEventListener("pointerdown", (event) => {
        if (!view.picture.pick || event.button) return;
        held = view;
        frame.setPointerCapture(event.pointerId);
        if (event.pointerType === "mouse") pick(event);
        else undecided = event;
      });
      frame.addEventListener("pointermove", (event) => {
        const gone = (axis) => Math.abs(event[axis] - undecided[axis]);
        if (held === view && (!undecided || gone("x") > Math.max(SIDEWAYS, gone("y"))))
          pick(event);
      });
      frame.addEventListener("pointerup", (event) => {
        if (held === view && undecided) pick(event);
      });
      frame.addEventListener("lostpointercapture", () => {
        held = null;
      });
    }

    return {
      /** Change to these pictures, or start them afresh. */
      hang(pictures) {
        panels.forEach((view, i) => {
          const { title, pick } = pictures[i];
          Object.assign(view, { picture: pictures[i], old: undefined });
          view.title.textContent = title;
          view.panel.classList.toggle("lab-pickable", Boolean(pick));
          view.svg.setAttribute(
            "aria-label",
            `${title}, as the sentence above describes`,
          );
        });
      },
      draw(now, faint) {
        shown = { now, faint };
        paint();
      },
      /** What picture n shows, counting from 1. */
      view: (n) => ({ ...panels[n - 1], ...shown }),
    };
  };
}
