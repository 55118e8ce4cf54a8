// A slider and a box for each setting. `start[0]` and `start[1]` share the key `start`.
{
  const { exact, readings, parse, short } = Lab.text;
  const { join, split } = Lab.settings;

  const copy = (id) =>
    document.getElementById(id).content.firstElementChild.cloneNode(true);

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
    const last =
      range.high === Infinity && range.ends[1] === "]" ? high + step : undefined;
    Object.assign(slider, { min: low, max: last ?? high, step });
    slider.addEventListener("input", () =>
      edit(key, slider.valueAsNumber === last ? "inf" : slider.value),
    );
    box.addEventListener("change", () => {
      const [plain, other] = readings(box.value, range.whole);
      edit(key, other ? box.value.trim() : plain);
    });

    const show = (text, refused) => {
      const value = parse(text);
      if (box.value !== text) box.value = text;
      if (value !== undefined && text !== slider.value) {
        // A slider stretches to a value beyond its end, or a touch would throw that away.
        const end = last || !Number.isFinite(value) ? high : Math.max(value, high);
        slider.max = last ?? end;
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

    /** Show `texts`, and `values` for the rest. A refusal begins with its culprit's name. */
    return (texts, values, refusal) => {
      const culprit = refusal.match(/^[\w[\]]+/)?.[0];
      for (const { key, show } of all) {
        const [name, part] = key.split(/[[\]]/);
        const text = texts.get(name) ?? exact(values[name]);
        if (!part) typed.set(key, text);
        // A semicolon typed in one of the start's boxes must not spill into the other.
        else if (text !== start()) typed.set(key, split(text)[part] ?? "");
        show(typed.get(key), culprit === key || culprit === name);
      }
    };
  };
}
