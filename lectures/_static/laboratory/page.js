// Ties the address, the controls, the sentence and the pictures to one state.
{
  const lab = document.querySelector(".lab");
  const $ = (name) => lab.querySelector(`.lab-${name}`);
  const { economies, address } = Lab;
  const visited = new Map(); // the texts with which each model was left
  let state = { model: "", texts: new Map(), faint: true };
  let shown = null; // the last good run
  let baseline = null;
  let showControls = null;

  const run = (texts) =>
    economies[state.model].run(Lab.settings.read(state.model, texts));

  /** The texts with which a model's tab opens, and to which Reset returns. */
  const opening = (model) => new Map(Object.entries(economies[model].opening ?? {}));

  /**
   * The baseline, over as many periods and after the same kind of shock. It starts as the
   * tab opens, unless the run itself has lib's start.
   */
  const faintRun = () => {
    const shared = ["periods", "shock"].filter((key) => key in shown);
    const texts = [
      ...shared.map((key) => [key, String(shown[key])]),
      ...(state.texts.has("start") ? opening(state.model) : []),
    ];
    if (baseline?.asked !== String(texts))
      baseline = { ...run(texts), asked: String(texts) };
    return baseline;
  };

  const say = (name, words) => {
    if ($(name).textContent !== words) $(name).textContent = words;
  };

  const render = (complaint = "") => {
    let refusal = complaint;
    try {
      shown = run(state.texts);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      refusal ||= error.message;
      shown ??= run([]);
    }
    const lib = Lab.lib[state.model];
    const [headline, detail] = refusal ? ["Picture not updated.", ""] : shown.verdict;
    const notice = refusal || shown.notice;
    say("headline", notice ? headline.replace(/\.$/, ":") : headline);
    say("detail", notice ? "" : detail);
    say("notice", notice);
    $("status").dataset.kind = refusal ? "refusal" : notice ? "warning" : "";
    const { defaults } = economies[state.model];
    const values = { ...lib.baseline, ...defaults, size: defaults.size ?? shown.size };
    showControls(state.texts, values, refusal);
    $("faint").checked = state.faint;
    stage.draw(shown, state.faint ? faintRun() : undefined);

    const rest = lib
      .steadyState(shown.p)
      .map((x, i) => `${lib.columns[i]}\u00a0=\u00a0${Lab.text.short(x, 4)}`);
    say("rest", `Steady state: ${rest.join(", ")}`);
    say("python", shown.python);
    say("copied", "");
    $("csv").download = `${state.model}.csv`;
    $("csv").href =
      `data:text/csv,${encodeURIComponent(Lab.text.csv(lib.columns, shown.rows))}`;
  };

  /** Take up a whole new state. */
  const enter = (next, complaint = "") => {
    visited.set(state.model, state.texts);
    const switched = next.model !== state.model;
    state = next;
    if (switched) {
      [shown, baseline] = [null, null];
      showControls = Lab.controls($("form"), state.model, change);
      lab.querySelector(`[name=model][value=${state.model}]`).checked = true;
      lab.closest("article").dataset.model = state.model;
      $("task").hidden = true;
    }
    const { pictures } = economies[state.model];
    for (const name of lab.querySelectorAll("[data-picture]"))
      name.textContent = pictures[name.dataset.picture - 1].title;
    stage.hang(pictures);
    render(complaint);
  };

  /** Change some settings. One that is back at its baseline leaves the address. */
  const change = (changes) => {
    const usual = {
      ...Lab.lib[state.model].baseline,
      ...economies[state.model].defaults,
    };
    const texts = new Map([...state.texts, ...Object.entries(changes)]);
    const kept = ([key, text]) =>
      Object.hasOwn(usual, key) && text !== "" && text !== String(usual[key]);
    state = { ...state, texts: new Map([...texts].filter(kept)) };
    render();
    address.replace(state);
  };

  const go = (next) => {
    address.push(next);
    enter(next);
  };

  const follow = () => {
    const asked = address.read();
    const known = (model) => Object.hasOwn(economies, model);
    const heading = location.hash.slice(1); // each model's challenges have one
    const model = state.model || (known(heading) ? heading : "hicks");
    if (asked && known(asked.model)) {
      $("task").hidden = true;
      enter(asked);
    } else if (asked) {
      const [name, all] = [Lab.text.quoted(asked.model), Object.keys(economies)];
      enter({ ...state, model }, `model = ${name} is not one of ${all.join(", ")}`);
    } else if (shown) {
      address.replace(state); // the browser has found the heading by then
    } else {
      enter({ ...state, model });
    }
  };

  /** Where the clipboard is closed, as in another site's frame, show the text instead. */
  const copy = async (what, text) => {
    try {
      await navigator.clipboard.writeText(text);
      say("copied", `${what} copied.`);
    } catch {
      const shownText = document.createElement("samp");
      shownText.textContent = text;
      $("copied").replaceChildren("Copy it from here:", shownText);
      getSelection().selectAllChildren(shownText);
    }
  };

  /** Scroll this window alone: scrollIntoView would move a page that frames it too. */
  const showBench = (behavior) => {
    const bar = Number.parseFloat(getComputedStyle(lab).scrollMarginTop);
    scrollBy({ top: lab.getBoundingClientRect().top - bar, behavior });
  };

  const stage = Lab.stage($("stage"), change);
  $("models").addEventListener("change", ({ target: { value: model } }) => {
    go({ ...state, model, texts: visited.get(model) ?? opening(model) });
  });
  $("reset").addEventListener("click", () => {
    $("task").hidden = true;
    go({ ...state, texts: opening(state.model) });
  });
  $("faint").addEventListener("change", ({ target }) => {
    state = { ...state, faint: target.checked };
    change({});
  });
  $("copy-link").addEventListener("click", () => {
    copy("Link", new URL(address.hash(state), location.href).href);
  });
  $("copy-python").addEventListener("click", () => copy("Python", shown.python));
  $("save").addEventListener("click", ({ target: { value } }) => {
    if (value) Lab.save(stage.view(value), state.model);
  });

  // The address waits only for a slider or a pointer that may still be on the move.
  lab.addEventListener("pointerup", address.flush);
  lab.addEventListener("change", ({ target }) => {
    if (target.type !== "range") address.flush();
  });
  window.addEventListener("hashchange", follow);

  // A challenge is set up on the bench, and its question goes along to sit beside it.
  for (const challenge of document.querySelectorAll(".lab-challenge")) {
    challenge.querySelector(".lab-setup").addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      go(address.parse(event.currentTarget.hash));
      $("task").replaceChildren(...challenge.cloneNode(true).children);
      $("task").hidden = false;
      $("task").focus({ preventScroll: true });
      showBench("auto");
    });
  }

  lab.hidden = false;
  follow();
  // A link to a setting opens on the bench. After Back or a reload, the browser scrolls.
  const arrived = performance.getEntriesByType("navigation")[0]?.type === "navigate";
  if (arrived && location.hash && address.parse(location.hash)) showBench("instant");
}
