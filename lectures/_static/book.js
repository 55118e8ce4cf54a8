// Opened from file://, a browser shows a notebook's JSON instead of saving it, and may
// not fetch it either. So the build leaves a script beside it that holds the same text.
function saveNotebook(event) {
  const link = event.target.closest("a.download[href$='.ipynb']");
  if (!link || location.protocol !== "file:") return;
  event.preventDefault();
  const script = document.createElement("script");
  script.src = link.href.replace(/\.ipynb$/, ".js");
  script.onload = () => {
    const copy = document.createElement("a");
    const type = "application/x-ipynb+json";
    copy.href = URL.createObjectURL(new Blob([script.notebook], { type }));
    copy.download = link.href.split("/").pop();
    copy.click();
    script.remove();
  };
  script.onerror = () => location.assign(link.href);
  document.head.append(script);
}

// Colab and GitHub refuse to appear in a frame, such as a course page's.
function leaveFrame(event) {
  const link = event.target.closest("a[href^=http]");
  const outside = link && link.origin !== location.origin;
  if (outside && window !== window.top) link.target = "_blank";
}

// A set formula has no text to copy. So its TeX stands in for it while the browser
// copies, and is gone again before the page is next painted, searched or read aloud.
function copyFormulasAsTeX() {
  const selection = getSelection();
  if (selection.isCollapsed) return;
  const range = selection.getRangeAt(0);
  const formulas = window.MathJax?.startup?.document?.math ?? [];
  for (const { typesetRoot: formula, start, math, end } of formulas) {
    if (!formula || !range.intersectsNode(formula)) continue;
    const tex = new Text(start.delim + math + end.delim);
    formula.before(tex);
    if (formula.contains(range.startContainer)) range.setStartBefore(tex);
    formula.style.display = "none";
    requestAnimationFrame(() => {
      tex.remove();
      formula.style.display = "";
    });
  }
}

// Every fold's button comes with the same name, whatever it opens.
function nameFolds() {
  for (const button of document.querySelectorAll(".toggle-button"))
    button.setAttribute("aria-label", button.parentElement.textContent.trim());
}

// An exercise gets the "#" link that a heading has.
function linkExercises() {
  for (const exercise of document.querySelectorAll(".exercise[id]")) {
    const link = document.createElement("a");
    link.className = "headerlink";
    link.href = `#${exercise.id}`;
    link.title = "Link to this exercise";
    link.textContent = "#";
    exercise.querySelector(".admonition-title").append(link);
  }
}

// _config.yml takes formulas out of the tab order. One that is too wide for its place
// must be in it, or the keyboard could not scroll it.
async function tabToWideFormulas() {
  await window.MathJax?.startup?.promise;
  const widths = new ResizeObserver((entries) => {
    for (const { target } of entries)
      target.tabIndex = target.scrollWidth > target.clientWidth ? 0 : -1;
  });
  for (const formula of document.querySelectorAll("div.math mjx-container"))
    widths.observe(formula);
}

// A copy button works through a hidden box, which takes the focus and is then removed.
function refocusCopyButton(event) {
  event.target.closest(".copybtn")?.focus({ preventScroll: true });
}

// On a phone the contents are in a drawer, which a link within the page would leave open.
function closeDrawer(event) {
  event.target.closest("a[href^='#']")?.closest("dialog")?.close();
}

// Paper is white, whatever the screen is.
function printInLightTheme() {
  const { dataset } = document.documentElement;
  if (dataset.theme !== "dark") return;
  dataset.theme = "light";
  const restore = () => {
    dataset.theme = "dark";
  };
  window.addEventListener("afterprint", restore, { once: true });
}

document.addEventListener("copy", copyFormulasAsTeX);
window.addEventListener("DOMContentLoaded", nameFolds); // after the document's listeners
document.addEventListener("click", saveNotebook);
document.addEventListener("click", leaveFrame);
document.addEventListener("click", refocusCopyButton);
document.addEventListener("click", closeDrawer);
document.addEventListener("DOMContentLoaded", linkExercises);
window.addEventListener("load", tabToWideFormulas);
window.addEventListener("beforeprint", printInLightTheme);
