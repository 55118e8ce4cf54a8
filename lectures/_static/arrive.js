// Show the reader what they came for: the words of a search, or a link's folded target.
{
  const WORD = /[\p{L}\p{N}_]+/gu;
  const NOT_TEXT = "style, script, mjx-container, .lab, .printed";
  const PARAGRAPH = "p, pre, li, tr, dt, h1, h2, h3, h4, div";

  const unfold = (element) => {
    for (let box = element.parentElement; box; box = box.parentElement) {
      if (box.matches("details")) box.open = true;
      if (box.matches(".toggle-hidden")) box.querySelector(".toggle-button").click();
      // The Laboratory shows only the challenges of the model that is chosen.
      if (box.matches("#challenges > section") && !box.offsetParent)
        document.querySelector(`.lab [value="${box.id}"]`)?.click();
    }
  };

  /** Unlike scrollIntoView, this leaves alone a page that holds ours in a frame. */
  const show = (element) => {
    unfold(element);
    scrollBy(0, element.getBoundingClientRect().top - innerHeight / 3);
  };

  /** With the focus on it, Tab and a screen reader go on from there. */
  const showWord = (mark) => {
    show(mark);
    mark.tabIndex = -1;
    mark.focus({ preventScroll: true });
  };

  /** The words of a text, less those that Sphinx leaves out of its index. */
  const wordsOf = (text) => {
    const { Stemmer, stopwords } = window; // Sphinx's, so words match as in its index
    const stemmer = new Stemmer();
    return [...text.matchAll(WORD)]
      .filter(([word]) => !stopwords.includes(word.toLowerCase()))
      .map(({ 0: word, index }) => {
        return {
          index,
          length: word.length,
          stem: stemmer.stemWord(word.toLowerCase()),
        };
      });
  };

  /** For each paragraph of the article, its words and where they are. */
  const paragraphs = () => {
    const article = document.querySelector("article");
    const texts = document.createTreeWalker(article, NodeFilter.SHOW_TEXT);
    const found = new Map();
    for (let node = texts.nextNode(); node; node = texts.nextNode()) {
      if (node.parentElement.closest(NOT_TEXT)) continue;
      const paragraph = node.parentElement.closest(PARAGRAPH);
      if (!found.has(paragraph)) found.set(paragraph, []);
      found
        .get(paragraph)
        .push(...wordsOf(node.data).map((word) => ({ ...word, node })));
    }
    return [...found.values()];
  };

  /** The query's words: side by side, or else in one paragraph, or else anywhere. */
  const find = (query) => {
    const text = paragraphs();
    const all = text.flat();
    // A word matches by its stem or, if none on the page has that, by containing it.
    const tests = wordsOf(query).map(({ stem }) => {
      const whole = (word) => word.stem === stem;
      return all.some(whole) ? whole : (word) => word.stem.includes(stem);
    });
    const asked = (word) => tests.some((test) => test(word));
    const phrases = (words) =>
      words.flatMap((_, i) => {
        const run = words.slice(i, i + tests.length);
        return tests.every((test, j) => run[j] && test(run[j])) ? run : [];
      });
    const sideBySide = [...new Set(text.flatMap(phrases))];
    if (sideBySide.length) return sideBySide;
    const together = text.filter((words) => tests.every((test) => words.some(test)));
    return (together.length ? together.flat() : all).filter(asked);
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

  // After Back or a reload the reader's own place comes first: see place.js.
  const arriveAtTarget = () => {
    const target = document.querySelector(".toggle-hidden :target");
    if (target && !history.state?.folds) show(target);
  };

  addEventListener("hashchange", arriveAtTarget);
  addEventListener("load", async () => {
    const query = new URLSearchParams(location.search).get("search");
    // A link copied from here should not carry the search, nor should Back repeat it.
    if (query)
      history.replaceState(history.state, "", location.pathname + location.hash);
    // Setting the formulas moves everything, and a mark inside one would spoil it.
    await window.MathJax?.startup?.promise;
    await document.fonts.ready;
    if (query) markAll(find(query));
    const first = document.querySelector("article mark");
    if (first && !location.hash) showWord(first);
    else arriveAtTarget();
  });
}
