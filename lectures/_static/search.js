// The search page: what Sphinx finds, in what order, and what a result's link carries.
{
  const { Scorer } = window; // Sphinx's, as is Search
  const WORD_AND_NUMBER = /(\p{L}{2,})[\s.(]*(\d+(?:\.\d+)*)/gu;
  const PYTHON_NAME = /\p{L}[._]\p{L}/u;

  const query = new URLSearchParams(location.search).get("q") ?? "";
  const listed = (id) => JSON.parse(document.getElementById(id).textContent);

  /** What "Exercise 3.4" or "fig 2.3" names. "(3.4)" is an equation, and "3.4" any. */
  const numbered = (text) => {
    const pairs = [...text.toLowerCase().matchAll(WORD_AND_NUMBER)];
    return listed("numbered").filter(
      ({ kind, number }) =>
        text.trim() === number ||
        (text.trim() === `(${number})` && kind === "equation") ||
        pairs.some(([, word, n]) => n === number && `${kind}s`.startsWith(word)),
    );
  };

  /** Words, whatever their case, their plurals and the dashes between them. */
  const wordsOf = (text) =>
    (text.toLowerCase().match(/[^\s"()–-]+/g) ?? []).map((w) => w.replace(/s$/, ""));

  /** The terms that a text names. Two words will do, as in "Blanchard-Kahn". */
  const terms = (text) =>
    listed("terms").filter(({ name }) => {
      const [few, many] = [text, name].map(wordsOf).sort((a, b) => a.length - b.length);
      const enough = few.length >= Math.min(2, many.length);
      return enough && few.every((word, i) => word === many[i]);
    });

  // Sphinx hands the query on through storage, which would serve only one of the results.
  const passQueryOn = (results) => {
    const rewrite = () => {
      for (const link of results.querySelectorAll("a"))
        link.search = new URLSearchParams({ search: query });
    };
    new MutationObserver(rewrite).observe(results, { childList: true, subtree: true });
  };

  // What a query names comes first, which in Sphinx's list is last. Its own results for
  // the glossary go, since each bears the page's title and not the term.
  const search = Search._performSearch;
  Search._performSearch = (text, ...parsed) => [
    ...search(text, ...parsed).filter(([, , anchor]) => !anchor.startsWith("#term-")),
    ...[...numbered(text), ...terms(text)]
      .map(({ page, name, id, title }) => [page, name, `#${id}`, title, 0, page])
      .reverse(),
  ];

  // If a number names something, there are no words worth marking.
  if (!numbered(query).length) passQueryOn(document.getElementById("search-results"));

  // Unless the query is plainly code, a name in the Reference yields to a title that has
  // the word, and a part of a name, like "value" in `eigenvalues`, to any text that has.
  if (!PYTHON_NAME.test(query)) {
    Scorer.objPrio = {};
    Scorer.objNameMatch = Scorer.title - 1;
    Scorer.objPartialMatch = Scorer.term - 1;
  }
}
