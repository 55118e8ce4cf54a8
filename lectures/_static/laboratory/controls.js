// A slider and a box for each setting. `start[0]` and `start[1]` share the key `start`.
{
  const { exact, readings, parse, short } = Lab.text;
  const { join, split } = Lab.settings;

  const copy = (id) =>
    document.getElementById(id).content.firstElementChild.cloneNode(true);

  const tidy = (x) => Number(x.toPrecision(12)); // 0.3, and not 0.30000000000000004

  /** A range in few characters, such as "(0, 1]" or "> 0". */
  const allowed = ({ low, high, ends }) => {
    if (low === -Infinity && high === Infinity) return "any number";
    if (high !== Infinity)
      return `${ends[0]}${short(low)}, ${high > 1e6 ? "2³² − 1" : short(high)}${ends[1]}`;
    return `${ends[0] === "[" ? "≥" : ">"} ${short(low)}${ends[1] === "]" ? ", or inf" : ""}`;
  };

  const control = (model, [key, symbol, meaning, low, high, step], edit) => {
    const row = copy("lab-control");
    const [box, slider] = row.querySelectorAll("input");
    const [label, note] = [row.querySelector("label"), row.querySelector("small")];
    const range = Lab.settings.range(model, key);
    const [letter, subscript = ""] = symbol.split("_");
    row.querySelector("i").textContent = letter;
    row.querySelector("sub").textContent = subscript;
    label.append(meaning);
    label.title = `${key} in Python`;
    Object.assign(box, { id: `lab-${key}`, name: key });
    label.htmlFor = box.id;
    Object.assign(note, { id: `lab-${key}-range`, textContent: allowed(range) });
    box.setAttribute("aria-describedby", note.id);
    slider.setAttribute(
      "aria-label",
      `${letter}${subscript} ${meaning}, slider`.trim(),
    );

    // Where a bound may be removed, the slider's last notch removes it.
    const removable = range.high === Infinity && range.ends[1] === "]";
    slider.addEventListener("input", () =>
      edit(key, removable && slider.value === slider.max ? "inf" : slider.value),
    );
    box.addEventListener("change", () => {
      const [plain, other] = readings(box.value, range.whole);
      edit(key, other ? box.value.trim() : plain);
    });

    // A slider stretches to a value beyond either end, or a touch would throw that away.
    // It does so by whole steps, which keeps its notches where they were.
    const stretchTo = (value) => {
      const notch = tidy(low + step * Math.trunc(tidy((value - low) / step)));
      const reach = Number.isFinite(notch) ? notch : low;
      const [min, end] = [Math.min(low, reach), Math.max(high, reach)];
      Object.assign(slider, { min, max: removable ? tidy(end + step) : end, step });
      return end;
    };
    stretchTo(low);
    slider.addEventListener("change", () => {
      if (low <= slider.value && slider.value <= high) stretchTo(low);
    });

    const show = (text, refused) => {
      const value = parse(text);
      if (box.value !== text) box.value = text;
      if (value !== undefined && text !== slider.value) {
        const end = stretchTo(refused ? low : value);
        slider.value = value === Infinity ? slider.max : Math.min(value, end);
      }
      slider.setAttribute("aria-valuetext", text);
      box.setAttribute("aria-invalid", refused);
    };
    return { key, row, show };
  };

  const choice = (shocks, edit) => {
    const row = copy("lab-choice");
    for (const [value, words] of Object.entries(shocks)) {
      const option = copy("lab-option");
      option.append(words);
      option.firstElementChild.value = value;
      row.append(option);
    }
    row.addEventListener("change", ({ target }) => edit("shock", target.value));
    const show = (text) => {
      for (const input of row.querySelectorAll("input"))
        input.checked = input.value === text;
    };
    return { key: "shock", row, show };
  };

  /** A way to bring a shock's persistence up beside its size, and send the last one home. */
  const persistence = (controls) => {
    const rows = new Map(controls.map(({ key, row }) => [key, row]));
    const home = new Comment();
    let lifted = null;
    return (shock) => {
      const row = rows.get(`rho_${shock}`);
      if (!row || row === lifted) return;
      if (lifted) home.replaceWith(lifted);
      row.replaceWith(home);
      rows.get("size").after(row);
      lifted = row;
    };
  };

  /** Fill `form` for a model. `change` is given the new texts, by their keys. */
  Lab.controls = (form, model, change) => {
    const { shocks } = Lab.economies[model];
    const typed = new Map();
    const start = () => join([0, 1].map((i) => typed.get(`start[${i}]`)));
    const edit = (key, text) => {
      typed.set(key, text);
      change(key.startsWith("start[") ? { start: start() } : { [key]: text });
    };
    const all = [];
    const groups = Object.entries(Lab.lib[model].controls).map(
      ([heading, specs], i) => {
        const group = copy("lab-group");
        const members = specs.map((spec) => control(model, spec, edit));
        if (shocks && i === 0) members.unshift(choice(shocks, edit));
        group.firstElementChild.textContent = heading;
        group.append(...members.map(({ row }) => row));
        all.push(...members);
        return group;
      },
    );
    form.replaceChildren(...groups);
    const lift = persistence(all);

    /** Show `texts`, and `values` for the rest, and mark the `culprit` of a refusal. */
    return (texts, values, culprit) => {
      if (shocks) lift(texts.get("shock") ?? values.shock);
      for (const { key, show } of all) {
        const [name, part] = key.split(/[[\]]/);
        const text = texts.get(name) ?? exact(values[name]);
        typed.set(key, part ? (split(text)[part] ?? "") : text);
        show(typed.get(key), culprit === key || culprit === name);
      }
    };
  };
}
