// Ties the address, the controls, the sentence and the pictures to one state.
{
  const lab = document.querySelector(".lab");
  const $ = (name) => lab.querySelector(`.lab-${name}`);
  const { economies, address } = Lab;
  const challenges = [...document.querySelectorAll(".lab-challenge")];
  const visited = new Map(); // the texts with which each model was left
  let task = -1; // which of the challenges has its card beside the pictures
  let state = { model: "", texts: new Map(), faint: true };
  let shown = null; // the last good run, or else the baseline as a `fallback`
  let accepted = new Map(); // the texts from which the reader's changes are counted
  let baseline = null;
  let showControls = null;

  const run = (texts) => ({
    ...economies[state.model].run(Lab.settings.read(state.model, texts)),
    texts,
  });

  /** The `result` of a run, or the `reason` why there is none. */
  const attempt = (texts) => {
    try {
      return { result: run(texts) };
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return { reason: error.message };
    }
  };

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

  /** Leave alone what has not changed, or a screen reader would say it again. */
  const say = (name, ...words) => {
    const line = new DocumentFragment();
    line.append(...words);
    if ($(name).textContent !== line.textContent) $(name).replaceChildren(line);
  };

  const render = (complaint = "") => {
    const { model, texts } = state;
    const [lib, { defaults, units }] = [Lab.lib[model], economies[model]];
    const { result, reason } = attempt(texts);
    if (result) accepted = texts;
    shown = result ?? shown ?? { ...run([]), fallback: true };
    const values = { ...lib.baseline, ...defaults, size: defaults.size ?? shown.size };
    const refusal = complaint
      ? { words: [complaint] }
      : reason && Lab.refusal(model, { reason, texts, accepted, attempt }, values);

    const stale = shown.fallback ? "Baseline shown." : "Picture not updated.";
    const [headline, detail] = refusal ? [stale, ""] : shown.verdict;
    const notice = refusal || shown.notice;
    say("headline", notice ? headline.replace(/\.$/, ":") : headline);
    say("detail", notice ? "" : detail);
    say("notice", ...(refusal ? refusal.words : [notice]));
    $("status").dataset.kind = refusal ? "refusal" : notice ? "warning" : "";
    say("kept", shown.fallback ? "the baseline" : "the last economy that worked");
    $("stale").hidden = !refusal;
    showControls(texts, values, refusal?.key);
    $("faint").checked = state.faint;
    stage.draw(shown, state.faint ? faintRun() : undefined);

    const rest = lib
      .steadyState(shown.p)
      .map((x, i) => `${lib.columns[i]}\u00a0=\u00a0${Lab.text.short(x, 4)}`);
    const which = shown.rests?.length > 1 ? "Middle steady state" : "Steady state";
    say("rest", `${which}: ${rest.join(", ")}`);
    say("python", shown.python);
    say("copied", "");
    say("units", `The CSV holds ${units}.`);
    $("csv").download = `${model}.csv`;
    $("csv").href =
      `data:text/csv,${encodeURIComponent(Lab.text.csv(lib.columns, shown.rows))}`;
  };

  /** Put a challenge's card beside the pictures, or with -1 take it away. */
  const showTask = (index) => {
    task = index;
    $("task").replaceChildren(...(challenges[index]?.cloneNode(true).children ?? []));
    $("task").hidden = !challenges[index];
  };

  /** Take up a whole new state. */
  const enter = (next, complaint = "") => {
    visited.set(state.model, state.texts);
    const switched = next.model !== state.model;
    state = next;
    accepted = new Map();
    if (switched) {
      [shown, baseline] = [null, null];
      showControls = Lab.controls($("form"), state.model, change);
      lab.querySelector(`[name=model][value=${state.model}]`).checked = true;
      lab.closest("article").dataset.model = state.model;
      showTask(-1);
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
    // Cattle's size has no fixed baseline, but a null.
    const kept = ([key, text]) =>
      Object.hasOwn(usual, key) && text !== usual[key]?.toString();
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
      showTask(-1);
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
  const copy = async (text, name) => {
    const warning = $("stale").hidden ? "" : `, but for ${$("kept").textContent}`;
    try {
      await navigator.clipboard.writeText(text);
      say("copied", `${name} copied${warning}.`);
    } catch {
      const shownText = document.createElement("samp");
      shownText.textContent = text;
      $("copied").replaceChildren("Copy it from here:", shownText);
      getSelection().selectAllChildren(shownText);
    }
  };

  /** Scroll this window alone: scrollIntoView would move a page that frames it too. */
  const scrollToLab = (behavior) => {
    const bar = Number.parseFloat(getComputedStyle(lab).scrollMarginTop);
    scrollBy({ top: lab.getBoundingClientRect().top - bar, behavior });
  };

  const stage = Lab.stage($("stage"), change);
  $("models").addEventListener("change", ({ target: { value: model } }) => {
    go({ ...state, model, texts: visited.get(model) ?? opening(model) });
  });
  $("reset").addEventListener("click", () => {
    showTask(-1);
    go({ ...state, texts: opening(state.model) });
  });
  $("faint").addEventListener("change", ({ target }) => {
    state = { ...state, faint: target.checked };
    change({});
  });
  $("copy-link").addEventListener("click", () => {
    const hash = address.hash({ ...state, texts: shown.texts });
    copy(new URL(hash, location.href).href, "Link");
  });
  $("copy-python").addEventListener("click", () => copy(shown.python, "Python"));
  $("save").addEventListener("click", ({ target: { value } }) => {
    if (value) Lab.save(stage.view(value), state.model);
  });

  // A slider or a picture acts before a box loses the focus, and would wipe out what has
  // been typed there but not yet entered.
  const enterTyping = ({ target }) => {
    const box = lab.querySelector("[type=text]:focus");
    if (box !== target) box?.blur();
  };
  lab.addEventListener("pointerdown", enterTyping, true);

  // The address waits only for a slider or a pointer that may still be on the move.
  lab.addEventListener("pointerup", address.flush);
  lab.addEventListener("change", ({ target }) => {
    if (target.type !== "range") address.flush();
  });
  window.addEventListener("hashchange", follow);

  // When a challenge is set up, its question goes along to sit beside the pictures.
  for (const [index, challenge] of challenges.entries()) {
    challenge.querySelector(".lab-setup").addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      go(address.parse(event.currentTarget.hash));
      showTask(index);
      $("task").focus({ preventScroll: true });
      scrollToLab("auto");
    });
  }

  // The address holds neither the card nor the other models' settings, so they are kept
  // for a reload, or for Back from another page.
  const remember = () => {
    const settings = [...visited].map(([model, texts]) => [model, [...texts]]);
    const memory = { hash: location.hash, task, settings };
    sessionStorage.setItem("laboratory", JSON.stringify(memory));
  };
  const recall = () => {
    const memory = JSON.parse(sessionStorage.getItem("laboratory"));
    if (memory?.hash !== location.hash) return;
    for (const [model, texts] of memory.settings) visited.set(model, new Map(texts));
    showTask(memory.task);
  };
  document.addEventListener("visibilitychange", remember);

  lab.hidden = false;
  follow();
  // A link to a setting opens on the pictures. After Back or a reload, the browser scrolls.
  const arrived = performance.getEntriesByType("navigation")[0]?.type === "navigate";
  if (arrived && location.hash && address.parse(location.hash)) scrollToLab("instant");
  if (!arrived) recall();
}
