// Keep the reader's place over Back and reload. The browser scrolls back by itself, so
// long as the page is as tall as it was, which takes the same folds to be open. They are
// noted in the history's entry, with the link that the reader left by: that needs no
// storage, and a fresh visit has nothing noted.
{
  // The Laboratory's own folds come and go, and would upset the count.
  const FOLDS = "article :is(details, .admonition.toggle):not(.lab *)";

  const folds = () => [...document.querySelectorAll(FOLDS)];
  const isOpen = (fold) => fold.matches("details[open], .toggle:not(.toggle-hidden)");

  const toggle = (fold) => {
    if (fold.matches("details")) fold.open = !fold.open;
    else fold.querySelector(".toggle-button").click();
  };

  const note = () => {
    history.replaceState({ ...history.state, folds: folds().map(isOpen) }, "");
  };

  const restore = () => {
    const wasOpen = history.state?.folds;
    const all = folds();
    if (wasOpen?.length !== all.length) return; // nothing is noted, or the page is new
    for (const [i, fold] of all.entries()) {
      if (isOpen(fold) !== wasOpen[i]) toggle(fold);
    }
  };

  const links = () => [...document.querySelectorAll("article a[href]")];

  // On going back within a page Chromium scrolls to the entry's "#", if it has one, and
  // not to the reader's place. And a link to the present "#" would make no new entry. So
  // the entry that is being left gives up its "#". The Laboratory's holds its settings.
  const leave = ({ target }) => {
    const link = target.closest("a[href]");
    if (!link || document.querySelector(".lab")) return;
    const within = link.matches("[href^='#']");
    const address = within ? location.pathname + location.search : location.href;
    history.replaceState({ link: links().indexOf(link) }, "", address);
    note();
  };

  /** Tab goes on from the link that was followed. */
  const refocus = () => links()[history.state?.link]?.focus({ preventScroll: true });

  // On the window, so as to follow the document's listener that makes the folds.
  addEventListener("DOMContentLoaded", () => {
    restore();
    refocus();
    const changes = new MutationObserver(note);
    for (const fold of folds())
      changes.observe(fold, { attributeFilter: ["open", "class"] });
    // A link within the page makes a new entry. This listener must follow arrive.js's,
    // which knows such an entry by its having nothing noted.
    addEventListener("hashchange", note);
  });
  addEventListener("popstate", restore);
  addEventListener("popstate", refocus);
  addEventListener("click", leave);
}
