// Show the reader what they came for: the words of a search, or a link's folded target.
{
  const WORD = /[\p{L}\p{N}_]+/gu;
  const NOT_TEXT = "style, script, mjx-container, .lab, .printed";

  const unfold = (element) => {
    for (let box = element.parentElement; box; box = box.parentElement) {
      if (box.matches("details")) box.open = true;
      if (box.matches(".toggle-hidden")) box.querySelector(".toggle-button").click();
      // The Laboratory shows only the challenges of the model on its bench.
      if (box.matches("#challenges > section") && !box.offsetParent)
        document.querySelector(`.lab [value="${box.id}"]`)?.click();
    }
  };

  /** Unlike scrollIntoView, this leaves alone a page that holds ours in a frame. */
  const show = (element) => {
    unfold(element);
    scrollBy(0, element.getBoundingClientRect().top - innerHeight / 3);
  };

  const showFoldedTarget = () => {
    const target = document.querySelector(".toggle-hidden :target");
    if (target) show(target);
  };

  /** The article's words that have a stem of the query's or, if none has, contain one. */
  const find = (query) => {
    const { Stemmer, stopwords } = window; // Sphinx's, so words match as in its index
    const stemmer = new Stemmer();
    const stem = (word) => stemmer.stemWord(word.toLowerCase());
    const asked = query.toLowerCase().match(WORD) ?? [];
    const stems = asked.filter((word) => !stopwords.includes(word)).map(stem);
    const article = document.querySelector("article");
    const texts = document.createTreeWalker(article, NodeFilter.SHOW_TEXT);
    const words = [];
    for (let node = texts.nextNode(); node; node = texts.nextNode()) {
      if (node.parentElement.closest(NOT_TEXT)) continue;
      for (const { 0: word, index } of node.data.matchAll(WORD))
        words.push({ node, index, length: word.length, stem: stem(word) });
    }
    const whole = words.filter((word) => stems.includes(word.stem));
    if (whole.length) return whole;
    return words.filter((word) => stems.some((part) => word.stem.includes(part)));
  };

  // From the last to the first, since marking a word cuts its text in two.
  const markAll = (words) => {
    for (const { node, index, length } of words.reverse()) {
      const range = new Range();
      range.setStart(node, index);
      range.setEnd(node, index + length);
      range.surroundContents(document.createElement("mark"));
    }
  };

  // Sphinx hands the query on through storage, which would serve only one of the results.
  const passQueryOn = (results) => {
    const search = new URLSearchParams(location.search).get("q");
    const rewrite = () => {
      for (const link of results.querySelectorAll("a"))
        link.search = new URLSearchParams({ search });
    };
    new MutationObserver(rewrite).observe(results, { childList: true, subtree: true });
  };

  addEventListener("hashchange", showFoldedTarget);
  addEventListener("load", async () => {
    const query = new URLSearchParams(location.search).get("search");
    // A link copied from here should not carry the search, nor should Back repeat it.
    if (query) history.replaceState(null, "", location.pathname + location.hash);
    // Setting the formulas moves everything, and a mark inside one would spoil it.
    await window.MathJax?.startup?.promise;
    await document.fonts.ready;
    if (query) markAll(find(query));
    const first = document.querySelector("article mark");
    if (first && !location.hash) show(first);
    else showFoldedTarget();
  });
  addEventListener("DOMContentLoaded", () => {
    const results = document.getElementById("search-results");
    if (results) passQueryOn(results);
  });
}
