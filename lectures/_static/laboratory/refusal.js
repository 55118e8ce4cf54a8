// A refusal as the reader meets it: about a setting that they changed, and in the symbols
// of the controls. Its `reason` comes from lib or a script, in the names of the code.
{
  const { exact } = Lab.text;
  const { split } = Lab.settings;
  const TOKEN = /(“.*”|math\.inf|\*\*3|\*|\w+(?:\[\d\])?)/s; // quotations stay whole
  const NOTATION = { "math.inf": "inf", "**3": "³", "*": "×" };

  /**
   * A reason begins with the name of its subject, which the reader may never have touched.
   * So try undoing each change, the subject's first, until one has a bearing on it.
   */
  const culprit = ({ reason, texts, accepted, attempt }, subject) => {
    const changed = [...new Set([subject, ...texts.keys(), ...accepted.keys()])].filter(
      (key) => texts.get(key) !== accepted.get(key),
    );
    const matters = (key) => {
      const undone = new Map(texts).set(key, accepted.get(key));
      if (!accepted.has(key)) undone.delete(key);
      return attempt(undone).reason !== reason;
    };
    return changed.length > 1 ? (changed.find(matters) ?? changed[0]) : changed[0];
  };

  /** The sentence as nodes and strings, with each name replaced by its symbol. */
  const inSymbols = (sentence, symbols) =>
    sentence.split(TOKEN).flatMap((token) => {
      if (Object.hasOwn(NOTATION, token)) return NOTATION[token];
      const [letter, subscript] = (symbols.get(token) || "").split("_");
      if (!subscript) return letter || token;
      const sub = document.createElement("sub");
      sub.textContent = subscript;
      return [letter, sub];
    });

  /**
   * The `key` of the control at fault, and the `words` to show. `failure` holds the
   * `reason` for refusing the `texts`, the texts that were last `accepted`, and a way to
   * `attempt` others. `values` are those of the settings that have no text.
   */
  Lab.refusal = (model, failure, values) => {
    const { reason, texts, accepted } = failure;
    const controls = Object.values(Lab.lib[model].controls).flat();
    const symbols = new Map(controls.map(([key, symbol]) => [key, symbol]));
    const [subject = "", name] = reason.match(/^(\w+)(\[\d\])?/) ?? [];
    let key = culprit(failure, name);
    if (key === name) {
      const words = symbols.has(subject) ? inSymbols(reason, symbols) : [reason];
      return { key: subject, words };
    }
    if (!Object.hasOwn(values, key)) return { words: [reason] }; // a slip in the address

    const textIn = (some) => some.get(key) ?? exact(values[key]);
    let text = textIn(texts);
    if (key === "start") {
      const [now, before] = [split(text), split(textIn(accepted))];
      const part = now[0] === before[0] ? 1 : 0;
      [key, text] = [`start[${part}]`, now[part]];
    }
    const sentence = `${key} = ${text} is refused because ${reason}`;
    return { key, words: inSymbols(sentence, symbols) };
  };
}
