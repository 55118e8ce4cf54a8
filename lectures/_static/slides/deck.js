// Start reveal.js on a deck, for a clicker, a mouse or fingers.
{
  const { Reveal, RevealNotes } = window;

  const start = async () => {
    await window.MathJax.startup.defaultPageReady();
    // A font loads only once a slide shows it, and printing would not wait for that.
    for (const font of document.fonts) font.load();
    await Reveal.initialize({
      width: 1280,
      height: 720,
      margin: 0,
      maxScale: 6,
      center: false,
      display: "flex",
      transition: "none",
      hash: true,
      slideNumber: true,
      controlsLayout: "edges", // in the margins, where no slide has words
      controlsTutorial: false,
      scrollActivationWidth: null,
      pdfSeparateFragments: false,
      plugins: [RevealNotes],
    });
    if (Reveal.isSpeakerNotes()) document.querySelector("nav").remove(); // no room
  };
  window.MathJax = {
    options: {
      processHtmlClass: "math", // MyST tells it to skip the title slide
      menuOptions: { settings: { inTabOrder: false } }, // or Tab stops at every formula
    },
    chtml: { matchFontHeight: false }, // on a hidden slide no type can be measured
    startup: { pageReady: start },
  };

  // A link out of the deck opens beside the talk, which keeps its place.
  for (const link of document.querySelectorAll(".slides a:not([href^='#'])"))
    link.target = "_blank";

  // reveal.js keeps a whole talk in one entry of the history. A link to another slide
  // gets a second, so that Back returns to the very step that was left.
  for (const link of document.querySelectorAll(".slides a[href^='#']"))
    link.addEventListener("click", () => {
      const { h: slide, f: step = -1 } = Reveal.getIndices();
      history.replaceState(null, "", `#/${slide}/0/${step}`);
      history.pushState(null, "", link.hash);
    });

  // reveal.js takes any moving finger for a swipe. So it is told to ignore a pinch, and
  // while the view is magnified the browser has the fingers, to pan with.
  const deck = document.querySelector(".reveal");
  const magnified = () => visualViewport.scale > 1.01; // a pinch may not quite undo
  visualViewport.addEventListener("resize", () =>
    deck.classList.toggle("magnified", magnified()),
  );
  const watchFinger = ({ isPrimary }) =>
    deck.toggleAttribute("data-prevent-swipe", !isPrimary || magnified());
  addEventListener("pointerdown", watchFinger, true);

  // A slider that has the focus takes every key, and an arrow takes Space. So nothing
  // keeps the focus after a click, and a slider never gets the clicker's two keys.
  addEventListener("pointerup", () => document.activeElement.blur());
  for (const slider of document.querySelectorAll(".slider input")) {
    slider.dataset.preventSwipe = "";
    slider.addEventListener("keydown", (event) => {
      const move = { PageDown: Reveal.next, PageUp: Reveal.prev }[event.key];
      if (!move) return;
      event.preventDefault();
      slider.blur();
      move();
    });
  }

  // The Layout menu of the speaker's view would likewise take the clicker's keys.
  // reveal.js does not hand that window over, but it sends a message on connecting. The
  // handlers are attributes, since a function of ours would die if this page reloaded.
  addEventListener("message", ({ source, data }) => {
    if (source?.opener !== window || !/"type":"connected"/.test(data)) return;
    const menu = source.document.querySelector(".speaker-layout-dropdown");
    menu?.setAttribute("onchange", "this.blur()");
    menu?.setAttribute(
      "onkeydown",
      "if (/^(Page|Arrow)/.test(event.key) && !event.altKey) event.preventDefault()",
    );
  });
}
