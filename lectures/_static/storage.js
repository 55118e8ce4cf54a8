// A browser may forbid storage, above all in a frame, and the theme's menu and search then
// die at their first use of it. Give them one that lasts as long as the page.
for (const name of ["localStorage", "sessionStorage"]) {
  try {
    window[name].getItem("mode");
  } catch {
    const items = new Map();
    const value = {
      getItem: (key) => items.get(key) ?? null,
      setItem: (key, item) => items.set(key, String(item)),
      removeItem: (key) => items.delete(key),
    };
    Object.defineProperty(window, name, { value });
  }
}
