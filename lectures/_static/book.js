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

document.addEventListener("click", saveNotebook);
document.addEventListener("click", leaveFrame);
